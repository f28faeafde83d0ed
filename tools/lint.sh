#!/usr/bin/env bash
# Runs clang-format, clang-tidy, shellcheck, ruff and mypy.
# It reads the build that tools/test.sh leaves.
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")/.."
# shellcheck source=tools/packages.sh
source tools/packages.sh

install_packages "${LINT_PACKAGES[@]}"
# ESPHome's component is compiled by its test, which leaves the commands in a file of its own.
if [[ ! -f build-test/compile_commands.json || ! -f build-test/esphome/compile_commands.json ]]; then
    echo "There is no build to read. Run tools/test.sh first." >&2
    exit 2
fi

git ls-files -z '*.c' '*.h' '*.cpp' '*.ino' | xargs -0 clang-format --dry-run --Werror
git ls-files -z '*.sh' .ci/run | xargs -0 shellcheck -x

install_python_packages build-test/venv
git ls-files -z '*.py' | xargs -0 build-test/venv/bin/ruff check --quiet --force-exclude
# One a run, since scripts in different folders may share a name.
git ls-files -z '*.py' ':!tests' |
    xargs -0 build-test/venv/bin/ruff check --quiet --force-exclude --show-files |
    xargs -r -d '\n' -n 1 build-test/venv/bin/mypy --strict --follow-imports=silent \
        --no-error-summary --cache-dir build-test/lint/mypy

mapfile -t sdk_files < <(git grep -lE '"(\.\./esp/|esp/|sdk\.h|tests/idf/)' -- '*.c')
echo "Leaving the ${#sdk_files[@]} files that need ESP-IDF's headers to tools/idf-check.sh."

# One compilation a run: clang-tidy 14 carries its va_list state over from one to the next. So of
# the commands for a file that is built twice, only the first is kept. src/ only includes others.
mkdir -p build-test/lint
jq -s 'add | unique_by(.file)' build-test/{.,esphome}/compile_commands.json \
    >build-test/lint/compile_commands.json
git ls-files -z '*.c' '*.cpp' ':!src' ':!examples/receiver/main/link' "${sdk_files[@]/#/:!}" |
    xargs -0 -n 1 -P "$(nproc)" clang-tidy --quiet -p build-test/lint \
        2> >(grep -v 'warnings\? generated' >&2)
echo "Format and lint are clean."
