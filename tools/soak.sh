#!/usr/bin/env bash
# Runs the timing tests at length, in an optimised build. See docs/robustness.md.
# Usage: tools/soak.sh [--seed N]
set -euo pipefail
root=$(dirname "$(dirname "$(readlink -f "$0")")")
# shellcheck source=tools/packages.sh
source "$root/tools/packages.sh"

install_packages "${BUILD_PACKAGES[@]}" "${TEST_PACKAGES[@]}"
build=$root/build-soak
cmake -S "$root" -B "$build" -DCMAKE_BUILD_TYPE=Release -DHUBSTREAM_TESTS=ON \
    -DHUBSTREAM_PROGRAM=OFF >/dev/null
cmake --build "$build" --parallel "$(nproc)" --target test_timing test_recovery \
    test_shiftreg_timing test_wirings test_survey >/dev/null

"$build/tests/core/timing/test_timing" --soak "$@"
"$build/tests/core/timing/test_recovery" --soak "$@"
"$build/tests/core/timing/test_timing" --soak --row-pulse "$@"
"$build/tests/core/timing/test_recovery" --soak --row-pulse "$@"
"$build/tests/drivers/shiftreg/test_shiftreg_timing" --soak "$@"
"$build/tests/setup/test_wirings" --soak
"$build/tests/setup/test_survey" --soak
