// A group carries six gray values: red, green and blue for the upper and the lower lane. It has
// to hold one bit of each in every clock, so encoding it transposes a 6 x 16 matrix of bits.
//
// The tables do the first step: with a free bit beside each gray bit, two values merge by one add.
// That leaves three words, whose halves hold eight 2-bit fields, one for each word of the group.
// Two more steps interleave the three, on all fields at once.

// Firmware is mostly built for size or for debugging, which would cost a third of the speed. For
// Xtensa, GCC would also order the code for loads that take a cycle less than the ESP32's, and
// spend registers on what the pointers will be after each loop.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC push_options
#ifdef __XTENSA__
#pragma GCC optimize("O2", "no-schedule-insns", "no-schedule-insns2", "no-tree-ter",               \
                     "no-tree-scev-cprop", "no-move-loop-invariants")
#else
#pragma GCC optimize("O2", "sched-pressure")
#endif
#endif

#include "encoder.h"

#include "error.h"
#include "look_up.h"

// At 13.33 MHz a half this size plays for 307 us: time for a refill, and for WiFi to delay it.
#define DEFAULT_HALF_BYTES 8192U

#define GREEN 1
#define EVEN_FIELDS 0x33333333U
#define EVEN_NIBBLES 0x0F0F0F0FU
#define COLOR_BITS HS_BOTH_CLOCKS(HS_HUB75_COLOR_BITS)

hs_err_t hs_encoder_init(hs_encoder_t *encoder, hs_ring_engine_t *engine, hs_ring_sizes_t sizes,
                         hs_scan_runs_t runs, const hs_setup_t *setup)
{
    const uint32_t chips = setup->layout->positions / HS_CHANNELS;
    const uint32_t round_bytes = chips * HS_GROUP_BYTES;
    const uint32_t frame_rounds = setup->layout->panel.scan * HS_CHANNELS;
    const float lines = setup->config->ring_lines;
    uint32_t rounds = (DEFAULT_HALF_BYTES + round_bytes / 2) / round_bytes;
    if (lines != 0.0F) {
        if (!(lines >= 1.0F / HS_CHANNELS && lines <= (float)HS_HUB75_MAX_SCAN)) {
            return HS_REFUSE("ring_lines: out of range; use 1/16 (one latch round) to %d, or 0 for "
                             "the default",
                             HS_HUB75_MAX_SCAN);
        }
        rounds = (uint32_t)(lines * HS_CHANNELS * 2 + 1) / 2;
    }
    *encoder = (hs_encoder_t){
        .ring = &engine->ring,
        .source = setup->source,
        .format = setup->config->format,
        .chips = chips,
        .swap = setup->soc->swaps_half_words,
        .runs = runs,
        .frame_rounds = frame_rounds,
        .half_rounds = rounds < frame_rounds ? rounds : frame_rounds,
    };
    hs_raise(&encoder->latch, 1, 1U << HS_BIT_LAT, encoder->swap);
    engine->base.ring_lines = (float)encoder->half_rounds / HS_CHANNELS;
    engine->base.frame_clocks = frame_rounds * chips * HS_GRAY_BITS;
    sizes.lines = encoder->half_rounds * round_bytes;
    return hs_ring_engine_init(engine, sizes, setup);
}

uint32_t hs_encoder_spread(uint16_t gray, size_t color, uint32_t swap)
{
    uint32_t spread = 0;
    for (uint32_t clock = 0; clock < HS_GRAY_BITS; clock++) {
        const uint32_t bit = (uint32_t)gray >> (HS_GRAY_BITS - 1 - clock) & 1;
        hs_raise(&spread, clock & 1, bit << 2 * (clock / 2), swap);
    }
    return color == GREEN ? spread << 1 : spread;
}

// Exchanges the odd parts of `a` with the even parts of `b`.
HS_INLINE void interleave(uint32_t *a, uint32_t *b, uint32_t even_parts, unsigned part_bits)
{
    const uint32_t difference = (*a >> part_bits ^ *b) & even_parts;
    *b ^= difference;
    *a ^= difference << part_bits;
}

