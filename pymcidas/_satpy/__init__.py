"""satpy's reader "mcidas_area". satpy finds `etc` through an entry point, and imports the rest."""
