      * How many lines an order may have.
       78  MAX-LINES    VALUE 3.
       78  VAT-RATE     VALUE 0.175.
       01  AN-ORDER.
           05  PRICE    PIC 999V99 OCCURS MAX-LINES.
