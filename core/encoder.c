// A group carries six gray values: red, green and blue for the upper and the lower lane. It has
// to hold one bit of each in every clock, so encoding it transposes a 6 x 16 matrix of bits.
//
// The tables do the first step: with a free bit beside each gray bit, two values merge by one add.
// That leaves three words, whose halves hold eight 2-bit fields, one for each word of the group.
// Two more steps interleave the three, on all fields at once.

// Firmware is mostly built for size or for debugging, which would cost a third of the speed.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC optimize("O2", "sched-pressure")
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
    out[k] = (bytes & COLOR_BITS) | (scan != NULL ? scan[k] : steady);
    out[k + 4] = (bytes >> 8 & COLOR_BITS) | (scan != NULL ? scan[k + 4] : steady);
}

// The scan's words come from `scan`, or are all `steady` if that is NULL.
HS_INLINE void encode_group(uint32_t *out, hs_colors_t colors, const uint32_t *scan,
                            uint32_t steady)
{
    uint32_t word0 = colors.upper;
    uint32_t word1 = colors.lower;
    interleave(&word0, &word1, EVEN_FIELDS, 2);

    // Blue has no partner. What rides along in its place lands outside COLOR_BITS.
    uint32_t word2 = colors.blue;
    interleave(&word0, &word2, EVEN_NIBBLES, 4);
    emit(out, 0, word0, scan, steady);
    emit(out, 2, word2, scan, steady);

    uint32_t word3 = colors.blue >> 2;
    interleave(&word1, &word3, EVEN_NIBBLES, 4);
    emit(out, 1, word1, scan, steady);
    emit(out, 3, word3, scan, steady);
}

HS_INLINE const uint8_t *encode_run(uint32_t *out, const uint32_t *end, const uint8_t *pixels,
                                    const uint32_t *table, const uint32_t *scan, bool is_565,
                                    bool is_steady)
{
    const uint32_t steady = *scan;
    do {
        const hs_colors_t colors =
            is_565 ? hs_look_up_565(pixels, table) : hs_look_up_888(pixels, table);
        encode_group(out, colors, is_steady ? NULL : scan, steady);
        pixels += is_565 ? 4 : 6;
        scan += HS_GROUP_WORDS;
        out += HS_GROUP_WORDS;
    } while (out != end);
    return pixels;
}

HS_INLINE uint32_t *run_end(uint32_t *out, uint32_t *end, ptrdiff_t words)
{
    return words < end - out ? out + words : end;
}

HS_INLINE void next_row(hs_encoder_t *encoder)
{
    if (encoder->scan == encoder->suffix_end) {
        hs_encoder_rewind(encoder);
        return;
    }
    encoder->steady_end = encoder->scan + encoder->runs.steady_words;
    const uint32_t left = (uint32_t)(encoder->suffix_end - encoder->steady_end);
    encoder->gap_end =
        encoder->steady_end + (left < encoder->runs.gap_words ? left : encoder->runs.gap_words);
}

HS_INLINE void encode_words(hs_encoder_t *encoder, uint32_t *out, uint32_t *end,
                            const uint8_t *pixels, const uint32_t *table, bool is_565)
{
    do {
        const uint32_t *scan = encoder->scan;
        if (scan < encoder->steady_end) {
            uint32_t *stop = run_end(out, end, encoder->steady_end - scan);
            encoder->scan += stop - out;
            pixels = encode_run(out, stop, pixels, table, scan, is_565, true);
            out = stop;
        } else {
            uint32_t *stop = run_end(out, end, encoder->gap_end - scan);
            encoder->scan += stop - out;
            if (encoder->scan == encoder->gap_end) {
                next_row(encoder);
            }
            pixels = encode_run(out, stop, pixels, table, scan, is_565, false);
            out = stop;
        }
    } while (out != end);
}

// A whole upload is black or none of it, so this need not keep track of the rows.
HS_INLINE void copy_scan(hs_encoder_t *encoder, uint32_t *out, const uint32_t *end)
{
    const uint32_t *suffix = encoder->ring->suffix.words;
    const uint32_t *scan = encoder->scan;
    for (; out != end; out++) {
        *out = *scan++;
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
    } else if (encoder->format == HS_RGB565) {
        encode_words(encoder, out, end, pixels, table, true);
    } else {
        encode_words(encoder, out, end, pixels, table, false);
    }

    uint32_t latch = 0;
    hs_raise(&latch, 1, 1U << HS_BIT_LAT, encoder->swap);
    for (; out != end; out += round_words) {
        out[round_words - 1] |= latch;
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