// Each byte of `bytes` is one clock's colours; its low bytes belong to word k, its high to k + 4.
HS_INLINE void emit(uint32_t *out, size_t k, uint32_t bytes, const uint32_t *scan, uint32_t steady)
{
    const uint32_t first_scan = scan != NULL ? scan[k] : steady;
    const uint32_t first = bytes & COLOR_BITS;
    const uint32_t high_bytes = bytes >> 8;
    const uint32_t first_word = first | first_scan;
    const uint32_t second_scan = scan != NULL ? scan[k + 4] : steady;
    out[k] = first_word;
    out[k + 4] = (high_bytes & COLOR_BITS) | second_scan;
}

// The scan's words come from `scan`, or are all `steady` if that is NULL.
HS_INLINE void encode_group(uint32_t *out, hs_colors_t colors, const uint32_t *scan,
                            uint32_t steady)
{
    uint32_t word0 = colors.upper;
    uint32_t word1 = colors.lower;
    interleave(&word0, &word1, EVEN_FIELDS, 2);

    // Blue has no partner. What rides along in its place lands outside COLOR_BITS.
    uint32_t word2 = hs_both_blues(colors);
    uint32_t word3 = word2 >> 2;
    interleave(&word0, &word2, EVEN_NIBBLES, 4);
    emit(out, 0, word0, scan, steady);
    emit(out, 2, word2, scan, steady);

    interleave(&word1, &word3, EVEN_NIBBLES, 4);
    emit(out, 1, word1, scan, steady);
    emit(out, 3, word3, scan, steady);
}

