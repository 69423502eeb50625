       IDENTIFICATION DIVISION.
       PROGRAM-ID. CONDITION-NAMES.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  POLICY.
           05  COVER           PIC X VALUE "B".
               88  BASIC       VALUE "B".
               88  EXTENDED    VALUE "E" "F".
           05  DRIVER-AGE      PIC 99 VALUE 22.
               88  YOUNG       VALUE 17 THRU 24.
       PROCEDURE DIVISION.
       MAIN-LINE.
           IF YOUNG AND BASIC SET EXTENDED TO TRUE END-IF
           DISPLAY POLICY
           STOP RUN.
