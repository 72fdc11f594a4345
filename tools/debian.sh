# Functions for the scripts that try other machines. They need Debian, and root or sudo.
as_root=""
[ "$(id -u)" = 0 ] || as_root="sudo -E"
# Outside the sources, since each is a whole system.
systems=${PYMCIDAS_SYSTEMS:-${XDG_CACHE_HOME:-$HOME/.cache}/pymcidas-systems}
mkdir -p "$systems"
export DEBIAN_FRONTEND=noninteractive

install_packages() {
    dpkg -s "$@" >/dev/null 2>&1 && return
    echo "Installing $* with apt-get." >&2
    $as_root apt-get update -qq >&2 || :
    $as_root apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# RELEASE FOLDER [OPTION...]
bootstrap() {
    [ -e "$2.done" ] && return
    echo "Putting Debian $1 in $2." >&2
    install_packages debootstrap
    release=$1 folder=$2
    shift 2
    $as_root debootstrap --variant=minbase "$@" "$release" "$folder" >"$folder.log" 2>&1 ||
        { tail "$folder.log" >&2; return 1; }
    touch "$folder.done"
}

# FOLDER. It gets the working tree, without what is built.
copy_sources() {
    $as_root rm -rf "$1"
    $as_root mkdir -p "$1"
    git ls-files -z --cached --others --exclude-standard |
        tar -c --null --ignore-failed-read -T - | $as_root tar -x -C "$1"
}

# The options of `verify` that every machine is given, and the last word of its report.
points="--points ${POINTS:-20000}"
digest_in() {
    tail -n 1 "$1" | sed -n 's/.*Digest \([0-9a-f]*\)\.$/\1/p'
}

# PYTHON. It sets `expected` to this machine's digest.
measure_here() {
    # shellcheck disable=SC2086
    "$1" -m pymcidas verify $points >"$systems/here.report"
    expected=$(digest_in "$systems/here.report")
    echo "Here: $(head -n 1 "$systems/here.report"). Digest $expected."
}

# NAME REPORT
compare() {
    [ "$(digest_in "$2")" = "$expected" ] || { cat "$2"; echo "$1: NOT the same digest."; return 1; }
    echo "$1: $(head -n 1 "$2"). The same digest."
}