HS_INLINE uint32_t fewer(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

// `last` is the group before the first, so that stepping on can fill the wait for the pixels.
HS_INLINE void encode_groups(uint32_t **last, const uint8_t **next_pixels, const uint32_t *table,
                             const uint32_t *scan, uint32_t groups, bool is_565, bool is_steady)
{
    const uint32_t steady = *scan;
    uint32_t *out = *last;
    const uint8_t *pixels = *next_pixels;
    for (; groups != 0; groups--) {
        const uint32_t pair = is_565 ? hs_load_pair(pixels) : 0;
        out += HS_GROUP_WORDS;
        pixels += is_565 ? 4 : 0;
        const hs_colors_t colors =
            is_565 ? hs_look_up_565(pair, table) : hs_look_up_888(pixels, table);
        pixels += is_565 ? 0 : 6;
        encode_group(out, colors, is_steady ? NULL : scan, steady);
        scan += HS_GROUP_WORDS;
    }
    *last = out;
    *next_pixels = pixels;
}

// The groups must not pass the end of the suffix.
HS_INLINE void encode_rows(const hs_encoder_t *encoder, uint32_t *out, uint32_t groups,
                           const uint8_t *pixels, const uint32_t *table, bool is_565)
{
    const hs_scan_runs_t runs = encoder->runs;
    const uint32_t *next = encoder->scan;
    uint32_t *last = out - HS_GROUP_WORDS;
    uint32_t row = runs.row_groups - encoder->row_groups_done;
    uint32_t steady = runs.steady_groups - fewer(encoder->row_groups_done, runs.steady_groups);
    do {
        const uint32_t *scan = next;
        row = fewer(row, groups);
        steady = fewer(steady, groups);
        groups -= row;
        const uint32_t *gap = scan + steady * HS_GROUP_WORDS;
        next = scan + row * HS_GROUP_WORDS;
        const uint32_t gap_groups = row - steady;
        encode_groups(&last, &pixels, table, scan, steady, is_565, true);
        encode_groups(&last, &pixels, table, gap, gap_groups, is_565, false);
        row = runs.row_groups;
        steady = runs.steady_groups;
    } while (groups > 0);
}

// Not inlined, since the loops need every register.
HS_ISR __attribute__((noinline)) static void encode_565(const hs_encoder_t *encoder, uint32_t *out,
                                                        uint32_t groups, const uint8_t *pixels,
                                                        const uint32_t *table)
{
    encode_rows(encoder, out, groups, pixels, table, true);
}

HS_ISR __attribute__((noinline)) static void encode_888(const hs_encoder_t *encoder, uint32_t *out,
                                                        uint32_t groups, const uint8_t *pixels,
                                                        const uint32_t *table)
{
    encode_rows(encoder, out, groups, pixels, table, false);
}

HS_INLINE void encode_pixels(hs_encoder_t *encoder, uint32_t *out, uint32_t groups,
                             const uint8_t *pixels, const uint32_t *table)
{
    do {
        const uint32_t to_end = (uint32_t)(encoder->suffix_end - encoder->scan) / HS_GROUP_WORDS;
        const uint32_t count = fewer(groups, to_end);
        if (encoder->format == HS_RGB565) {
            encode_565(encoder, out, count, pixels, table);
            pixels += count * HS_HUB75_LANES * 2;
        } else {
            encode_888(encoder, out, count, pixels, table);
            pixels += count * HS_HUB75_LANES * 3;
        }
        if (count == to_end) {
            hs_encoder_rewind(encoder);
        } else {
            encoder->scan += count * HS_GROUP_WORDS;
            encoder->row_groups_done =
                (encoder->row_groups_done + count) % encoder->runs.row_groups;
        }
        groups -= count;
        out += count * HS_GROUP_WORDS;
    } while (groups > 0);
}

// A whole upload is black or none of it, so this need not keep track of the rows.
HS_INLINE void copy_scan(hs_encoder_t *encoder, uint32_t *out, const uint32_t *end)
{
    const uint32_t *suffix = encoder->ring->suffix.words;
    const uint32_t *scan = encoder->scan;
    for (; out != end; out += HS_GROUP_WORDS) {
        hs_copy_group(out, scan);
        scan += HS_GROUP_WORDS;
        scan = scan == encoder->suffix_end ? suffix : scan;
    }
    encoder->scan = scan;
}

HS_ISR void hs_encode(hs_encoder_t *encoder, uint32_t *out, const uint8_t *pixels,
                      const uint32_t *table, uint32_t rounds)
{
    const uint32_t round_words = encoder->chips * HS_GROUP_WORDS;
    uint32_t *end = out + rounds * round_words;
    if (pixels == NULL) {
        copy_scan(encoder, out, end);
    } else {
        encode_pixels(encoder, out, rounds * encoder->chips, pixels, table);
    }

    // From both ends, so that each load fills the other's wait.
    const uint32_t latch = encoder->latch;
    for (uint32_t *early = out + round_words; early <= end;
         early += round_words, end -= round_words) {
        const uint32_t words[] = {early[-1], end[-1]};
        early[-1] = words[0] | latch;
        end[-1] = words[1] | latch;
    }
}

HS_ISR bool hs_encoder_upload(hs_encoder_t *encoder, hs_segment_t *segment, const hs_job_t *job)
{
    const uint32_t round_words = encoder->chips * HS_GROUP_WORDS;
    const uint32_t left = encoder->frame_rounds - encoder->round;
    const uint32_t rounds = left < encoder->half_rounds ? left : encoder->half_rounds;
    if (encoder->round == 0) {
        hs_encoder_rewind(encoder);
    }
    for (uint32_t done = 0; done < rounds;) {
        const uint32_t in_line = encoder->round % HS_CHANNELS;
        const uint32_t to_line_end = HS_CHANNELS - in_line;
        const uint32_t count = rounds - done < to_line_end ? rounds - done : to_line_end;
        uint32_t *out = segment->lines.words + done * round_words;
        if (job == NULL) {
            hs_encode(encoder, out, NULL, NULL, count);
        } else {
            if (in_line == 0) {
                encoder->line =
                    hs_source_line(encoder->source, job->picture, encoder->round / HS_CHANNELS);
            }
            hs_encode(encoder, out,
                      encoder->line + in_line * (encoder->source->line_bytes / HS_CHANNELS),
                      job->table, count);
        }
        encoder->round += count;
        done += count;
    }
    hs_ring_add(encoder->ring, segment, segment->lines, rounds * round_words * 4);
    segment->phase = hs_encoder_phase(encoder);
    segment->is_mid_frame = rounds < left;
    encoder->round = segment->is_mid_frame ? encoder->round : 0;
    return !segment->is_mid_frame;
}

#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC pop_options
#endif
