      * Posts a month of interest to savings accounts in a database.
      * Each run posts one more month.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. INTEREST.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
           EXEC SQL INCLUDE SQLCA END-EXEC.
       01  ACCOUNT.
           05  ACCOUNT-ID          PIC S9(9) COMP.
           05  HOLDER.
               49  HOLDER-LENGTH   PIC S9(4) COMP.
               49  HOLDER-TEXT     PIC X(24).
           05  BALANCE             PIC S9(11)V99 COMP-3.
           05  AGREED-RATE         PIC S9V9(4) COMP-3.
       01  AGREED-RATE-NULL        PIC S9(4) COMP.
       01  STANDARD-RATE           PIC S9V9(4) COMP-3 VALUE 0.0275.
       01  EARNED                  PIC S9(11)V99 COMP-3.
       01  TOTAL-BALANCE           PIC S9(13)V99 COMP-3.
       01  REPORT-LINE.
           05  LINE-HOLDER         PIC X(24).
           05  LINE-EARNED         PIC ZZZ,ZZ9.99 BLANK WHEN ZERO.
           05  LINE-BALANCE        PIC ZZ,ZZZ,ZZ9.99.
           EXEC SQL DECLARE SAVINGS CURSOR WITH HOLD FOR
               SELECT ID, HOLDER, BALANCE, AGREED_RATE
               FROM ACCOUNTS WHERE BALANCE > 0
               ORDER BY ID FOR UPDATE OF BALANCE
           END-EXEC.

       PROCEDURE DIVISION.
       MAIN-LINE.
           EXEC SQL WHENEVER SQLERROR GO TO DATABASE-FAILURE END-EXEC
           PERFORM SET-UP-ACCOUNTS
           DISPLAY "HOLDER                    INTEREST      BALANCE"
           EXEC SQL OPEN SAVINGS END-EXEC
           PERFORM FETCH-ACCOUNT
           PERFORM UNTIL SQLCODE = 100
               PERFORM POST-INTEREST
               PERFORM FETCH-ACCOUNT
           END-PERFORM
           EXEC SQL CLOSE SAVINGS END-EXEC
           PERFORM SHOW-TOTAL
           STOP RUN.

       SET-UP-ACCOUNTS.
           EXEC SQL CREATE TABLE IF NOT EXISTS ACCOUNTS (
               ID INTEGER PRIMARY KEY,
               HOLDER VARCHAR(24) NOT NULL,
               BALANCE DECIMAL(13, 2) NOT NULL,
               AGREED_RATE DECIMAL(5, 4))
           END-EXEC
           EXEC SQL INSERT INTO ACCOUNTS VALUES
               (1001, 'Amara Okafor', 12500.00, NULL),
               (1002, 'Harbour Lane Bakery', 86420.55, 0.0410),
               (1003, 'Tomas Lindqvist', 0, NULL),
               (1004, 'Mei Tanaka', 730.19, NULL)
               ON CONFLICT DO NOTHING
           END-EXEC.

       FETCH-ACCOUNT.
           EXEC SQL FETCH SAVINGS INTO :ACCOUNT-ID, :HOLDER, :BALANCE,
               :AGREED-RATE:AGREED-RATE-NULL
           END-EXEC.

      * An account with no agreed rate earns the standard one.
       POST-INTEREST.
           IF AGREED-RATE-NULL < 0
               MOVE STANDARD-RATE TO AGREED-RATE
           END-IF
           COMPUTE EARNED ROUNDED = BALANCE * AGREED-RATE / 12
           ADD EARNED TO BALANCE
           EXEC SQL UPDATE ACCOUNTS SET BALANCE = :BALANCE
               WHERE CURRENT OF SAVINGS
           END-EXEC
           EXEC SQL COMMIT END-EXEC
           MOVE HOLDER-TEXT (1:HOLDER-LENGTH) TO LINE-HOLDER
           MOVE EARNED TO LINE-EARNED
           MOVE BALANCE TO LINE-BALANCE
           DISPLAY REPORT-LINE.

       SHOW-TOTAL.
           EXEC SQL SELECT VALUE(SUM(BALANCE), 0) INTO :TOTAL-BALANCE
               FROM ACCOUNTS WITH UR
           END-EXEC
           MOVE "TOTAL" TO LINE-HOLDER
           MOVE ZERO TO LINE-EARNED
           MOVE TOTAL-BALANCE TO LINE-BALANCE
           DISPLAY REPORT-LINE.

       DATABASE-FAILURE.
           EXEC SQL WHENEVER SQLERROR CONTINUE END-EXEC
           DISPLAY "SQLSTATE " SQLSTATE ": " SQLERRMC UPON SYSERR
           EXEC SQL ROLLBACK END-EXEC
           MOVE 8 TO RETURN-CODE
           STOP RUN.
