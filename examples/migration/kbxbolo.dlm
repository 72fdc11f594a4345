C     A calibration module for the source type BOLO: an invented
C     bolometer, whose counts rise in step with the flux that it sees.
C     The area's calibration block has two words: the milliwatts a
C     square metre in a count, and the count of space.

      INTEGER FUNCTION KBXINI(FROM, TO, OPTION)
      IMPLICIT NONE
      CHARACTER*4 FROM, TO
      INTEGER OPTION(5), STORED, GIVEN
      LOGICAL TEMP
      COMMON /BOLO/ STORED, GIVEN, TEMP

      KBXINI = -1
      IF (FROM .NE. 'RAW') RETURN
      IF (TO .NE. 'TEMP' .AND. TO .NE. 'FLUX') RETURN
      STORED = OPTION(1)
      GIVEN = OPTION(2)
      TEMP = TO .EQ. 'TEMP'
      KBXINI = 0
      END

      INTEGER FUNCTION KBXCAL(PREFIX, DIR, N, BAND, VALUES)
      IMPLICIT NONE
      INTEGER PREFIX(*), DIR(64), N, BAND, VALUES(*), BLOCK(2), I
      INTEGER STORED, GIVEN, IROUND
      LOGICAL TEMP
      COMMON /BOLO/ STORED, GIVEN, TEMP
      REAL FLUX

      KBXCAL = -1
      IF (DIR(63) .EQ. 0 .OR. GIVEN .NE. 4) RETURN
      CALL ARAGET(DIR(33), DIR(63), 8, BLOCK)
      CALL MPIXEL(N, STORED, 4, VALUES)
      DO 10 I = 1, N
         FLUX = MAX(0, VALUES(I) - BLOCK(2)) * (BLOCK(1) / 1000.0)
         VALUES(I) = IROUND(10.0 * FLUX)
         IF (TEMP) VALUES(I) = IROUND(10.0 * (FLUX / 5.67E-8)**0.25)
   10 CONTINUE
      KBXCAL = 0
      END

      INTEGER FUNCTION KBXOPT(NAME, KNOWN, ANSWER)
      IMPLICIT NONE
      CHARACTER*4 NAME
      INTEGER KNOWN(*), ANSWER(*), LIT

      KBXOPT = -1
      IF (NAME .NE. 'INFO') RETURN
      ANSWER(1) = 2
      ANSWER(2) = LIT('TEMP')
      ANSWER(3) = LIT('FLUX')
      ANSWER(4) = LIT('K')
      ANSWER(5) = LIT('W/M2')
      ANSWER(6) = 10
      ANSWER(7) = 10
      KBXOPT = 0
      END
