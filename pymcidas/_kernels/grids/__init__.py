"""The boxes of the ERBE, GOES, Nimbus-ERB and 3DNEPH grids."""
