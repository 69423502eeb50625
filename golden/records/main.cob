       IDENTIFICATION DIVISION.
       PROGRAM-ID. RECORDS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
      * One line of an order.
       01  ORDER-LINE.
           05  PART-NUMBER     PIC 9(6)      VALUE 4711.
           05  PART-NAME       PIC X(12)     VALUE "HEX BOLT".
      * Before any discount.
           05  UNIT-PRICE      PIC S9(5)V99  COMP-3 VALUE 1.25.
           05  QUANTITY        PIC S9(4)     COMP.
           05  FILLER          PIC X(3).
           05  SHIPPED.
               10  SHIP-YEAR   PIC 9(4).
               10  SHIP-MONTH  PIC 99.
       PROCEDURE DIVISION.
       MAIN-LINE.
           MOVE 40 TO QUANTITY
           MOVE 2030 TO SHIP-YEAR
           MOVE 7 TO SHIP-MONTH
           DISPLAY PART-NUMBER " " PART-NAME UNIT-PRICE " " QUANTITY
           DISPLAY SHIPPED " in " LENGTH OF ORDER-LINE " bytes"
           STOP RUN.
