#!/usr/bin/env bash
# Checks the firmware with the ESP-IDF that this shell has exported. See docs/checks.md, or --help.
set -euo pipefail
root=$(dirname "$(dirname "$(readlink -f "$0")")")
# shellcheck source=tools/packages.sh
source "$root/tools/packages.sh"

install_packages "${IDF_PACKAGES[@]}"
exec python3 -B "$root/tools/idf/check.py" "$@"
