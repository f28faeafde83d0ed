// A value change dump (IEEE 1364). Each bit of a vector is a channel; x and z read as low.
#include "tools/capture/reader.h"

#include "tools/formats/text_input.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_CODE = 32,
    MAX_BITS = 64, // of a vector, from the lowest, that can be pins
    MAX_FIELDS = 6,
};

typedef struct {
    char code[MAX_CODE];
    size_t bit; // from the right of a value
    uint16_t pin;
} wire_t;

typedef struct {
    text_input_t *input;
    char *rest; // of the line
    bool failed;
    char scope[CHANNEL_MAX_NAME]; // "top.panel."
    size_t unnamed_scopes;        // those too deep for `scope`
    wire_t wires[CAPTURE_PINS];
    size_t wire_count;

    unsigned long long time;
    uint16_t pins;
    bool has_values; // at `time`
} vcd_t;

// What stands between a keyword and its $end.
typedef struct {
    char fields[MAX_FIELDS][CHANNEL_MAX_NAME];
} section_t;

static bool refuse(const reader_t *reader, const char *what, const char *token, problem_t *problem)
{
    vcd_t *vcd = reader->state;
    if (!vcd->failed) {
        problem_set(problem, "%s:%zu: %s%.40s; the VCD is cut short or corrupt, so export it again",
                    reader->path, text_input_line_number(vcd->input), what, token);
    }
    vcd->failed = true;
    return false;
}

// NULL at the end, or with `failed` set. It lasts until the next call.
static char *next_token(reader_t *reader, problem_t *problem)
{
    vcd_t *vcd = reader->state;
    for (;;) {
        while (vcd->rest != NULL && isspace((unsigned char)*vcd->rest)) {
            vcd->rest++;
        }
        if (vcd->rest != NULL && *vcd->rest != '\0') {
            break;
        }
        text_result_t result = text_input_read(vcd->input, &vcd->rest, problem);
        if (result != TEXT_LINE) {
            vcd->failed = result == TEXT_FAILED;
            vcd->rest = NULL;
            return NULL;
        }
        reader->bytes_done += strlen(vcd->rest) + 1;
    }
    char *token = vcd->rest;
    vcd->rest += strcspn(token, " \t\f");
    if (*vcd->rest != '\0') {
        *vcd->rest++ = '\0';
    }
    return token;
}

static bool read_section(reader_t *reader, section_t *section, problem_t *problem)
{
    *section = (section_t){0};
    for (size_t count = 0;; count++) {
        const char *token = next_token(reader, problem);
        if (token == NULL) {
            return refuse(reader, "a section has no $end", "", problem);
        }
        if (strcmp(token, "$end") == 0) {
            return true;
        }
        if (count < MAX_FIELDS) {
            snprintf(section->fields[count], CHANNEL_MAX_NAME, "%s", token);
        }
    }
}

static void enter_scope(vcd_t *vcd, const char *name)
{
    size_t used = strlen(vcd->scope);
    size_t length = strlen(name);
    if (vcd->unnamed_scopes > 0 || used + length + 2 > sizeof vcd->scope / 2) {
        vcd->unnamed_scopes++;
        return;
    }
    for (size_t i = 0; i < length; i++) {
        vcd->scope[used + i] = (char)(name[i] == '.' ? '_' : name[i]);
    }
    memcpy(vcd->scope + used + length, ".", 2);
}

static void leave_scope(vcd_t *vcd)
{
    if (vcd->unnamed_scopes > 0) {
        vcd->unnamed_scopes--;
        return;
    }
    size_t length = strlen(vcd->scope);
    length -= length > 0; // its own dot
    while (length > 0 && vcd->scope[length - 1] != '.') {
        length--;
    }
    vcd->scope[length] = '\0';
}

static void add_wire(reader_t *reader, const char *name, const char *code, size_t bit)
{
    vcd_t *vcd = reader->state;
    unsigned pin = channels_match(&reader->channels, name);
    for (size_t i = 0; i < vcd->wire_count; i++) {
        const wire_t *wire = &vcd->wires[i];
        if (wire->pin == pin && wire->bit == bit && strcmp(wire->code, code) == 0) {
            return; // the same net, seen from another scope
        }
    }
    if (channels_add(&reader->channels, name) != 0) {
        wire_t *wire = &vcd->wires[vcd->wire_count++];
        *wire = (wire_t){.bit = bit, .pin = (uint16_t)pin};
        memcpy(wire->code, code, strlen(code) + 1);
    }
}

// The fields are a type, a width, a code and a name, which may have spaces or a range in it.
static bool add_variable(reader_t *reader, const section_t *section, problem_t *problem)
{
    const vcd_t *vcd = reader->state;
    const char *code = section->fields[2];
    long width = strtol(section->fields[1], NULL, 10);
    if (width < 0 || section->fields[3][0] == '\0' || strlen(code) >= MAX_CODE) {
        return refuse(reader, "a $var is malformed", "", problem);
    }
    if (strncmp(section->fields[0], "real", strlen("real")) == 0) {
        return true;
    }
    char name[5 * CHANNEL_MAX_NAME];
    bool has_space = section->fields[4][0] != '\0' && section->fields[4][0] != '[';
    snprintf(name, sizeof name, "%s%s%s%s%s", vcd->scope, section->fields[3], has_space ? " " : "",
             section->fields[4], section->fields[5]);
    if (width == 1) {
        add_wire(reader, name, code, 0);
        return true;
    }
    long left = width - 1;
    long right = 0;
    char *range = strrchr(name, '[');
    if (range != NULL && strchr(range, ':') != NULL) {
        left = strtol(range + 1, NULL, 10);
        right = strtol(strchr(range, ':') + 1, NULL, 10) % INT32_MAX;
        *range = '\0';
    }
    for (long bit = 0; bit < width && bit < MAX_BITS; bit++) {
        char bit_name[sizeof name + 32];
        snprintf(bit_name, sizeof bit_name, "%s[%ld]", name,
                 left < right ? right - bit : right + bit);
        add_wire(reader, bit_name, code, (size_t)bit);
    }
    return true;
}

