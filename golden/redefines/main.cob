       IDENTIFICATION DIVISION.
       PROGRAM-ID. REDEFINES.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  PAYMENT.
           05  DUE-DATE        PIC 9(8) VALUE 20301231.
           05  DUE REDEFINES DUE-DATE.
               10  DUE-YEAR    PIC 9(4).
               10  DUE-MONTH   PIC 99.
               10  DUE-DAY     PIC 99.
           05  PAYEE           PIC X(4) VALUE "ACME".
       66  DAY-AND-PAYEE RENAMES DUE-DAY THRU PAYEE.
       PROCEDURE DIVISION.
       MAIN-LINE.
           ADD 1 TO DUE-YEAR
           DISPLAY DUE-DATE " " DAY-AND-PAYEE
           STOP RUN.
