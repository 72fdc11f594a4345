#!/bin/sh
# Usage: try_install.sh PYTHON
# Makes an sdist of the last commit and a wheel from that, then runs the wheel far from here.
# Last, it installs that commit as if there were no Fortran compiler.
set -eu
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
sources=$PWD python=$(cd "$(dirname "$1")" && pwd)/${1##*/}

# If a user's flags reached the arithmetic or the link, `verify` would fail.
CFLAGS=-Ofast FFLAGS=-Ofast "$1" -m build --outdir "$scratch" . >"$scratch/log" 2>&1 ||
    { cat "$scratch/log"; exit 1; }
"$1" -m venv "$scratch/venv"
cp examples/migration/*.* "$scratch"
cd "$scratch"
venv/bin/pip install --quiet --disable-pip-version-check ./*.whl
venv/bin/pymcidas verify --points 2000 >report || { cat report; exit 1; }
tail -n 1 report
venv/bin/python -c "import pymcidas as pm; pm.write_area('area', [[7]], pm.navigation(['MSG']))"
venv/bin/pymcidas info area | grep MSG

gfortran -o swath swath.f $(venv/bin/pymcidas config --libs)
gfortran -o spot spot.f $(venv/bin/pymcidas config --libs)
test -f "$(venv/bin/pymcidas config --cflags | cut -c 3-)/mcidas.h"
venv/bin/python swath_legacy.py >port
venv/bin/python bolo_area.py AREA0002
venv/bin/pymcidas build nvxorth.dlm kbxbolo.dlm -o modules/
rm -r venv
PYMCIDAS_MODULES=modules ./spot 2 LAT=40 LON=100 | grep 260.8
./spot 1 2>&1 | grep -q "Cannot find that place in area 1"
./swath | cmp - port
echo "The old program, linked to the wheel's library, prints the bits of its port."

"$python" -m venv venv
FC=no-such-compiler PIP_NO_BINARY=f90wrap \
    venv/bin/pip install --quiet --disable-pip-version-check "git+file://$sources"
venv/bin/pymcidas info area | grep MSG
