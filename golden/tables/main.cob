       IDENTIFICATION DIVISION.
       PROGRAM-ID. TABLES.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  SALES.
           05  SHOP OCCURS 3.
               10  SHOP-NAME   PIC X(6).
               10  TAKINGS     PIC 9(3) OCCURS 4.
       01  BASKET.
           05  BASKET-SIZE     PIC 9.
           05  FRUIT           PIC X(5) OCCURS 0 TO 9
                               DEPENDING ON BASKET-SIZE.
       01  QUARTER             PIC 9 VALUE 4.
       PROCEDURE DIVISION.
       MAIN-LINE.
           MOVE "MARKET" TO SHOP-NAME (2)
           MOVE 250 TO TAKINGS (2, QUARTER)
           DISPLAY SHOP (2)
           MOVE 2 TO BASKET-SIZE
           MOVE "APPLE" TO FRUIT (1)
           MOVE "PEAR" TO FRUIT (2)
           DISPLAY "[" BASKET "]"
           STOP RUN.
