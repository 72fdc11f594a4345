C     SPOT area LAT= LON=    PRINTS THE TEMPERATURE AT A PLACE.
      SUBROUTINE MAIN0
      CHARACTER*12 CFF
      DOUBLE PRECISION DLAT, DLON
      INTEGER DIR(64), AREA, TEMP
      IF (MCCMDINT(' ', 1, 'area', 1, 0, 9999, AREA) .LT. 0) GO TO 90
      IF (MCCMDDLL('LAT', 1, 'latitude', 0D0, -90D0, 90D0, DLAT)
     &  .LT. 0) GO TO 90
      IF (MCCMDDLL('LON', 1, 'longitude', 0D0, -180D0, 180D0, DLON)
     &  .LT. 0) GO TO 90
      IF (NVSET('AREA', AREA) .NE. 0) GO TO 80
      IF (NV1EAS(REAL(DLAT), REAL(DLON), 0., XLIN, XELE, Z) .NE. 0)
     &  GO TO 80
      CALL READD(AREA, DIR)
      LINE = IROUND((XLIN - DIR(6)) / DIR(12))
      IELE = IROUND((XELE - DIR(7)) / DIR(13))
      CALL ARAOPT(AREA, 1, 'SPAC', 4)
      CALL ARAOPT(AREA, 1, 'UNIT', LIT('TEMP'))
      CALL REDARA(AREA, LINE, IELE, 1, 8, TEMP)
      CALL SDEST('Kelvin' // CFF(TEMP / 10D0, 1) // ' on line', LINE)
      RETURN
   80 CALL EDEST('Cannot find that place in area', AREA)
   90 CALL MCCODESET(1)
      END
