      * Date functions, numbers read from text, and text functions.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. DATES.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  TURN            PIC 9(9) COMP.
       01  DAY-NUMBER      PIC 9(7) COMP.
       01  DUE             PIC 9(8).
       01  DUE-PARTS REDEFINES DUE.
           05  DUE-YEAR    PIC 9(4).
           05  DUE-MONTH   PIC 99.
           05  DUE-DAY     PIC 99.
       01  SHOWN           PIC X(10).
       01  TYPED           PIC X(12).
       01  EDITED          PIC Z(6)9.99.
       01  WORD            PIC X(20) VALUE "  overdue notice".
       01  SHOUTED         PIC X(20).
       01  WEEKENDS        PIC 9(9) COMP VALUE 0.
       01  TOTAL           PIC S9(15)V99 COMP-3 VALUE 0.
       PROCEDURE DIVISION.
       MAIN-LINE.
           PERFORM ONE-DATE VARYING TURN FROM 1 BY 1 UNTIL TURN > 400000
           DISPLAY SHOWN " " SHOUTED WEEKENDS " " TOTAL
           STOP RUN.
       ONE-DATE.
           COMPUTE DAY-NUMBER = 140000 + FUNCTION MOD (TURN, 20000)
           COMPUTE DUE = FUNCTION DATE-OF-INTEGER (DAY-NUMBER + 30)
           IF FUNCTION MOD (FUNCTION INTEGER-OF-DATE (DUE), 7) = 0 OR 6
               ADD 1 TO WEEKENDS
           END-IF
           STRING DUE-DAY "." DUE-MONTH "." DUE-YEAR DELIMITED BY SIZE
               INTO SHOWN
           COMPUTE EDITED = DAY-NUMBER / 8
           MOVE EDITED TO TYPED
           COMPUTE TOTAL = TOTAL + FUNCTION NUMVAL (TYPED)
           MOVE FUNCTION UPPER-CASE (FUNCTION TRIM (WORD)) TO SHOUTED.