static void set_timescale(reader_t *reader, const section_t *section)
{
    char *unit;
    double count = strtod(section->fields[0], &unit);
    double seconds = count * reader_unit_seconds(*unit != '\0' ? unit : section->fields[1]);
    reader->tick_seconds = seconds > 0 && seconds <= 100 ? seconds : 0;
}

static bool vcd_open(reader_t *reader, problem_t *problem)
{
    vcd_t *vcd = reader->state;
    vcd->input = text_input_open(reader->path, CAPTURE_MAX_BYTES, problem);
    if (vcd->input == NULL) {
        return false;
    }
    for (const char *token; (token = next_token(reader, problem)) != NULL;) {
        if (token[0] != '$') {
            continue; // sigrok-cli can put a line of its own first
        }
        char keyword[32];
        snprintf(keyword, sizeof keyword, "%s", token + 1);
        section_t section;
        if (!read_section(reader, &section, problem) ||
            (strcmp(keyword, "var") == 0 && !add_variable(reader, &section, problem))) {
            return false;
        }
        if (strcmp(keyword, "scope") == 0) {
            enter_scope(vcd, section.fields[1]);
        } else if (strcmp(keyword, "upscope") == 0) {
            leave_scope(vcd);
        } else if (strcmp(keyword, "timescale") == 0) {
            set_timescale(reader, &section);
        } else if (strcmp(keyword, "enddefinitions") == 0) {
            return true;
        }
    }
    return refuse(reader, "there is no $enddefinitions", "", problem);
}

// "1!", or "b1010 !", or a real or a string, which no pin can be.
static bool take_value(reader_t *reader, const char *token, problem_t *problem)
{
    static const char levels[] = "01xXzZuUwWlLhH-";
    vcd_t *vcd = reader->state;
    bool is_scalar = strchr(levels, token[0]) != NULL;
    bool is_vector = token[0] == 'b' || token[0] == 'B';
    const char *digits = is_vector ? token + 1 : token;
    size_t length = is_vector ? strlen(digits) : is_scalar;
    if (is_vector ? strspn(digits, levels) != length
                  : !is_scalar && strchr("rRsS", token[0]) == NULL) {
        return refuse(reader, "this is no value: ", token, problem);
    }
    uint64_t value = 0;
    for (size_t i = 0; i < length; i++) {
        value = value << 1 | (digits[i] == '1' || digits[i] == 'h' || digits[i] == 'H');
    }
    const char *code = is_scalar ? token + 1 : next_token(reader, problem);
    if (code == NULL || code[0] == '\0') {
        return refuse(reader, "a value names no signal", "", problem);
    }
    for (size_t i = 0; i < vcd->wire_count; i++) {
        const wire_t *wire = &vcd->wires[i];
        if (wire->code[0] == code[0] && strcmp(wire->code, code) == 0) {
            vcd->pins &= (uint16_t)~wire->pin;
            vcd->pins |= (value >> wire->bit & 1) != 0 ? wire->pin : 0;
        }
    }
    vcd->has_values = true;
    return true;
}

static bool take_time(reader_t *reader, const char *token, problem_t *problem)
{
    vcd_t *vcd = reader->state;
    char *end;
    unsigned long long time = strtoull(token + 1, &end, 10);
    if (!isdigit((unsigned char)token[1]) || *end != '\0') {
        return refuse(reader, "this is no time: ", token, problem);
    }
    if (time < vcd->time) {
        return refuse(reader, "time goes back at ", token, problem);
    }
    vcd->time = time;
    return true;
}

static capture_result_t vcd_next(reader_t *reader, capture_sample_t *sample, problem_t *problem)
{
    vcd_t *vcd = reader->state;
    unsigned long long time = vcd->time;
    for (const char *token; !vcd->failed && (token = next_token(reader, problem)) != NULL;) {
        if (token[0] == '#') {
            if (take_time(reader, token, problem) && vcd->has_values && vcd->time != time) {
                break;
            }
            time = vcd->time;
        } else if (strcmp(token, "$comment") == 0) {
            section_t ignored;
            read_section(reader, &ignored, problem);
        } else if (token[0] != '$') { // $dumpvars and its kin only wrap values
            take_value(reader, token, problem);
        }
    }
    if (vcd->failed || !vcd->has_values) {
        return vcd->failed ? CAPTURE_FAILED : CAPTURE_END;
    }
    vcd->has_values = false;
    sample->time = (double)time;
    sample->pins = vcd->pins;
    return CAPTURE_MORE;
}

static void vcd_close(reader_t *reader)
{
    text_input_close(((vcd_t *)reader->state)->input);
}

const reader_format_t reader_vcd = {sizeof(vcd_t), false, vcd_open, vcd_next, vcd_close};
