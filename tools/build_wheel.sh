#!/bin/sh
# Usage: build_wheel.sh PYTHON
# Puts a manylinux wheel of the working tree in dist/, with gfortran's run-time library inside, and
# tries it where no compiler can be found.
set -eu
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
quietly() {
    "$@" >"$scratch/log" 2>&1 || { cat "$scratch/log"; exit 1; }
}

quietly "$1" -m build --wheel --outdir "$scratch/built" -Csetup-args=-Dfortran=enabled .
quietly "$1" -m auditwheel repair --wheel-dir "$scratch/repaired" "$scratch"/built/*.whl
"$1" -m venv "$scratch/venv"
(
    cd "$scratch"
    PATH=$scratch/venv/bin
    pip install --quiet --disable-pip-version-check --only-binary :all: repaired/*.whl
    pymcidas verify --points 2000 >report
) || { cat "$scratch/report"; exit 1; }
tail -n 1 "$scratch/report"
mkdir -p dist
for wheel in "$scratch"/repaired/*.whl; do
    cp "$wheel" dist/
    echo "dist/${wheel##*/}"
done
