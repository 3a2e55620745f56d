# Sourced by ./run and ./test: system libraries, and a .venv that matches the lock file.
# Everything it says goes to standard error, so that `./run score --json` stays clean.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
VENV=$ROOT/.venv
case $(uname -s) in MINGW* | MSYS*) BIN=$VENV/Scripts ;; *) BIN=$VENV/bin ;; esac

# What Qt's wheels need from the system, as library=Debian package.
QT_LIBRARIES="
libEGL.so.1=libegl1 libGL.so.1=libgl1 libX11-xcb.so.1=libx11-xcb1 libbrotlidec.so.1=libbrotli1
libdbus-1.so.3=libdbus-1-3 libfontconfig.so.1=libfontconfig1 libglib-2.0.so.0=libglib2.0-0
libgssapi_krb5.so.2=libgssapi-krb5-2 libpulse.so.0=libpulse0 libva.so.2=libva2 libva-drm.so.2=libva-drm2
libxcb-cursor.so.0=libxcb-cursor0 libxcb-icccm.so.4=libxcb-icccm4 libxcb-image.so.0=libxcb-image0
libxcb-keysyms.so.1=libxcb-keysyms1 libxcb-randr.so.0=libxcb-randr0 libxcb-render.so.0=libxcb-render0
libxcb-render-util.so.0=libxcb-render-util0 libxcb-shape.so.0=libxcb-shape0 libxcb-shm.so.0=libxcb-shm0
libxcb-sync.so.1=libxcb-sync1 libxcb-util.so.1=libxcb-util1 libxcb-xfixes.so.0=libxcb-xfixes0
libxcb-xkb.so.1=libxcb-xkb1 libxkbcommon.so.0=libxkbcommon0 libxkbcommon-x11.so.0=libxkbcommon-x11-0"

say() { printf '%s\n' "$*" >&2; }
has() { command -v "$1" >/dev/null 2>&1; }
is_linux() { [ "$(uname -s)" = Linux ]; }

# Each missing_* function prints Debian package names.
missing_for_window() {
    is_linux || return 0
    local known pair
    known=$(PATH=$PATH:/sbin:/usr/sbin ldconfig -p 2>/dev/null) || return 0
    for pair in $QT_LIBRARIES; do
        case $known in *"${pair%=*} "*) ;; *) echo "${pair#*=}" ;; esac
    done
    has fc-list || echo fontconfig
    [ -n "$(fc-list :lang=zh-cn 2>/dev/null)" ] || echo fonts-noto-cjk
    [ -n "$(fc-list :lang=ar 2>/dev/null)" ] || echo fonts-dejavu-core
}

missing_for_pyaudio() {
    is_linux || return 0
    has cc || echo build-essential
    [ -e /usr/include/portaudio.h ] || echo portaudio19-dev
    compgen -G '/usr/lib*/*/alsa-lib/*pulse*' >/dev/null || compgen -G '/usr/lib*/alsa-lib/*pulse*' >/dev/null ||
        echo libasound2-plugins
    "$STARTER" -c 'import os, sys, sysconfig
sys.exit(not os.path.exists(sysconfig.get_path("include") + "/Python.h"))' || echo "$(python_package)-dev"
}

missing_for_tests() {
    is_linux || return 0
    has pulseaudio || echo pulseaudio
    has pactl || echo pulseaudio-utils
    has Xvfb || echo xvfb
    has xauth || echo xauth
    has xdotool || echo xdotool
    has pdftotext || echo poppler-utils
}

python_package() { "$STARTER" -c 'import sys; print("python%d.%d" % sys.version_info[:2])'; }

# Never fatal: the command line needs none of these.
install_packages() {
    [ $# -gt 0 ] || return 0
    local sudo=
    [ "$(id -u)" = 0 ] || sudo=sudo
    if ! has apt-get || { [ -n "$sudo" ] && ! has sudo; }; then
        say "Please install these with your package manager (the names are Debian's): $*"
        return 0
    fi
    say "Installing system packages with ${sudo:+sudo }apt-get: $*"
    $sudo apt-get update -qq >&2 || true
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >&2 ||
        say "They could not be installed. Carrying on without them."
}

# Any Python from 3.8 on will do here: scripts/prepare.py goes on to find or fetch one that is supported.
find_python() {
    for STARTER in ${PYTHON:+"$PYTHON"} python3 python3.{14,13,12,11} python "$BIN/python" "$ROOT"/.python/*/bin/python3; do
        "$STARTER" -c 'import sys; sys.exit(sys.version_info < (3, 8))' 2>/dev/null && return
    done
    return 1
}

is_current() {
    [ -x "$BIN/python" ] && [ -x "$BIN/accentor" ] &&
        cmp -s "$ROOT/pyproject.toml" "$VENV/$1-pyproject.toml" &&
        cmp -s "$ROOT/requirements.lock" "$VENV/$1-requirements.lock"
}

# prepare run|test: make sure that .venv holds what that needs.
prepare() {
    is_current "$1" && return
    find_python || { is_linux && install_packages python3 python3-venv && find_python; } || {
        say "Accentor needs Python. Install Python 3.13 from python.org, or name one in the variable PYTHON."
        exit 1
    }
    local venv_package=
    "$STARTER" -c 'import ensurepip' 2>/dev/null || venv_package=$(python_package)-venv
    install_packages $venv_package $(missing_for_window; missing_for_pyaudio; [ "$1" = run ] || missing_for_tests)
    STARTER=$("$STARTER" -c 'import sys; print(sys.executable)')
    (cd "$ROOT" && PYTHON=${PYTHON:+$STARTER} "$STARTER" -m scripts.prepare "$1") || exit
    JUST_PREPARED=yes
}
