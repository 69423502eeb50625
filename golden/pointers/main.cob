       IDENTIFICATION DIVISION.
       PROGRAM-ID. POINTERS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  HEAD            USAGE POINTER VALUE NULL.
       01  FRESH           USAGE POINTER.
       01  N               PIC 9.
       01  NODE BASED.
           05  NODE-VALUE  PIC 9.
           05  NODE-NEXT   USAGE POINTER.
       PROCEDURE DIVISION.
       MAIN-LINE.
           PERFORM VARYING N FROM 1 BY 1 UNTIL N > 3
               ALLOCATE NODE RETURNING FRESH
               MOVE N TO NODE-VALUE
               SET NODE-NEXT TO HEAD
               SET HEAD TO FRESH
           END-PERFORM
           PERFORM UNTIL HEAD = NULL
               SET ADDRESS OF NODE TO HEAD
               DISPLAY NODE-VALUE
               SET HEAD TO NODE-NEXT
               FREE NODE
           END-PERFORM
           STOP RUN.
