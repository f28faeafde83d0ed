#include "tools/formats/image_probe.h"

#include "tools/formats/image.h"

#include <ctype.h>
#include <string.h>

// Reads past the end give 0, and leave `at` beyond `size`.
typedef struct {
    const uint8_t *bytes;
    size_t size;
    size_t at;
} cursor_t;

static bool has_more(const cursor_t *cursor)
{
    return cursor->at < cursor->size;
}

static uint32_t peek(const cursor_t *cursor)
{
    return has_more(cursor) ? cursor->bytes[cursor->at] : 0;
}

static uint32_t big_endian(cursor_t *cursor, int count)
{
    uint32_t value = 0;
    for (; count > 0; count--, cursor->at++) {
        value = value << 8 | peek(cursor);
    }
    return value;
}

static uint32_t little_endian_16(cursor_t *cursor)
{
    uint32_t low = big_endian(cursor, 1);
    return low | big_endian(cursor, 1) << 8;
}

static bool looks_at(const cursor_t *cursor, const char *text)
{
    return cursor->at + strlen(text) <= cursor->size &&
           memcmp(cursor->bytes + cursor->at, text, strlen(text)) == 0;
}

// Each walk fills in the size, and tells whether the file is whole.
static bool walk_png(cursor_t *cursor, image_header_t *header)
{
    cursor->at = 16;
    header->width = big_endian(cursor, 4);
    header->height = big_endian(cursor, 4);
    for (cursor->at = 8; has_more(cursor);) {
        size_t length = big_endian(cursor, 4);
        bool is_last = looks_at(cursor, "IEND");
        cursor->at += 4 + length + 4;
        if (is_last) {
            return cursor->at <= cursor->size;
        }
    }
    return false;
}

static uint32_t exif_16(cursor_t *cursor, bool is_little_endian)
{
    return is_little_endian ? little_endian_16(cursor) : big_endian(cursor, 2);
}

// Cameras store a photo as the sensor saw it, with a tag that says which way is up.
static unsigned exif_orientation(cursor_t cursor)
{
    const uint32_t orientation_tag = 0x0112;
    size_t tiff = cursor.at += sizeof "Exif\0";
    bool little = looks_at(&cursor, "II");
    cursor.at = tiff + (little ? 4 : 6); // the low half of the directory's offset
    cursor.at = tiff + exif_16(&cursor, little);
    for (uint32_t entries = exif_16(&cursor, little); entries > 0; entries--) {
        uint32_t tag = exif_16(&cursor, little);
        cursor.at += 6; // type and count
        uint32_t value = exif_16(&cursor, little);
        if (tag == orientation_tag) {
            return value <= 8 ? value : 0;
        }
        cursor.at += 2;
    }
    return 0;
}

static bool walk_jpeg(cursor_t *cursor, image_header_t *header)
{
    while (has_more(cursor)) {
        if (big_endian(cursor, 1) != 0xFF || peek(cursor) == 0xFF) {
            continue;
        }
        uint32_t marker = big_endian(cursor, 1);
        if (marker == 0xD9) {
            return true;
        }
        if (marker <= 0x01 || (marker >= 0xD0 && marker <= 0xD8)) {
            continue; // has no segment
        }
        size_t start = cursor->at;
        size_t length = big_endian(cursor, 2);
        if (marker == 0xE1 && looks_at(cursor, "Exif")) {
            header->orientation = exif_orientation(*cursor);
        }
        bool starts_frame =
            marker >> 4 == 0xC && marker != 0xC4 && marker != 0xC8 && marker != 0xCC;
        if (starts_frame && header->width == 0) {
            cursor->at++;
            header->height = big_endian(cursor, 2);
            header->width = big_endian(cursor, 2);
            header->channels = big_endian(cursor, 1);
        }
        cursor->at = start + length;
    }
    return false;
}

static void skip_gif_palette(cursor_t *cursor, uint32_t flags)
{
    cursor->at += (flags & 0x80) != 0 ? 6U << (flags & 7) : 0;
}

static void skip_gif_blocks(cursor_t *cursor)
{
    for (uint32_t length; (length = big_endian(cursor, 1)) != 0;) {
        cursor->at += length;
    }
}

static void skip_gif_extensions(cursor_t *cursor)
{
    while (peek(cursor) == '!') {
        cursor->at += 2;
        skip_gif_blocks(cursor);
    }
}

static bool walk_gif_frame(cursor_t *cursor, image_header_t *header)
{
    skip_gif_extensions(cursor);
    if (peek(cursor) != ',') {
        return false;
    }
    cursor->at++;
    header->left = little_endian_16(cursor);
    header->top = little_endian_16(cursor);
    uint32_t right = header->left + little_endian_16(cursor);
    uint32_t bottom = header->top + little_endian_16(cursor);
    header->width = right > header->width ? right : header->width;
    header->height = bottom > header->height ? bottom : header->height;
    skip_gif_palette(cursor, big_endian(cursor, 1));
    cursor->at++;
    skip_gif_blocks(cursor);
    return cursor->at <= cursor->size && right > header->left && bottom > header->top;
}

