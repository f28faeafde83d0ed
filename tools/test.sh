#!/usr/bin/env bash
# Builds the tests and runs them under ASan and UBSan. Arguments go to ctest, such as -R draw.
set -euo pipefail
root=$(dirname "$(dirname "$(readlink -f "$0")")")
# shellcheck source=tools/packages.sh
source "$root/tools/packages.sh"

install_packages "${BUILD_PACKAGES[@]}" "${TEST_PACKAGES[@]}" "${CROSS_PACKAGES[@]}"
build=$root/build-test
install_python_packages "$build/venv"
install_python_packages "$build/esphome-venv" "$root/tests/adapters/esphome/requirements.txt" \
    "$(newest_python)"
cmake -S "$root" -B "$build" -DHUBSTREAM_TESTS=ON -DHUBSTREAM_WERROR=ON \
    -DHUBSTREAM_SANITIZE=address,undefined >/dev/null
cmake --build "$build" --parallel "$(nproc)" >/dev/null

[[ -d $root/../shared ]] ||
    echo "Skipping the tests on recorded signals: they are other people's, and not in this repository."
cd "$build"
ctest --output-on-failure --no-tests=error --parallel "$(nproc)" "$@"

if [[ -z ${IDF_PATH:-} ]]; then
    echo "Skipped the checks against ESP-IDF: IDF_PATH is not set. See docs/checks.md."
elif (($# > 0)); then
    echo "Skipped the checks against ESP-IDF, since tests were chosen. Run tools/idf-check.sh."
else
    "$root/tools/idf-check.sh"
fi
