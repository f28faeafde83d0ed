#include "tools/capture/uploads.h"

#include <stdlib.h>
#include <string.h>

static unsigned upload_latches(const uploads_t *uploads)
{
    return uploads->survey->scan * MODEL_CHIP_OUTPUTS;
}

static uint16_t *line_at(const uploads_t *uploads, unsigned half, unsigned line)
{
    const survey_t *survey = uploads->survey;
    size_t y = (size_t)half * survey->scan + line;
    return uploads->picture + y * survey->chips * MODEL_CHIP_OUTPUTS * 3;
}

bool uploads_init(uploads_t *uploads, const survey_t *survey, upload_fn *on_upload, void *user)
{
    *uploads = (uploads_t){survey, on_upload, user, .stray_latches = survey->stray_latches};
    size_t values = (size_t)upload_latches(uploads) * survey->chips * MODEL_LANES;
    uploads->picture = calloc(values + 1, sizeof *uploads->picture);
    return uploads->picture != NULL;
}

void uploads_free(uploads_t *uploads)
{
    free(uploads->picture);
}

static bool give(const uploads_t *uploads, uint64_t index, bool is_unfinished, problem_t *problem)
{
    upload_t upload = {index, uploads->survey->chips * MODEL_CHIP_OUTPUTS,
                       2 * uploads->survey->scan, uploads->picture, is_unfinished};
    return uploads->on_upload == NULL || uploads->on_upload(uploads->user, &upload, problem);
}

bool uploads_take(uploads_t *uploads, const uint16_t *round, problem_t *problem)
{
    const survey_t *survey = uploads->survey;
    if (uploads->stray_latches > 0 || survey->scan == 0 || survey->chips == 0) {
        uploads->stray_latches -= uploads->stray_latches > 0;
        return true;
    }
    unsigned latch = (unsigned)(uploads->latches++ % upload_latches(uploads));
    for (unsigned lane = 0; lane < MODEL_LANES; lane++) {
        uint16_t *line = line_at(uploads, lane / 3, latch / MODEL_CHIP_OUTPUTS);
        for (size_t chip = 0; (survey->lanes >> lane & 1) != 0 && chip < survey->chips; chip++) {
            size_t x = chip * MODEL_CHIP_OUTPUTS + latch % MODEL_CHIP_OUTPUTS;
            line[x * 3 + lane % 3] = round[chip * MODEL_LANES + lane];
        }
    }
    return latch + 1 < upload_latches(uploads) || give(uploads, uploads->count++, false, problem);
}

void uploads_restart(uploads_t *uploads)
{
    uploads->latches = uploads->stray_latches = 0;
}

unsigned uploads_unfinished_lines(const uploads_t *uploads)
{
    if (uploads->latches == 0) {
        return 0;
    }
    return (unsigned)(uploads->latches % upload_latches(uploads)) / MODEL_CHIP_OUTPUTS;
}

bool uploads_give_unfinished(uploads_t *uploads, problem_t *problem)
{
    unsigned lines = uploads_unfinished_lines(uploads);
    if (lines == 0) {
        return true;
    }
    for (unsigned half = 0; half < 2; half++) {
        uint16_t *from = line_at(uploads, half, lines);
        memset(from, 0, (size_t)(line_at(uploads, half + 1, 0) - from) * sizeof *from);
    }
    return give(uploads, uploads->count, true, problem);
}
