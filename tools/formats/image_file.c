// Image files, through SDL2_image.
#include "tools/formats/image.h"
#include "tools/formats/image_probe.h"

#include <SDL_image.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    uint8_t *bytes;
    size_t size;
} contents_t;

// Grows as it reads, since a pipe does not tell its size.
static bool read_stream(FILE *file, contents_t *contents, problem_t *problem)
{
    for (size_t capacity = 65536;; capacity *= 2) {
        capacity = capacity <= IMAGE_MAX_FILE_BYTES ? capacity : IMAGE_MAX_FILE_BYTES + 1;
        uint8_t *larger = realloc(contents->bytes, capacity);
        if (larger == NULL) {
            return PROBLEM(problem, "out of memory");
        }
        contents->bytes = larger;
        contents->size += fread(larger + contents->size, 1, capacity - contents->size, file);
        if (contents->size > IMAGE_MAX_FILE_BYTES) {
            return PROBLEM(problem, "the file is larger than %d MB; scale it down",
                           IMAGE_MAX_FILE_BYTES / 1000000);
        }
        if (contents->size < capacity) {
            return !ferror(file) || PROBLEM(problem, "cannot read it: %s", strerror(errno));
        }
    }
}

static bool read_file(const char *path, contents_t *contents, problem_t *problem)
{
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        return PROBLEM(problem, "cannot read it: %s", strerror(errno));
    }
    bool ok = read_stream(file, contents, problem);
    fclose(file);
    return ok;
}

// SDL2_image reads no PPM of more than 8 bits.
static void narrow_samples(image_t *image, const uint8_t *samples, const image_header_t *header)
{
    for (int i = 0; i < 3 * image->width * image->height; i++) {
        const uint8_t *pair = &samples[2 * (header->channels == 3 ? i : i / 3)];
        uint32_t sample = (uint32_t)pair[0] << 8 | pair[1];
        uint32_t value = (sample * UINT8_MAX + header->max_sample / 2) / header->max_sample;
        image->pixels[i] = (uint8_t)(value < UINT8_MAX ? value : UINT8_MAX);
    }
}

static bool is_on_its_side(const image_header_t *header)
{
    return header->orientation >= 5;
}

// Where the stored pixel (x, y) is seen.
static uint8_t *place(const image_t *image, const image_header_t *header, int x, int y)
{
    static const bool flips_x[] = {[2] = true, [3] = true, [6] = true, [7] = true, [8] = false};
    static const bool flips_y[] = {[3] = true, [4] = true, [7] = true, [8] = true};
    int column = (is_on_its_side(header) ? y : x) + (int)header->left;
    int row = (is_on_its_side(header) ? x : y) + (int)header->top;
    column = flips_x[header->orientation] ? image->width - 1 - column : column;
    row = flips_y[header->orientation] ? image->height - 1 - row : row;
    return &image->pixels[3 * (row * image->width + column)];
}

static bool lay_over_black(image_t *image, const image_header_t *header, const SDL_Surface *rgba,
                           problem_t *problem)
{
    int width = (int)header->width;
    int height = (int)header->height;
    if ((int)header->left + rgba->w > width || (int)header->top + rgba->h > height) {
        return PROBLEM(problem, "the %s file gives two sizes; export it again", header->format);
    }
    bool turned = is_on_its_side(header);
    if (!image_new(image, turned ? height : width, turned ? width : height, problem)) {
        return false;
    }
    for (int y = 0; y < rgba->h; y++) {
        const uint8_t *from = (const uint8_t *)rgba->pixels + y * rgba->pitch;
        for (int x = 0; x < rgba->w; x++, from += 4) {
            uint8_t *to = place(image, header, x, y);
            for (int color = 0; color < 3; color++) {
                to[color] = (uint8_t)((from[color] * from[3] + UINT8_MAX / 2) / UINT8_MAX);
            }
        }
    }
    return true;
}

// SDL2_image hands over a gray PNG that has a transparent shade as pairs of gray and alpha, and
// labels them as 16-bit colour. No other image comes with two bytes a pixel.
static SDL_Surface *to_rgba(SDL_Surface *surface)
{
    SDL_Surface *rgba = SDL_ConvertSurfaceFormat(surface, SDL_PIXELFORMAT_RGBA32, 0);
    if (rgba == NULL || surface->format->BytesPerPixel != 2) {
        return rgba;
    }
    for (int y = 0; y < rgba->h; y++) {
        const uint8_t *from = (const uint8_t *)surface->pixels + y * surface->pitch;
        uint8_t *to = (uint8_t *)rgba->pixels + y * rgba->pitch;
        for (int x = 0; x < rgba->w; x++, from += 2, to += 4) {
            memset(to, from[0], 3);
            to[3] = from[1];
        }
    }
    return rgba;
}

static bool decode(image_t *image, const contents_t *contents, problem_t *problem)
{
    image_header_t header;
    if (!image_probe(contents->bytes, contents->size, &header, problem)) {
        return false;
    }
    if (header.max_sample > UINT8_MAX) {
        if (!image_new(image, (int)header.width, (int)header.height, problem)) {
            return false;
        }
        narrow_samples(image, contents->bytes + header.samples_at, &header);
        return true;
    }
    SDL_Surface *surface = IMG_Load_RW(SDL_RWFromConstMem(contents->bytes, (int)contents->size), 1);
    SDL_Surface *rgba = surface != NULL ? to_rgba(surface) : NULL;
    SDL_FreeSurface(surface);
    if (rgba == NULL) {
        return PROBLEM(problem, "cannot decode the %s file (%s); export it again", header.format,
                       IMG_GetError());
    }
    bool ok = lay_over_black(image, &header, rgba, problem);
    SDL_FreeSurface(rgba);
    return ok;
}

bool image_load(image_t *image, const char *path, problem_t *problem)
{
    *image = (image_t){0};
    contents_t contents = {0};
    bool ok = read_file(path, &contents, problem) && decode(image, &contents, problem);
    free(contents.bytes);
    return ok || PROBLEM(problem, "%s: %s", path, problem->text);
}

bool image_write_png(const image_t *image, FILE *file, problem_t *problem)
{
    SDL_Surface *surface = SDL_CreateRGBSurfaceWithFormatFrom(
        image->pixels, image->width, image->height, 24, 3 * image->width, SDL_PIXELFORMAT_RGB24);
    bool ok = surface != NULL && IMG_SavePNG_RW(surface, SDL_RWFromFP(file, SDL_FALSE), 1) == 0;
    SDL_FreeSurface(surface);
    return ok || PROBLEM(problem, "cannot make the PNG: %s", IMG_GetError());
}
