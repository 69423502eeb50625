      * INITIALIZE, group moves, text moves and comparisons, in a loop
      * that GO TO makes.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. RECORDS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  TURN            PIC 9(9) COMP VALUE 0.
       01  SLOT            PIC 9(4) COMP VALUE 0.
       01  CHANGES         PIC 9(9) COMP VALUE 0.
       01  CUSTOMER.
           05  CUSTOMER-ID PIC 9(8).
           05  FULL-NAME   PIC X(30).
           05  STREET      PIC X(40).
           05  STATE-CODE  PIC XX.
               88  COASTAL VALUE "CA" "OR" "WA" "ME" "FL".
           05  MONTHLY     PIC S9(7)V99 COMP-3 OCCURS 12.
       01  LETTER.
           05  TO-NAME     PIC X(35).
           05  TO-STREET   PIC X(40).
           05  TO-STATE    PIC XX.
           05  TO-ID       PIC X(8).
       01  HISTORY.
           05  EARLIER     PIC X(140) OCCURS 50.
       01  NAMES VALUE "NORTHERN GRAIN COMPANY  HARBOUR CRANE WORKS".
           05  KNOWN-NAME  PIC X(24) OCCURS 2.
       01  LAST-NAME       PIC X(35).
       PROCEDURE DIVISION.
       NEXT-TURN.
           ADD 1 TO TURN SLOT.
           IF TURN > 3000000 GO TO FINISH.
           IF SLOT > 50 MOVE 1 TO SLOT.
           INITIALIZE CUSTOMER.
           MOVE TURN TO CUSTOMER-ID.
           MOVE "1200 LONG ACRE ROAD" TO STREET.
           IF SLOT > 20 GO TO INLAND.
           MOVE KNOWN-NAME (2) TO FULL-NAME.
           MOVE "ME" TO STATE-CODE.
           GO TO ADDRESS-IT.
       INLAND.
           MOVE KNOWN-NAME (1) TO FULL-NAME.
           MOVE "KS" TO STATE-CODE.
       ADDRESS-IT.
           MOVE SPACES TO LETTER.
           MOVE FULL-NAME TO TO-NAME.
           MOVE STREET TO TO-STREET.
           MOVE STATE-CODE TO TO-STATE.
           MOVE CUSTOMER-ID TO TO-ID.
           MOVE CUSTOMER TO EARLIER (SLOT).
           IF TO-NAME = LAST-NAME AND NOT COASTAL GO TO NEXT-TURN.
           ADD 1 TO CHANGES.
           MOVE TO-NAME TO LAST-NAME.
           GO TO NEXT-TURN.
       FINISH.
           DISPLAY CHANGES " " LETTER.
           STOP RUN.
