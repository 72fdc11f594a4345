C     For three pixels of a tangent-cone image: its place, its size, its
C     pixel in a Meteosat image, its boxes and its solar zenith angle.
      PROGRAM SWATH
      IMPLICIT NONE
      INTEGER NVPREP, NV1SAE, NV1OPT, NV2EAS, LIT
      INTEGER CONE(128), MSAT(128), K, IERB, NEPHB, IROW, ICOL
      REAL XLIN, XELE, XLAT, XLON, HGT, SLIN, SELE, DUM
      REAL XIN(1), XOUT(1)
      DOUBLE PRECISION DATE(6), WJD, FJD, DLAT, DLON, SOLZEN
      DATA CONE /0, -5000000, 3200000, 100000, 450000, 600000, 122*0/
      DATA MSAT /0, 91231, 180000, 0, 0, 1250, 122*0/
      DATA DATE /91.D0, 8.D0, 19.D0, 18.D0, 1.D0, 0.D0/
C
      CONE(1) = LIT('TANC')
      MSAT(1) = LIT('MSAT')
      IF (NVPREP(1, CONE) .NE. 0) STOP 1
      IF (NVPREP(2, MSAT) .NE. 0) STOP 2
      CALL CALJUL1(DATE, WJD, FJD)
C
      DO 10 K = 1, 3
         XLIN = 170. * K
         XELE = 150. + 110. * K
         IF (NV1SAE(XLIN, XELE, 0., XLAT, XLON, HGT) .NE. 0) GO TO 10
         XIN(1) = XLAT
         IF (NV1OPT(LIT('SCAL'), XIN, XOUT) .NE. 0) GO TO 10
         IF (NV2EAS(XLAT, XLON, HGT, SLIN, SELE, DUM) .NE. 0) GO TO 10
C        McIDAS counts longitude west, and the memo east.
         DLAT = XLAT
         DLON = -XLON
         CALL LLERB(DLON, DLAT, 2.5D0, IERB, IROW, ICOL)
         CALL LLNEPH(DLON, DLAT, NEPHB, IROW, ICOL)
         CALL CZEN(WJD + FJD, DLAT, DLON, SOLZEN)
         WRITE (*, 20) XLAT, XLON, XOUT(1), SLIN, SELE
         WRITE (*, 30) IERB, NEPHB, IROW, ICOL, SOLZEN
   10 CONTINUE
C     These digits are enough to show every bit.
   20 FORMAT (1P, 5E16.8)
   30 FORMAT (4I6, 1P, E24.16)
      END
