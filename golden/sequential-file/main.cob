       IDENTIFICATION DIVISION.
       PROGRAM-ID. SEQUENTIAL-FILE.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT NOTES ASSIGN TO "notes.txt"
               ORGANIZATION IS LINE SEQUENTIAL.
       DATA DIVISION.
       FILE SECTION.
       FD  NOTES.
       01  NOTE-RECORD.
           05  NOTE-TEXT   PIC X(10).
       WORKING-STORAGE SECTION.
       01  FILLER          PIC X VALUE "N".
           88  NO-MORE     VALUE "Y".
       PROCEDURE DIVISION.
       MAIN-LINE.
           OPEN OUTPUT NOTES
           MOVE "FIRST" TO NOTE-TEXT
           WRITE NOTE-RECORD
           CLOSE NOTES
           OPEN INPUT NOTES
           PERFORM UNTIL NO-MORE
               READ NOTES
                   AT END SET NO-MORE TO TRUE
                   NOT AT END DISPLAY NOTE-TEXT "|"
               END-READ
           END-PERFORM
           CLOSE NOTES
           STOP RUN.
