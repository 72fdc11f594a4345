C     Prints where 45 N, 95 W is for three blocks, which it reads, and
C     which it loads into the three slots before it uses any.
      PROGRAM SLOTS
      CHARACTER*4 TYPE
      INTEGER BLOCK(128), STATUS(3)
      REAL X(3), Y(3)
      DATA BLOCK /128*0/, X /3*0.0/, Y /3*0.0/
      DO 10 K = 1, 3
         READ (5, *) TYPE, (BLOCK(I), I = 2, 6)
         BLOCK(1) = LIT(TYPE)
         STATUS(K) = NVPREP(K, BLOCK)
   10 CONTINUE
      IF (STATUS(1) .EQ. 0) I = NV1EAS(45., 95., 0., X(1), Y(1), Z)
      IF (STATUS(2) .EQ. 0) I = NV2EAS(45., 95., 0., X(2), Y(2), Z)
      IF (STATUS(3) .EQ. 0) I = NV3EAS(45., 95., 0., X(3), Y(3), Z)
      WRITE (6, '(I3, 2F12.3)') (STATUS(K), X(K), Y(K), K = 1, 3)
      END
