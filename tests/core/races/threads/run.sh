#!/usr/bin/env bash
# Runs a program built with ThreadSanitizer, which in GCC 12 dies at the start if the kernel
# scatters its memory too widely (vm.mmap_rnd_bits over 28).
set -euo pipefail

if setarch -R true 2>/dev/null; then
    exec setarch -R "$@"
fi

# Containers may forbid that. Then only some layouts fit, so try until main() is reached.
for _ in {1..500}; do
    status=0
    output=$("$@" 2>&1) || status=$?
    if [[ $output == *"Started."* ]]; then
        echo "$output"
        exit "$status"
    fi
done
echo "$output"
echo "ThreadSanitizer cannot start. Allow setarch -R, or set vm.mmap_rnd_bits to 28." >&2
exit 1
