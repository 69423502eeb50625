      * Files: writes postings, sorts them, and posts them to an
      * indexed file, with a printed line for each account.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. LEDGER.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT POSTINGS ASSIGN TO "postings".
           SELECT WORK-FILE ASSIGN TO "work".
           SELECT MASTER ASSIGN TO "master" ORGANIZATION IS INDEXED
               ACCESS IS DYNAMIC RECORD KEY IS A-NUMBER.
           SELECT LISTING ASSIGN TO "listing"
               ORGANIZATION IS LINE SEQUENTIAL.
       DATA DIVISION.
       FILE SECTION.
       FD  POSTINGS.
       01  POSTING.
           05  P-ACCOUNT   PIC 9(8).
           05  P-AMOUNT    PIC S9(7)V99 COMP-3.
           05  P-TEXT      PIC X(40).
       SD  WORK-FILE.
       01  SORTED.
           05  S-ACCOUNT   PIC 9(8).
           05  S-AMOUNT    PIC S9(7)V99 COMP-3.
           05  FILLER      PIC X(40).
       FD  MASTER.
       01  ACCOUNT.
           05  A-NUMBER    PIC 9(8).
           05  A-BALANCE   PIC S9(11)V99 COMP-3.
       FD  LISTING.
       01  LISTED.
           05  L-NUMBER    PIC 9(8).
           05  L-BALANCE   PIC -ZZZ,ZZZ,ZZ9.99.
       WORKING-STORAGE SECTION.
       01  TURN            PIC 9(9) COMP.
       01  TOTAL           PIC S9(15)V99 COMP-3 VALUE 0.
       PROCEDURE DIVISION.
       MAIN-LINE.
           OPEN OUTPUT POSTINGS
           PERFORM VARYING TURN FROM 1 BY 1 UNTIL TURN > 300000
               COMPUTE P-ACCOUNT = FUNCTION MOD (TURN * 7919, 60013)
               COMPUTE P-AMOUNT = FUNCTION MOD (TURN, 1999) / 4 - 200
               MOVE "STANDING ORDER" TO P-TEXT
               WRITE POSTING
           END-PERFORM
           CLOSE POSTINGS
           OPEN OUTPUT MASTER CLOSE MASTER OPEN I-O MASTER
           SORT WORK-FILE ASCENDING S-ACCOUNT USING POSTINGS
               OUTPUT PROCEDURE POST-ALL
           CLOSE MASTER OPEN INPUT MASTER OUTPUT LISTING
           PERFORM FOREVER
               READ MASTER NEXT AT END EXIT PERFORM END-READ
               MOVE A-NUMBER TO L-NUMBER
               MOVE A-BALANCE TO L-BALANCE
               ADD A-BALANCE TO TOTAL
               WRITE LISTED
           END-PERFORM
           CLOSE MASTER LISTING
           DISPLAY TOTAL
           STOP RUN.
       POST-ALL.
           PERFORM FOREVER
               RETURN WORK-FILE AT END EXIT PERFORM END-RETURN
               MOVE S-ACCOUNT TO A-NUMBER
               READ MASTER
                   INVALID KEY
                       MOVE S-AMOUNT TO A-BALANCE
                       WRITE ACCOUNT END-WRITE
                   NOT INVALID KEY
                       ADD S-AMOUNT TO A-BALANCE
                       REWRITE ACCOUNT END-REWRITE
               END-READ
           END-PERFORM.
