// Colorlight's .rcvbp: a header, and then records, bare or in a zlib stream.
#include "tools/cards/readers.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define ZLIB_CONST
#include <zlib.h>

#define BARE_MARK "\xCB\x3A\x3F\x21"
#define PACKED_MARK "\x20\x20\x19\xBE"

enum {
    MARK_BYTES = 4,
    BARE_START = 0x14,
    PACKED_START = 0x20,
    CRC_BYTES = 4,
    RECORD_HEADER = 4, // size with this header, marker, id
    CHIP_OUTPUTS = 16,
};

enum {
    RECORD_PANEL = 0x01,
    RECORD_PIXELS = 0x03,
    RECORD_WORDS = 0x84,
};

// Within RECORD_PANEL.
enum {
    AT_WIDTH = 0x00,
    AT_LANE_HEIGHT = 0x01,
    AT_SCAN = 0x20,
    AT_DIVIDER = 0x21,
    AT_GRAY_BITS = 0x23,
    AT_CHIP = 0x36,
    AT_REGISTERS = 0x6C,
    AT_CABINET = 0xC0,
    AT_ROW_DRIVER = 0xFB,
    AT_CHIP_HIGH = 0x204, // older files end before it
};

static unsigned little_16(const uint8_t *bytes)
{
    return bytes[0] | (unsigned)bytes[1] << 8;
}

static bool starts_with(card_bytes_t file, const char *mark)
{
    return file.size >= MARK_BYTES && memcmp(file.bytes, mark, MARK_BYTES) == 0;
}

bool colorlight_is_card(card_bytes_t file)
{
    return starts_with(file, BARE_MARK) || starts_with(file, PACKED_MARK);
}

static bool read_panel(card_bytes_t record, card_t *card, problem_t *problem)
{
    if (record.size <= AT_ROW_DRIVER) {
        return PROBLEM(problem, CARD_DAMAGED, "it has no whole record of the panel");
    }
    const uint8_t *at = record.bytes;
    card->width = at[AT_WIDTH];
    card->height = 2U * at[AT_LANE_HEIGHT];
    card->scan = at[AT_SCAN];
    card->clock_divider = little_16(at + AT_DIVIDER);
    card->gray_bits = at[AT_GRAY_BITS];
    card->cabinet_width = little_16(at + AT_CABINET);
    card->cabinet_height = little_16(at + AT_CABINET + 2);
    const unsigned high = record.size > AT_CHIP_HIGH ? at[AT_CHIP_HIGH] : 0;
    card_name_chip(card, CARD_COLORLIGHT, high << 8 | at[AT_CHIP]);
    const unsigned rows = at[AT_ROW_DRIVER];
    snprintf(card->rows, sizeof card->rows,
             rows == 0   ? "binary"
             : rows == 3 ? "shift"
                         : "code %u",
             rows);
    for (size_t i = 0; i < (size_t)2 * HS_COLORS; i++) { // of use only where they are numbered
        const uint8_t *value = at + AT_REGISTERS + 2 * i;
        card->registers[i / HS_COLORS][i % HS_COLORS] = value[0] << 8 | value[1];
    }
    card_note(&card->left_out,
              "the height: the file gives one lane of %u rows, and a second is assumed below it",
              card->height / 2);
    return card_check_panel(card, problem);
}

// For each pixel of a lane, row by row: its line and its position.
static void read_pixels(card_bytes_t record, card_t *card)
{
    const unsigned lane_height = card->height / 2;
    const size_t count = (size_t)card->width * lane_height;
    if (record.bytes == NULL || record.size < 2 + 3 * count || little_16(record.bytes) != count) {
        card_note(&card->left_out, "the pixel table: it is not one of %zu pixels", count);
        return;
    }
    const uint8_t *entries = record.bytes + 2;
    size_t last = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t position = little_16(entries + 3 * i + 1);
        last = position > last ? position : last;
    }
    if (!card_start_table(card, (last / CHIP_OUTPUTS + 1) * CHIP_OUTPUTS)) {
        return;
    }
    for (size_t i = 0; i < count; i++) {
        const uint8_t *entry = entries + 3 * i;
        for (unsigned lane = 0; entry[0] < card->scan && lane < 2; lane++) {
            *card_pixel(card, entry[0], lane, little_16(entry + 1)) = (hs_point_t){
                (int16_t)(i % card->width), (int16_t)(i / card->width + lane * lane_height)};
        }
    }
}

