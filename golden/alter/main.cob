       IDENTIFICATION DIVISION.
       PROGRAM-ID. ALTER.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  CALLS           PIC 9 VALUE 0.
       PROCEDURE DIVISION.
       MAIN-LINE.
           PERFORM GATE THRU WORK 2 TIMES.
           STOP RUN.
       GATE.
           GO TO SET-UP.
       SET-UP.
           DISPLAY "FIRST TIME".
           ALTER GATE TO PROCEED TO WORK.
       WORK.
           ADD 1 TO CALLS.
           DISPLAY "CALL " CALLS.
