// KingST's .kvdat: XML that names the channels, a header, and then for each channel in turn the
// numbers of the samples at which it flips. Those lists are merged, each through a small buffer.
#include "tools/capture/reader.h"

#include <errno.h>
#include <expat.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define NAME_TAG "chnShowName"
#define CORRUPT "%s is corrupt or cut short: %s; save the capture again"

enum {
    MAX_XML_BYTES = 1 << 20,
    DEVICE_CHANNELS = 256, // a byte numbers them
    HEADER_BYTES = 40,     // the signature, samples, rate and two more of 8 bytes
    TRACK_HEADER_BYTES = 16,
    FLIP_BYTES = 5,
    BUFFERED_FLIPS = 1024,
};

typedef struct {
    uint16_t pin;
    uint64_t offset; // of the flips that are not yet buffered
    uint64_t left;   // flips, with those in the buffer
    uint64_t next;   // the sample of the next flip, or the total
    size_t at;
    uint8_t buffer[BUFFERED_FLIPS * FLIP_BYTES];
} track_t;

typedef struct {
    FILE *file;
    XML_Parser parser;
    unsigned depth;
    char *name; // that the XML's text goes to; may be NULL
    uint64_t xml_end;
    char names[DEVICE_CHANNELS][CHANNEL_MAX_NAME];

    uint64_t samples;
    track_t tracks[CAPTURE_PINS];
    size_t track_count;
    uint16_t pins;
    bool started;
} kvdat_t;

static uint64_t little_endian(const uint8_t *bytes, unsigned count)
{
    uint64_t value = 0;
    while (count-- > 0) {
        value = value << 8 | bytes[count];
    }
    return value;
}

static bool read_at(kvdat_t *kvdat, uint64_t offset, uint8_t *bytes, size_t count)
{
    return fseeko(kvdat->file, (off_t)offset, SEEK_SET) == 0 &&
           fread(bytes, 1, count, kvdat->file) == count;
}

static void begin_element(void *user, const char *tag, const char **attributes)
{
    (void)attributes;
    kvdat_t *kvdat = user;
    kvdat->depth++;
    kvdat->name = NULL;
    if (strncmp(tag, NAME_TAG, strlen(NAME_TAG)) == 0) {
        char *end;
        unsigned long channel = strtoul(tag + strlen(NAME_TAG), &end, 10);
        if (end > tag + strlen(NAME_TAG) && *end == '\0' && channel < DEVICE_CHANNELS) {
            kvdat->name = kvdat->names[channel];
        }
    }
}

static void take_text(void *user, const char *text, int length)
{
    char *name = ((kvdat_t *)user)->name;
    if (name != NULL) {
        size_t used = strlen(name);
        snprintf(name + used, CHANNEL_MAX_NAME - used, "%.*s", length, text);
    }
}

// What follows the root element is no XML.
static void end_element(void *user, const char *tag)
{
    (void)tag;
    kvdat_t *kvdat = user;
    kvdat->name = NULL;
    if (--kvdat->depth == 0) {
        kvdat->xml_end = (uint64_t)(XML_GetCurrentByteIndex(kvdat->parser) +
                                    XML_GetCurrentByteCount(kvdat->parser));
        XML_StopParser(kvdat->parser, XML_FALSE);
    }
}

static bool read_names(reader_t *reader, problem_t *problem)
{
    kvdat_t *kvdat = reader->state;
    XML_SetUserData(kvdat->parser, kvdat);
    XML_SetElementHandler(kvdat->parser, begin_element, end_element);
    XML_SetCharacterDataHandler(kvdat->parser, take_text);
    char block[4096];
    for (size_t total = 0; total < MAX_XML_BYTES; total += sizeof block) {
        size_t count = fread(block, 1, sizeof block, kvdat->file);
        if (XML_Parse(kvdat->parser, block, (int)count, count == 0) != XML_STATUS_OK ||
            count == 0) {
            break;
        }
    }
    return kvdat->xml_end != 0 ||
           PROBLEM(problem,
                   "%s does not start with the XML settings of a KingST capture; save it again, or "
                   "export it as CSV",
                   reader->path);
}

