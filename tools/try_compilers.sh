#!/bin/sh
# Usage: try_compilers.sh PYTHON [RELEASE:COMPILER...]
# Builds the working tree with each compiler, in that release of Debian and with its Python, and
# compares the digest with that of PYTHON's build. For gfortran it checks the vector loops and the
# drop-in library too. Last, benchmarks/compilers.py times them.
set -eu
. tools/debian.sh
python=$1
shift
[ $# != 0 ] || set -- trixie:gfortran-13 trixie:gfortran-14 trixie:flang-19 \
    sid:gfortran-15 sid:gfortran-16 sid:flang-22

inside() {
    $as_root chroot "$root" env -i HOME=/root PATH=/venv/bin:/usr/bin:/usr/sbin LANG=C.UTF-8 \
        DEBIAN_FRONTEND=noninteractive PIP_CERT=/certificates.crt PIP_DISABLE_PIP_VERSION_CHECK=1 \
        ${PIP_INDEX_URL:+PIP_INDEX_URL="$PIP_INDEX_URL"} sh -ec "$1"
}

try() {
    root=$systems/${1%:*} compiler=${1#*:}
    work=/builds/$compiler
    bootstrap "${1%:*}" "$root" || return
    $as_root cp /etc/ssl/certs/ca-certificates.crt "$root/certificates.crt"
    copy_sources "$root$work"
    inside "apt-get update -qq || :
        apt-get install -y -qq --no-install-recommends $compiler gfortran gcc libc6-dev make \
            python3-dev python3-venv
        cd $work
        [ -d /venv ] || python3 -m venv /venv
        pip install ninja \$(python tools/requirements.py build-system)
        export FC=\$(command -v $compiler || command -v flang-new-${compiler#flang-})
        make -C fortran
        pip install --no-build-isolation --no-deps --target site -Cbuild-dir=build \
            -Csetup-args=-Dfortran=enabled ." >"$root.log" 2>&1 ||
        { tail -n 40 "$root.log"; return 1; }
    inside "cd $work/site; python -m pymcidas verify $points" >"$root.report" || :
    compare "$compiler, $(inside "python -V")" "$root.report" || return
    case $compiler in gfortran*)
        inside "cd $work/site
            python ../tools/check_vectors.py ../build
            $compiler -o swath ../examples/migration/swath.f \$(python -m pymcidas config --libs)
            PYTHONPATH=. python ../examples/migration/swath_legacy.py >port
            ./swath | cmp - port" || return
    esac
    timed="$timed $compiler=$root"
}

measure_here "$python"
timed="" failed=""
for each in "$@"; do try "$each" || failed="$failed $each"; done
# shellcheck disable=SC2086
$as_root "$python" benchmarks/compilers.py $timed
[ -z "$failed" ] || { echo "FAILED:$failed"; exit 1; }
