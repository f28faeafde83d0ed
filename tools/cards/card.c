#include "app/lists.h"
#include "tools/cards/readers.h"
#include "tools/cards/xml_values.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHIP_ROW(name, ...) {name, .codes = __VA_ARGS__},

const card_chip_t card_chips[] = {HS_CARD_CHIPS(CHIP_ROW){0}};

static void make_plain(char *text)
{
    for (; *text != '\0'; text++) {
        *text = (char)(*text >= ' ' && *text <= '~' ? *text : '?');
    }
}

void card_note(card_notes_t *notes, const char *format, ...)
{
    if (notes->count == CARD_MAX_NOTES) {
        return;
    }
    char *line = notes->lines[notes->count++];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, CARD_NOTE_SIZE, format, arguments);
    va_end(arguments);
    make_plain(line);
}

void card_name_chip(card_t *card, card_maker_t maker, unsigned code)
{
    snprintf(card->chip, sizeof card->chip, "code %u", code);
    for (const card_chip_t *chip = card_chips; chip->name != NULL; chip++) {
        if (chip->codes[maker] == (int)code) {
            snprintf(card->chip, sizeof card->chip, "%s", chip->name);
        }
    }
}

bool card_check_panel(const card_t *card, problem_t *problem)
{
    const unsigned longest_side = 1024;
    if (card->width == 0 || card->width > longest_side || card->height > longest_side ||
        card->scan == 0 || card->scan > card->height) {
        return PROBLEM(problem,
                       "it describes %ux%u pixels at 1/%u scan, which is no panel; ask for the "
                       "file again",
                       card->width, card->height, card->scan);
    }
    return card->scan <= HS_MAP_MAX_LINES ||
           PROBLEM(problem, "its panel has 1/%u scan, and no more than %d lines can be driven",
                   card->scan, HS_MAP_MAX_LINES);
}

bool card_start_table(card_t *card, size_t positions)
{
    if (positions == 0 || positions > HS_MAP_MAX_POSITIONS) {
        card_note(&card->left_out, "the pixel table: it has %zu positions, and a map takes 1 to %d",
                  positions, HS_MAP_MAX_POSITIONS);
        return false;
    }
    card->positions = (unsigned)positions;
    memset(card->table, 0xFF, positions * 2 * card->scan * sizeof card->table[0]);
    return true;
}

// It grows as it reads, since a pipe does not tell its size.
static bool read_whole(FILE *stream, uint8_t **bytes, size_t *size, problem_t *problem)
{
    for (size_t room = 4096; room <= CARD_MAX_BYTES; room *= 2) {
        uint8_t *larger = realloc(*bytes, room);
        if (larger == NULL) {
            return PROBLEM(problem, "out of memory");
        }
        *bytes = larger;
        *size += fread(larger + *size, 1, room - *size, stream);
        if (*size < room) {
            return !ferror(stream) || PROBLEM(problem, "cannot read it: %s", strerror(errno));
        }
    }
    return PROBLEM(problem, CARD_TOO_LARGE, CARD_MAX_BYTES >> 20);
}

static bool read_any(card_bytes_t file, card_t *card, problem_t *problem)
{
    if (novastar_is_zip(file)) {
        return novastar_read_zip(file, card, problem);
    }
    if (colorlight_is_card(file)) {
        return colorlight_read(file, card, problem);
    }
    if (xml_looks_like(file.bytes, file.size)) {
        card->format = "rcfg";
        return novastar_read_xml(file, card, problem);
    }
    return PROBLEM(problem,
                   "%s; give NovaStar's .rcfgx or .rcfg, or Colorlight's .rcvbp, unpacked and "
                   "saved with no password",
                   file.size == 0 ? "the file is empty" : "it is encrypted, or in another format");
}

card_t *card_read(const char *path, problem_t *problem)
{
    FILE *stream = fopen(path, "rb");
    if (stream == NULL) {
        problem_set(problem, "cannot read %s: %s", path, strerror(errno));
        return NULL;
    }
    card_t *card = calloc(1, sizeof *card);
    uint8_t *bytes = NULL;
    size_t size = 0;
    bool ok = card != NULL ? read_whole(stream, &bytes, &size, problem)
                           : PROBLEM(problem, "out of memory");
    fclose(stream);
    if (ok) {
        memset(card->registers, 0xFF, sizeof card->registers); // HS_REG_DEFAULT
        ok = read_any((card_bytes_t){bytes, size}, card, problem);
        make_plain(card->chip);
        make_plain(card->rows);
    }
    free(bytes);
    if (!ok) {
        problem_set(problem, "%s: %s", path, problem->text);
        free(card);
        return NULL;
    }
    return card;
}
