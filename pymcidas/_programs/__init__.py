"""The main programs of NASA TM-83233. `fortran/programs` has their twins."""
