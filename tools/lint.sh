#!/usr/bin/env bash
# Runs clang-format, clang-tidy and shellcheck. It reads the build that tools/test.sh leaves.
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")/.."
# shellcheck source=tools/packages.sh
source tools/packages.sh

install_packages "${LINT_PACKAGES[@]}"
if [[ ! -f build-test/compile_commands.json ]]; then
    echo "There is no build to read. Run tools/test.sh first." >&2
    exit 2
fi

git ls-files -z '*.c' '*.h' '*.cpp' '*.ino' | xargs -0 clang-format --dry-run --Werror
git ls-files -z '*.sh' .ci/run | xargs -0 shellcheck -x

mapfile -t sdk_files < <(git grep -lE '"(\.\./esp/|esp/|sdk\.h|tests/idf/)' -- '*.c')
echo "Leaving the ${#sdk_files[@]} files that need ESP-IDF's headers to tools/idf-check.sh."

# One compilation a run: clang-tidy 14 carries its va_list state over from one to the next. So of
# the commands for a file that is built twice, only the first is kept.
mkdir -p build-test/lint
jq 'unique_by(.file)' build-test/compile_commands.json >build-test/lint/compile_commands.json
git ls-files -z '*.c' '*.cpp' "${sdk_files[@]/#/:!}" |
    xargs -0 -n 1 -P "$(nproc)" clang-tidy --quiet -p build-test/lint \
        2> >(grep -v 'warnings\? generated' >&2)
echo "Format and lint are clean."
