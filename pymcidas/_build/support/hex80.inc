C     McIDAS's missing value, for sources that come without this file.
      INTEGER HEX80
      PARAMETER (HEX80 = -2139062144)
