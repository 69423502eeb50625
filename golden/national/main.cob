       IDENTIFICATION DIVISION.
       PROGRAM-ID. NATIONAL.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  顧客.
           05  氏名  PIC N(4) VALUE N"山田太郎".
       01  姓        PIC N(3).
       PROCEDURE DIVISION.
       主処理.
           MOVE 氏名 (1:2) TO 姓
           DISPLAY FUNCTION DISPLAY-OF (姓) "|"
           DISPLAY FUNCTION LENGTH (氏名) " " LENGTH OF 顧客
           STOP RUN.
