// Colorlight's cards. The input is tried as it is, and as the records of both forms, since a
// mutated file seldom passes its checksum.
#include "tests/fuzz/support/card.h"

#include <zlib.h>

#define BARE_START 0x14
#define PACKED_START 0x20

// A 4x4 panel at 1/1, its pixels, and one register.
#define RECORDS(chip)                                                                              \
    {                                                                                              \
        [0] = 0, 1, 10, 0x01, 4, 2, [4 + 0x20] = 1, 16, [4 + 0x36] = (chip), [0x100] = 30, 0, 10,  \
        0x03, 8, 0, 0, 4, 0, 0, 5, 0, 0, 6, 0, 0, 7, 0, 0, 0, 0, 0, 1, 0, 0, 2, 0, 0, 3, 0, 8, 0,  \
        10, 0x84, 2, 0, 0, 0                                                                       \
    }
static const uint8_t numbered[] = RECORDS(0x85);
static const uint8_t addressed[] = RECORDS(0xC1);

const unsigned fuzz_runs = 600;
const fuzz_seed_t fuzz_seeds[] = {
    {numbered, sizeof numbered},
    {addressed, sizeof addressed},
    FUZZ_SEED(
        "\x20\x20\x19\xBE............................\x78\x9C\x63\x61\xE0\x62\x04\0\0\x30\0\x10"),
    {0},
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_card(fuzz_file("card", data, size));

    uLongf packed = compressBound(size);
    uint8_t *file = calloc(1, PACKED_START + packed);
    FUZZ_CHECK(file != NULL);
    memcpy(file, (const uint8_t[]){0x20, 0x20, 0x19, 0xBE}, 4);
    FUZZ_CHECK(compress(file + PACKED_START, &packed, data, size) == Z_OK);
    fuzz_card(fuzz_file("card", file, PACKED_START + packed));

    memcpy(file, (const uint8_t[]){0xCB, 0x3A, 0x3F, 0x21}, 4);
    memcpy(file + BARE_START, data, size);
    const uLong crc = ~crc32(UINT32_MAX, file, (uInt)(BARE_START + size));
    for (size_t i = 0; i < 4; i++) {
        file[BARE_START + size + i] = (uint8_t)(crc >> 8 * i);
    }
    fuzz_card(fuzz_file("card", file, BARE_START + size + 4));
    free(file);
    return 0;
}
