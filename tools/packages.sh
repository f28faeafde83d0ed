# shellcheck shell=bash
# Sourced by the other scripts: the packages that each job needs, and how to get them.
# shellcheck disable=SC2034

BUILD_PACKAGES=(gcc libc6-dev make cmake pkg-config libsdl2-dev libsdl2-image-dev libcjson-dev
    libinih-dev libzip-dev libcsv-dev libexpat1-dev zlib1g-dev libsdl2-ttf-dev fonts-dejavu-core)
TEST_PACKAGES=(libcmocka-dev sigrok-cli python3 python3-kconfiglib python3-venv g++ git xvfb
    xdotool arduino-builder liblwip-dev iproute2)
CROSS_PACKAGES=(gcc libc6-dev gcc-xtensa-lx106 picolibc-xtensa-lx106-elf gcc-riscv64-unknown-elf
    picolibc-riscv64-unknown-elf qemu-user python3)
IDF_PACKAGES=(gcc libc6-dev binutils cmake ninja-build libcmocka-dev clang-tidy)
LINT_PACKAGES=(clang-format clang-tidy shellcheck git jq python3-venv)
FUZZ_PACKAGES=(clang libclang-rt-dev)

# Installs those of its arguments that are missing. It prints to stderr only.
install_packages() {
    if ! command -v apt-get >/dev/null; then
        echo "This is not Debian or Ubuntu. If the next step fails, install your system's" \
            "equivalents of: $*" >&2
        return
    fi
    local package missing=() as_root=()
    for package in "$@"; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q ' installed$' ||
            missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0

    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "Packages are missing. Run as root: apt-get install ${missing[*]}" >&2
            return 1
        fi
        as_root=(sudo)
    fi
    echo "Installing ${missing[*]}" >&2
    "${as_root[@]}" apt-get update -qq >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# Of those up to 3.14 that can make a virtual environment, pyenv's included.
newest_python() {
    local python
    for python in python3 python3.1{2..4} "${PYENV_ROOT:-$HOME/.pyenv}"/versions/3.1[2-4].*/bin/python3; do
        "$python" -c 'import ensurepip, sys; print(sys.version_info[1], sys.executable)' 2>/dev/null ||
            true
    done | sort -n | tail -1 | cut -d ' ' -f 2-
}

# Makes the folder $1 a virtual environment that holds the file $2, or else requirements.txt, unless
# it is one already. $3 may name the Python.
install_python_packages() {
    local venv=$1 requirements=${2:-${BASH_SOURCE[0]%/*}/requirements.txt}
    cmp -s "$requirements" "$venv/requirements.txt" && return
    echo "Installing the packages of $requirements in $venv" >&2
    "${3:-python3}" -m venv --clear "$venv"
    "$venv/bin/pip" install --quiet --disable-pip-version-check -r "$requirements" >&2
    cp "$requirements" "$venv/requirements.txt"
}
