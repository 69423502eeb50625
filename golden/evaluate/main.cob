       IDENTIFICATION DIVISION.
       PROGRAM-ID. EVALUATE.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  KIND            PIC X VALUE "S".
       01  WEIGHT          PIC 999 VALUE 30.
       01  POSTAGE         PIC 99.
       PROCEDURE DIVISION.
       MAIN-LINE.
           EVALUATE KIND
               WHEN "L" DISPLAY "LETTER"
               WHEN "P"
               WHEN "S" DISPLAY "PARCEL"
               WHEN OTHER DISPLAY "UNKNOWN"
           END-EVALUATE
           EVALUATE KIND ALSO WEIGHT
               WHEN "L" ALSO ANY MOVE 1 TO POSTAGE
               WHEN ANY ALSO 0 THRU 20 MOVE 5 TO POSTAGE
               WHEN OTHER MOVE 9 TO POSTAGE
           END-EVALUATE
           DISPLAY POSTAGE
           STOP RUN.
