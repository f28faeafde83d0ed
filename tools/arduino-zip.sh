#!/usr/bin/env bash
# Zips this checkout, as it stands, for the Arduino IDE's "Add .ZIP Library".
# Usage: arduino-zip.sh [OUT.zip]
set -euo pipefail
root=$(dirname "$(dirname "$(readlink -f "$0")")")

if (($# > 1)) || [[ ${1-.zip} != *.zip ]]; then
    echo "Usage: $0 [OUT.zip]   (default: build/hubstream-VERSION.zip)" >&2
    exit 2
fi
version=$(sed -n 's/^version=//p' "$root/library.properties")
out=${1-$root/build/hubstream-$version.zip}
if [[ -d $out ]]; then
    echo "$out is a folder. Name the file to write." >&2
    exit 2
fi

stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
mkdir "$stage/hubstream"
tar -C "$root" -c --exclude={'./.*','./build*',./tests,./tools,build,.pio,'*.zip'} . |
    tar -C "$stage/hubstream" -x
(cd "$stage" && python3 -m zipfile -c hubstream.zip hubstream)
mkdir -p -- "$(dirname -- "$out")"
mv -- "$stage/hubstream.zip" "$out"
echo "$out"