static void read_words(card_bytes_t record, card_t *card)
{
    for (size_t i = 0; i < record.size / 4 && i < CARD_MAX_WORDS; i++) {
        const uint8_t *entry = record.bytes + 4 * i;
        for (size_t color = 0; color < HS_COLORS; color++) {
            card->words[color][card->word_counts[color]++] =
                (uint16_t)(entry[0] << 8 | entry[1 + color]);
        }
    }
}

// The last `spare` bytes may be something else.
static bool read_records(card_bytes_t all, size_t spare, card_t *card, problem_t *problem)
{
    card_bytes_t by_id[UINT8_MAX + 1] = {0};
    for (size_t at = 0; all.size - at > spare;) {
        const size_t size = all.size - at >= RECORD_HEADER ? little_16(all.bytes + at) : 0;
        if (size < RECORD_HEADER || size > all.size - at) {
            return PROBLEM(problem, CARD_DAMAGED, "a record has an impossible size");
        }
        card_bytes_t *record = &by_id[all.bytes[at + 3]];
        if (record->bytes == NULL) {
            *record = (card_bytes_t){all.bytes + at + RECORD_HEADER, size - RECORD_HEADER};
        }
        at += size;
    }
    if (!read_panel(by_id[RECORD_PANEL], card, problem)) {
        return false;
    }
    read_pixels(by_id[RECORD_PIXELS], card);
    read_words(by_id[RECORD_WORDS], card);
    return true;
}

static bool read_bare(card_bytes_t file, card_t *card, problem_t *problem)
{
    const size_t end = file.size - CRC_BYTES;
    // zlib inverts at the start and at the end, and this CRC does neither.
    const uint32_t crc = ~(uint32_t)crc32(UINT32_MAX, file.bytes, (uInt)end);
    if (crc != (little_16(file.bytes + end) | little_16(file.bytes + end + 2) << 16)) {
        return PROBLEM(problem, CARD_DAMAGED, "its checksum is wrong");
    }
    return read_records((card_bytes_t){file.bytes + BARE_START, end - BARE_START}, 0, card,
                        problem);
}

static bool read_packed(card_bytes_t file, card_t *card, problem_t *problem)
{
    uint8_t *records = NULL;
    z_stream stream = {.next_in = file.bytes + PACKED_START,
                       .avail_in = (uInt)(file.size - PACKED_START)};
    int result = inflateInit(&stream);
    for (uInt room = 4096; result == Z_OK && room <= CARD_MAX_BYTES; room *= 2) {
        uint8_t *larger = realloc(records, room);
        records = larger != NULL ? larger : records;
        stream.next_out = larger != NULL ? larger + stream.total_out : NULL;
        stream.avail_out = room - (uInt)stream.total_out;
        result = larger != NULL ? inflate(&stream, Z_NO_FLUSH) : Z_MEM_ERROR;
    }
    bool ok = false;
    if (result == Z_STREAM_END && records != NULL) {
        ok = read_records((card_bytes_t){records, stream.total_out}, CRC_BYTES, card, problem);
    } else if (stream.total_out == CARD_MAX_BYTES) {
        problem_set(problem, CARD_TOO_LARGE, CARD_MAX_BYTES >> 20);
    } else {
        problem_set(problem, CARD_DAMAGED, "its records do not unpack, and may be encrypted");
    }
    inflateEnd(&stream);
    free(records);
    return ok;
}

bool colorlight_read(card_bytes_t file, card_t *card, problem_t *problem)
{
    card->format = "rcvbp";
    if (file.size <= PACKED_START) {
        return PROBLEM(problem, CARD_DAMAGED, "it has no records");
    }
    return starts_with(file, BARE_MARK) ? read_bare(file, card, problem)
                                        : read_packed(file, card, problem);
}
