      * The loop of PING and PONG has two ways in.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. DISPATCHER.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  TURNS           PIC 9 VALUE 1.
       PROCEDURE DIVISION.
       SERVE.
           IF TURNS = 1 GO TO PONG.
       PING.
           DISPLAY "PING".
           IF TURNS > 2 GO TO DONE.
       PONG.
           DISPLAY "PONG".
           ADD 1 TO TURNS.
           GO TO PING.
       DONE.
           STOP RUN.
