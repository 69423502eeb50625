       01  INVOICE.
           05  NET-AMOUNT      PIC 9(5)V99.
           05  GROSS-AMOUNT    PIC 9(5)V99.
