       IDENTIFICATION DIVISION.
       PROGRAM-ID. IBM.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  SHARE           PIC S999V9.
       01  NAME-TEXT       PIC X(2) VALUE X"C1C2".
       01  CHANGE          PIC S99 VALUE -12.
       01  MESSAGE-AREA.
           05  TEXT-LENGTH PIC 9.
           05  LETTER      PIC X OCCURS 1 TO 9 DEPENDING ON TEXT-LENGTH.
           05  END-MARK    PIC X.
       PROCEDURE DIVISION.
       MAIN-LINE.
      * z/OS keeps one decimal place of the quotient here.
           COMPUTE SHARE = 2 / 3 * 100
           DISPLAY SHARE " " NAME-TEXT " " CHANGE
           MOVE "2OK" TO MESSAGE-AREA
           MOVE "!" TO END-MARK
           DISPLAY MESSAGE-AREA
           PERFORM OUTER THRU OUTER-EXIT
           DISPLAY "BACK"
           GOBACK.
       OUTER.
           PERFORM INNER.
       OUTER-EXIT.
           EXIT.
       NEVER.
           DISPLAY "RAN ON".
       INNER.
           IF CHANGE < 0 GO TO OUTER-EXIT.