// As far as the end of the first frame.
static bool walk_gif(cursor_t *cursor, image_header_t *header)
{
    cursor->at = 6;
    header->width = little_endian_16(cursor);
    header->height = little_endian_16(cursor);
    skip_gif_palette(cursor, big_endian(cursor, 3) >> 16);
    return walk_gif_frame(cursor, header);
}

gif_extent_t image_probe_gif(const uint8_t *bytes, size_t size)
{
    cursor_t cursor = {.bytes = bytes, .size = size};
    image_header_t header = {0};
    if (!looks_at(&cursor, "GIF8")) {
        return (gif_extent_t){0};
    }
    gif_extent_t extent = {.frames = 1, .is_whole = walk_gif(&cursor, &header)};
    for (skip_gif_extensions(&cursor); extent.is_whole && peek(&cursor) == ','; extent.frames++) {
        extent.is_whole = walk_gif_frame(&cursor, &header);
        skip_gif_extensions(&cursor);
    }
    extent.is_whole = extent.is_whole && cursor.at <= size;
    extent.width = header.width;
    extent.height = header.height;
    return extent;
}

static uint32_t ppm_number(cursor_t *cursor)
{
    for (bool in_comment = false; has_more(cursor); cursor->at++) {
        int byte = (int)peek(cursor);
        in_comment = byte == '#' || (in_comment && byte != '\n' && byte != '\r');
        if (!in_comment && !isspace(byte)) {
            break;
        }
    }
    uint64_t value = 0;
    for (; isdigit((int)peek(cursor)); cursor->at++) {
        value = value * 10 + (peek(cursor) - '0');
        value = value < UINT32_MAX ? value : UINT32_MAX;
    }
    return (uint32_t)value;
}

static bool walk_ppm(cursor_t *cursor, image_header_t *header)
{
    uint32_t kind = big_endian(cursor, 2) & 0xFF;
    header->width = ppm_number(cursor);
    header->height = ppm_number(cursor);
    if (kind != '5' && kind != '6') {
        return true; // the decoder notices a short file of the other kinds
    }
    header->max_sample = ppm_number(cursor);
    header->channels = kind == '6' ? 3 : 1;
    header->samples_at = cursor->at + 1;
    size_t pixel_bytes = header->channels * (header->max_sample > UINT8_MAX ? 2 : 1);
    return header->max_sample > 0 && header->max_sample <= UINT16_MAX && has_more(cursor) &&
           (cursor->size - header->samples_at) / pixel_bytes >=
               (uint64_t)header->width * header->height;
}

bool image_probe(const uint8_t *bytes, size_t size, image_header_t *header, problem_t *problem)
{
    cursor_t cursor = {.bytes = bytes, .size = size};
    bool is_whole;
    if (looks_at(&cursor, "\x89PNG")) {
        *header = (image_header_t){.format = "PNG"};
        is_whole = walk_png(&cursor, header);
    } else if (looks_at(&cursor, "\xFF\xD8")) {
        *header = (image_header_t){.format = "JPEG"};
        is_whole = walk_jpeg(&cursor, header);
    } else if (looks_at(&cursor, "GIF8")) {
        *header = (image_header_t){.format = "GIF"};
        is_whole = walk_gif(&cursor, header) && image_probe_gif(bytes, size).is_whole;
    } else if (size > 2 && bytes[0] == 'P' && bytes[1] >= '1' && bytes[1] <= '6') {
        *header = (image_header_t){.format = "PPM"};
        is_whole = walk_ppm(&cursor, header);
    } else {
        return PROBLEM(problem, "%s; give a PNG, JPEG, GIF or PPM image",
                       size == 0 ? "the file is empty" : "unknown format");
    }
    if (header->width > IMAGE_MAX_SIDE || header->height > IMAGE_MAX_SIDE ||
        header->width * header->height > IMAGE_MAX_PIXELS) {
        return PROBLEM(problem,
                       "%ux%u is too large; scale it down to at most %d pixels a side and %d "
                       "million in all",
                       header->width, header->height, IMAGE_MAX_SIDE, IMAGE_MAX_PIXELS / 1000000);
    }
    if (!is_whole || header->width == 0 || header->height == 0) {
        return PROBLEM(problem, "the %s file is truncated or damaged; copy or export it again",
                       header->format);
    }
    // The decoder would take the four inks for red, green, blue and alpha.
    return header->channels != 4 || PROBLEM(problem, "it is a CMYK JPEG; export it as RGB");
}
