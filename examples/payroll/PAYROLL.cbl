      * A weekly payroll: reads time cards, works out overtime and
      * tax, and prints a register with totals.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. PAYROLL.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT CARD-FILE ASSIGN TO "timecards.txt"
               ORGANIZATION IS LINE SEQUENTIAL.
       DATA DIVISION.
       FILE SECTION.
       FD  CARD-FILE.
       01  CARD.
           05  STAFF-NUMBER        PIC X(5).
           05  JOB-TITLE           PIC X(16).
           05  GRADE               PIC X.
               88  SALARIED        VALUE "S".
           05  HOURS               PIC 99V9.
           05  HOURLY-RATE         PIC 999V99.
       WORKING-STORAGE SECTION.
       01  END-FLAG                PIC X VALUE "N".
           88  NO-MORE-CARDS       VALUE "Y".
       01  BAND                    PIC 9.
       01  PAY.
           05  GROSS               PIC 9(5)V99 COMP-3.
           05  TAX                 PIC 9(5)V99 COMP-3.
           05  UNTAXED             PIC 9(5)V99 COMP-3.
       01  TOTALS.
           05  TOTAL-GROSS         PIC 9(6)V99 COMP-3 VALUE 0.
           05  TOTAL-TAX           PIC 9(6)V99 COMP-3 VALUE 0.
      * From the highest band down: where it starts, and its rate.
       01  TAX-TABLE VALUE "120040050025020010".
           05  TAX-BAND OCCURS 3.
               10  BAND-FLOOR      PIC 9(4).
               10  BAND-RATE       PIC V99.
       01  PAY-LINE.
           05  LINE-NUMBER         PIC X(6).
           05  LINE-TITLE          PIC X(16).
           05  LINE-GROSS          PIC $$$$,$$9.99.
           05  LINE-TAX            PIC $$$$,$$9.99.
           05  LINE-NET            PIC $$$$,$$9.99.
       PROCEDURE DIVISION.
       MAIN-LINE.
           DISPLAY "STAFF JOB                   GROSS"
               "        TAX        NET"
           OPEN INPUT CARD-FILE
           PERFORM UNTIL NO-MORE-CARDS
               READ CARD-FILE
                   AT END SET NO-MORE-CARDS TO TRUE
                   NOT AT END PERFORM PAY-ONE THRU PAY-ONE-EXIT
               END-READ
           END-PERFORM
           CLOSE CARD-FILE
           PERFORM PRINT-TOTALS
           STOP RUN.
       PAY-ONE.
           IF HOURS IS NOT NUMERIC
               DISPLAY STAFF-NUMBER " ** THE HOURS CANNOT BE READ"
               GO TO PAY-ONE-EXIT
           END-IF
           PERFORM WORK-OUT-GROSS
           PERFORM WORK-OUT-TAX
           ADD GROSS TO TOTAL-GROSS
           ADD TAX TO TOTAL-TAX
           PERFORM PRINT-PAY.
       PAY-ONE-EXIT.
           EXIT.
      * Hours past 40 earn time and a half, but not on a salary.
       WORK-OUT-GROSS.
           IF SALARIED
               COMPUTE GROSS = HOURLY-RATE * 40
           ELSE IF HOURS > 40
               COMPUTE GROSS ROUNDED =
                   HOURLY-RATE * (40 + (HOURS - 40) * 1.5)
           ELSE
               COMPUTE GROSS ROUNDED = HOURLY-RATE * HOURS.
      * Each band taxes the pay that lies above its floor.
       WORK-OUT-TAX.
           MOVE 0 TO TAX
           MOVE GROSS TO UNTAXED
           PERFORM VARYING BAND FROM 1 BY 1 UNTIL BAND > 3
               IF UNTAXED > BAND-FLOOR (BAND)
                   COMPUTE TAX ROUNDED = TAX
                     + (UNTAXED - BAND-FLOOR (BAND)) * BAND-RATE (BAND)
                   MOVE BAND-FLOOR (BAND) TO UNTAXED
               END-IF
           END-PERFORM.
       PRINT-PAY.
           MOVE STAFF-NUMBER TO LINE-NUMBER
           MOVE JOB-TITLE TO LINE-TITLE
           MOVE GROSS TO LINE-GROSS
           MOVE TAX TO LINE-TAX
           COMPUTE LINE-NET = GROSS - TAX
           DISPLAY PAY-LINE.
       PRINT-TOTALS.
           MOVE SPACES TO LINE-NUMBER
           MOVE "TOTAL" TO LINE-TITLE
           MOVE TOTAL-GROSS TO LINE-GROSS
           MOVE TOTAL-TAX TO LINE-TAX
           COMPUTE LINE-NET = TOTAL-GROSS - TOTAL-TAX
           DISPLAY PAY-LINE.
