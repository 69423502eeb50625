      * Many CALLs: static and dynamic, by reference and by content,
      * to programs with LOCAL-STORAGE and a GOBACK inside a PERFORM.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. CALLS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  TURN            PIC 9(9) COMP.
       01  CALLEE          PIC X(8) VALUE "CHECKDIG".
       01  REQUEST.
           05  CARD        PIC 9(9).
           05  CHECK-DIGIT PIC 9.
           05  VERDICT     PIC XX.
       01  AMOUNT          PIC S9(7)V99 COMP-3.
       01  TOTAL           PIC S9(15)V99 COMP-3 VALUE 0.
       01  SEVENS          PIC 9(9) COMP VALUE 0.
       PROCEDURE DIVISION.
       MAIN-LINE.
           PERFORM VARYING TURN FROM 1 BY 1 UNTIL TURN > 1500000
               MOVE TURN TO CARD
               CALL CALLEE USING REQUEST
               IF CHECK-DIGIT = 7 AND VERDICT = "OK"
                   ADD 1 TO SEVENS
               END-IF
               COMPUTE AMOUNT = CHECK-DIGIT * 12.34
               CALL "ADDFEE" USING BY CONTENT AMOUNT "EU"
                   BY REFERENCE TOTAL
           END-PERFORM
           DISPLAY SEVENS " " TOTAL
           STOP RUN.
       END PROGRAM CALLS.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. CHECKDIG.
       DATA DIVISION.
       LOCAL-STORAGE SECTION.
       01  WEIGHTED        PIC 9(4) COMP VALUE 0.
       01  PLACE           PIC 9(4) COMP.
       LINKAGE SECTION.
       01  REQUEST.
           05  DIGIT       PIC 9 OCCURS 9.
           05  CHECK-DIGIT PIC 9.
           05  VERDICT     PIC XX.
       PROCEDURE DIVISION USING REQUEST.
       MAIN-LINE.
           PERFORM VARYING PLACE FROM 5 BY 1 UNTIL PLACE > 9
               COMPUTE WEIGHTED = WEIGHTED + DIGIT (PLACE) * PLACE
           END-PERFORM
           PERFORM JUDGE
           MOVE "OK" TO VERDICT
           GOBACK.
       JUDGE.
           COMPUTE CHECK-DIGIT = FUNCTION MOD (WEIGHTED, 11)
           IF CHECK-DIGIT = 0
               MOVE "NO" TO VERDICT
               GOBACK
           END-IF.
       END PROGRAM CHECKDIG.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. ADDFEE.
       DATA DIVISION.
       LINKAGE SECTION.
       01  AMOUNT          PIC S9(7)V99 COMP-3.
       01  ZONE            PIC XX.
       01  TOTAL           PIC S9(15)V99 COMP-3.
       PROCEDURE DIVISION USING AMOUNT ZONE TOTAL.
       MAIN-LINE.
           IF ZONE = "EU" ADD 0.25 TO AMOUNT END-IF
           ADD AMOUNT TO TOTAL
           GOBACK.
       END PROGRAM ADDFEE.
