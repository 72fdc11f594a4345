#!/bin/sh
# Usage: install_system_packages.sh [PYTHON]
# Installs gfortran, and what PYTHON lacks to build an extension, or says how to.
set -eu
python=${1:-}

missing() {
    command -v "${FC:-gfortran}" >/dev/null || printf ' gfortran'
    [ -n "$python" ] || return 0
    command -v "${CC:-cc}" >/dev/null || printf ' gcc'
    "$python" -c 'import ensurepip' 2>/dev/null || printf ' python3-venv'
    headers=$("$python" -c 'import sysconfig; print(sysconfig.get_path("include"))' 2>/dev/null) || :
    [ -f "$headers/Python.h" ] || printf ' python3-dev'
}

packages=$(missing)
if [ -n "$packages" ] && command -v apt-get >/dev/null; then
    as_root=""
    [ "$(id -u)" = 0 ] || as_root=sudo
    if [ -z "$as_root" ] || command -v sudo >/dev/null; then
        echo "Installing$packages with apt-get." >&2
        # Stale lists may still serve, so a failed update is not the end.
        $as_root apt-get update -qq >&2 || :
        # shellcheck disable=SC2086
        $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq $packages >/dev/null || :
    fi
    packages=$(missing)
fi

if [ -n "$packages" ]; then
    cat >&2 <<END
Missing:$packages. Install and try again:
  Debian, Ubuntu:  sudo apt-get install$packages
  Fedora:          sudo dnf install gcc-gfortran python3-devel
  macOS:           brew install gcc
END
    exit 2
fi

if [ -n "$python" ] && ! "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))'; then
    echo "pymcidas needs Python 3.11 or later. Name one: make PYTHON=python3.11 ..." >&2
    exit 2
fi
