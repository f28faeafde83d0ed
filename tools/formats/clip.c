#include "tools/formats/clip.h"

#include "tools/formats/image_probe.h"

#include <SDL_image.h>
#include <stdlib.h>
#include <sys/stat.h>

// As in browsers, a delay too short to be meant is a tenth of a second.
#define SHORTEST_DELAY_MS 20
#define USUAL_DELAY_MS 100

static bool append(clip_t *clip, const image_t *source, int width, int height, uint32_t ms,
                   problem_t *problem)
{
    if ((clip->count + 1) * 3 * (uint64_t)(width * height) > CLIP_MAX_BYTES) {
        return PROBLEM(problem, "the frames take over %u MB; give fewer", CLIP_MAX_BYTES / 1000000);
    }
    clip_frame_t *frames = realloc(clip->frames, (clip->count + 1) * sizeof *frames);
    if (frames == NULL) {
        return PROBLEM(problem, "out of memory for %zu frames", clip->count + 1);
    }
    clip->frames = frames;
    frames[clip->count].end_ms = (clip->count > 0 ? frames[clip->count - 1].end_ms : 0) + ms;
    if (!image_fit(&frames[clip->count].image, source, width, height, problem)) {
        return false;
    }
    clip->count++;
    return true;
}

static bool add_frames(clip_t *clip, const IMG_Animation *gif, int width, int height,
                       problem_t *problem)
{
    image_t flat;
    bool ok = image_new(&flat, gif->w, gif->h, problem);
    SDL_Surface *black = SDL_CreateRGBSurfaceWithFormatFrom(flat.pixels, gif->w, gif->h, 24,
                                                            3 * gif->w, SDL_PIXELFORMAT_RGB24);
    for (int i = 0; ok && i < gif->count; i++) {
        const int ms = gif->delays[i] >= SHORTEST_DELAY_MS ? gif->delays[i] : USUAL_DELAY_MS;
        if (SDL_FillRect(black, NULL, 0) != 0 ||
            SDL_BlitSurface(gif->frames[i], NULL, black, NULL) != 0) {
            ok = PROBLEM(problem, "cannot draw frame %d: %s", i + 1, SDL_GetError());
        }
        ok = ok && append(clip, &flat, width, height, (uint32_t)ms, problem);
    }
    SDL_FreeSurface(black);
    image_free(&flat);
    return ok;
}

static bool add_gif(clip_t *clip, const uint8_t *bytes, size_t size, gif_extent_t extent, int width,
                    int height, problem_t *problem)
{
    if (!extent.is_whole) {
        return PROBLEM(problem, "the GIF file is truncated or damaged; copy or export it again");
    }
    if ((double)extent.frames * 4 * extent.width * extent.height > CLIP_MAX_BYTES) {
        return PROBLEM(problem, "%zu frames of %ux%u take over %u MB; scale it down or shorten it",
                       extent.frames, extent.width, extent.height, CLIP_MAX_BYTES / 1000000);
    }
    IMG_Animation *gif = IMG_LoadAnimation_RW(SDL_RWFromConstMem(bytes, (int)size), 1);
    const bool ok =
        gif != NULL && (size_t)gif->count == extent.frames
            ? add_frames(clip, gif, width, height, problem)
            : PROBLEM(problem, "cannot decode all %zu frames; export it again", extent.frames);
    IMG_FreeAnimation(gif);
    return ok;
}

bool clip_add(clip_t *clip, const char *path, int width, int height, uint32_t still_ms,
              problem_t *problem)
{
    image_t first;
    if (!image_load(&first, path, problem)) {
        return false;
    }
    struct stat file; // a pipe cannot be read again
    size_t size = 0;
    uint8_t *bytes =
        stat(path, &file) == 0 && S_ISREG(file.st_mode) ? SDL_LoadFile(path, &size) : NULL;
    const gif_extent_t extent = image_probe_gif(bytes, bytes != NULL ? size : 0);
    const bool ok = extent.frames > 1 ? add_gif(clip, bytes, size, extent, width, height, problem)
                                      : append(clip, &first, width, height, still_ms, problem);
    SDL_free(bytes);
    image_free(&first);
    return ok || PROBLEM(problem, "%s: %s", path, problem->text);
}

void clip_free(clip_t *clip)
{
    for (size_t i = 0; i < clip->count; i++) {
        image_free(&clip->frames[i].image);
    }
    free(clip->frames);
    *clip = (clip_t){0};
}

const image_t *clip_at(const clip_t *clip, uint64_t ms)
{
    const clip_frame_t *frame = clip->frames;
    for (ms %= clip->frames[clip->count - 1].end_ms; frame->end_ms <= ms;) {
        frame++;
    }
    return &frame->image;
}
