C     PRINTS WHAT EACH CALL MAKES OF TWO VALUES OF TWO KEYS.
      SUBROUTINE MAIN0
      CHARACTER*8 KEYS(2)
      CHARACTER*12 CKWP
      CHARACTER*200 TEXT
      DOUBLE PRECISION X(3), DKWP, DKWPLL
      INTEGER N(4), S(8)
      DATA KEYS /' ', 'BAN.D'/
      DO 20 K = 1, 2
      DO 10 J = 1, 2
      S(1) = MCCMDINT(KEYS(K), J, 'it', 7, -99, 2000000000, N(1))
      S(2) = MCCMDIYD(KEYS(K), J, 'it', 7, 1, 0, N(2))
      S(3) = MCCMDIHR(KEYS(K), J, 'it', 7, 1, 0, N(3))
      S(4) = MCCMDILL(KEYS(K), J, 'it', 7, 1, 0, N(4))
      S(5) = MCCMDDBL(KEYS(K), J, 'it', 7D0, 1D0, 0D0, X(1))
      S(6) = MCCMDDHR(KEYS(K), J, 'it', 7D0, 1D0, 0D0, X(2))
      S(7) = MCCMDDLL(KEYS(K), J, 'it', 7D0, -90D0, 90D0, X(3))
      S(8) = MCCMDSTR(KEYS(K), J, 'none', TEXT)
      PRINT 1, S, N, X, MCCMDNUM(KEYS(K))
      CALL SPOUT(TEXT)
   10 CONTINUE
   20 CONTINUE
      PRINT 2, MCCMDQUO(TEXT), MCCMDKEY(1, KEYS(2)), IPP(1, 7),
     &  MPP(1, 7), IKWP('BA', 1, 7), NKWP('BA'), DKWP('BA', 2, 7D0),
     &  DKWPLL(' ', 2, 7D0)
      CALL SPOUT(TEXT)
      CALL SPOUT(CKWP('BA', 1, 'none'))
    1 FORMAT (12I12, 3ES26.17E3, I12)
    2 FORMAT (6I12, 2ES26.17E3)
      END
