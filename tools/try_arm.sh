#!/bin/sh
# Usage: try_arm.sh PYTHON
# Cross-builds the working tree for aarch64, runs `verify` under qemu, and compares its digest with
# that of PYTHON's build. The build and the run both use the Python of this release of Debian.
set -eu
. tools/debian.sh
install_packages gfortran-aarch64-linux-gnu gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user \
    python3-dev python3-venv
release=$(. /etc/os-release && echo "$VERSION_CODENAME")
root=$systems/arm work=$systems/arm-work
measure_here "$1"

# Nothing in it can run yet, so its packages are only unpacked.
bootstrap "$release" "$root" --foreign --arch=arm64 --include=python3,libgfortran5
if [ ! -e "$root/usr/bin/python3" ]; then
    for package in "$root"/var/cache/apt/archives/*.deb; do
        dpkg-deb --fsys-tarfile "$package" | $as_root tar -x --keep-directory-symlink -C "$root"
    done
fi

copy_sources "$work"
$as_root chown -R "$(id -u)" "$work"
cd "$work"
/usr/bin/python3 -m venv venv
PATH=$work/venv/bin:$PATH
pip="pip install --quiet --disable-pip-version-check"
$pip ninja $(python tools/requirements.py build-system)
$pip --target site --only-binary :all: --platform manylinux_2_28_aarch64 numpy
cat >cross.ini <<END
[binaries]
c = 'aarch64-linux-gnu-gcc'
fortran = 'aarch64-linux-gnu-gfortran'
ar = 'aarch64-linux-gnu-ar'
strip = 'aarch64-linux-gnu-strip'
python = '$work/venv/bin/python'
exe_wrapper = ['qemu-aarch64', '-L', '$root']

[built-in options]
c_args = ['-I$work/include']

[host_machine]
system = 'linux'
cpu_family = 'aarch64'
cpu = 'aarch64'
endian = 'little'
END
# The two systems have types of the same sizes, so this one's configuration of Python serves.
mkdir -p include/aarch64-linux-gnu
ln -s "/usr/include/$(gcc -dumpmachine)"/python3* include/aarch64-linux-gnu/
{ meson setup --cross-file cross.ini -Dfortran=enabled -Ddropin=false build && ninja -C build; } \
    >log 2>&1 || { tail -n 40 log; exit 1; }
cp -r pymcidas site/
for module in build/extension/*.so; do
    name=${module##*/}
    cp "$module" "site/pymcidas/_engine/${name%%.*}.so"
done
cd site
# shellcheck disable=SC2086
PYTHONHOME=$root/usr qemu-aarch64 -L "$root" "$root/usr/bin/python3" -m pymcidas verify $points \
    >../report || :
compare aarch64 ../report
