       IDENTIFICATION DIVISION.
       PROGRAM-ID. INTEREST.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  ACCOUNT.
           05  KIND     PIC X VALUE "S".
               88  SAVINGS VALUE "S".
           05  BALANCE  PIC S9(7)V99 COMP-3 VALUE 1200.
       01  RATE         PIC V9(4).
       PROCEDURE DIVISION.
       MAIN-LINE.
           PERFORM ADD-INTEREST THRU ADD-EXIT
           DISPLAY BALANCE
           STOP RUN.
      * Overdrafts earn nothing.
       ADD-INTEREST.
           IF BALANCE < 0 GO TO ADD-EXIT.
           IF SAVINGS MOVE .0325 TO RATE
           ELSE MOVE .0010 TO RATE.
           COMPUTE BALANCE ROUNDED =
               BALANCE + BALANCE * RATE / 12.
       ADD-EXIT.
           EXIT.
