// KingST captures.
#include "tests/fuzz/support/capture.h"

#define FLIP(sample) sample "\0\0\0\0"
#define U64(low) low "\0\0\0\0\0\0\0"

const unsigned fuzz_runs = 2000;
// clang-format off
const fuzz_seed_t fuzz_seeds[] = {
    FUZZ_SEED("<?xml version=\"1.0\"?><settings><chnShowName0>CLK</chnShowName0>"
              "<chnShowName1>LAT</chnShowName1><chnShowName2>R0</chnShowName2></settings>\r\n"
              "kvdat\0\0\0" U64("\11") U64("\100") U64("\0") U64("\20")
              "##D\0\0\0\0\0" U64("\5") FLIP("\1") FLIP("\2") FLIP("\4") FLIP("\5") FLIP("\11")
              "##D\0\1\0\0\0" U64("\3") FLIP("\3") FLIP("\6") FLIP("\11")
              "##D\0\2\1\0\0" U64("\1") FLIP("\11")),
    {0},
};
// clang-format on

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_capture(fuzz_file("capture.kvdat", data, size));
    return 0;
}