static bool advance(reader_t *reader, track_t *track, problem_t *problem)
{
    kvdat_t *kvdat = reader->state;
    if (track->at % BUFFERED_FLIPS == 0) {
        size_t bytes = (track->left < BUFFERED_FLIPS ? track->left : BUFFERED_FLIPS) * FLIP_BYTES;
        if (!read_at(kvdat, track->offset, track->buffer, bytes)) {
            return PROBLEM(problem, CORRUPT, reader->path, "a channel's edges cannot be read");
        }
        track->offset += bytes;
        reader->bytes_done += bytes;
    }
    uint64_t last = track->next;
    track->next =
        little_endian(track->buffer + track->at % BUFFERED_FLIPS * FLIP_BYTES, FLIP_BYTES);
    bool is_in_order = track->at++ == 0 || track->next > last;
    // The list ends with the total, which is no edge.
    bool fits = --track->left == 0 ? track->next == kvdat->samples : track->next < kvdat->samples;
    return (is_in_order && fits) ||
           PROBLEM(problem, CORRUPT, reader->path, "a channel's edges are out of order");
}

static bool add_track(reader_t *reader, uint64_t *offset, problem_t *problem)
{
    kvdat_t *kvdat = reader->state;
    uint8_t header[TRACK_HEADER_BYTES];
    if (!read_at(kvdat, *offset, header, sizeof header) || memcmp(header, "##D", 4) != 0) {
        return PROBLEM(problem, CORRUPT, reader->path, "a channel has no header");
    }
    uint64_t first = *offset + sizeof header;
    uint64_t flips = little_endian(header + 8, 8);
    if (flips == 0 || flips > (reader->bytes_total - first) / FLIP_BYTES) {
        return PROBLEM(problem, CORRUPT, reader->path, "a channel lacks some of its edges");
    }
    *offset = first + flips * FLIP_BYTES;

    char *name = kvdat->names[header[4]];
    if (name[0] == '\0') {
        snprintf(name, CHANNEL_MAX_NAME, "Channel %u", header[4]);
    }
    uint16_t pin = (uint16_t)channels_add(&reader->channels, name);
    if (pin == 0) {
        return true;
    }
    track_t *track = &kvdat->tracks[kvdat->track_count++];
    *track = (track_t){.pin = pin, .offset = first, .left = flips};
    kvdat->pins |= header[5] != 0 ? pin : 0;
    return advance(reader, track, problem);
}

static bool kvdat_open(reader_t *reader, problem_t *problem)
{
    kvdat_t *kvdat = reader->state;
    kvdat->file = fopen(reader->path, "rb");
    kvdat->parser = kvdat->file != NULL ? XML_ParserCreate(NULL) : NULL;
    if (kvdat->parser == NULL) {
        return PROBLEM(problem, "cannot read %s: %s", reader->path, strerror(errno));
    }
    if (!read_names(reader, problem)) {
        return false;
    }
    uint64_t offset = kvdat->xml_end + strlen("\r\n");
    uint8_t header[HEADER_BYTES];
    if (!read_at(kvdat, offset, header, sizeof header) || memcmp(header, "kvdat\0\0", 8) != 0) {
        return PROBLEM(problem,
                       "%s has no samples in the form that KingST's version 3.6 saves; export the "
                       "capture as CSV",
                       reader->path);
    }
    kvdat->samples = little_endian(header + 8, 8);
    uint64_t rate = little_endian(header + 16, 8);
    reader->tick_seconds = rate != 0 ? 1 / (double)rate : 0;
    for (offset += sizeof header; offset < reader->bytes_total;) {
        if (!add_track(reader, &offset, problem)) {
            return false;
        }
    }
    return true;
}

static capture_result_t kvdat_next(reader_t *reader, capture_sample_t *sample, problem_t *problem)
{
    kvdat_t *kvdat = reader->state;
    track_t *end = kvdat->tracks + kvdat->track_count;
    uint64_t now = kvdat->started ? kvdat->samples : 0;
    for (const track_t *track = kvdat->tracks; track < end; track++) {
        now = track->next < now ? track->next : now;
    }
    if (now == kvdat->samples) {
        return CAPTURE_END;
    }
    for (track_t *track = kvdat->tracks; track < end; track++) {
        if (track->next != now) {
            continue;
        }
        kvdat->pins ^= track->pin;
        if (!advance(reader, track, problem)) {
            return CAPTURE_FAILED;
        }
    }
    kvdat->started = true;
    sample->time = (double)now;
    sample->pins = kvdat->pins;
    return CAPTURE_MORE;
}

static void kvdat_close(reader_t *reader)
{
    kvdat_t *kvdat = reader->state;
    XML_ParserFree(kvdat->parser);
    if (kvdat->file != NULL) {
        fclose(kvdat->file);
    }
}

const reader_format_t reader_kvdat = {sizeof(kvdat_t), false, kvdat_open, kvdat_next, kvdat_close};
