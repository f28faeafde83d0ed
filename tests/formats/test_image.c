#include "tests/cli/scratch.h"
#include "tools/play/animation.h"

#include <SDL_image.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#define BYTES(literal) literal, sizeof(literal) - 1

static problem_t problem;

// A canvas of 2x1, with one pixel of colour 1 on the right.
static const char gif[] = "GIF89a\2\0\1\0\x80\0\0"
                          "\0\0\0\x0A\x14\x1E"
                          ",\1\0\0\0\1\0\1\0\0"
                          "\2\2\x4C\1\0;";

static void put_chunk(FILE *file, const char *type, const void *data, size_t size)
{
    uint8_t chunk[128] = {0, 0, 0, (uint8_t)size};
    memcpy(chunk + 4, type, 4);
    memcpy(chunk + 8, data, size);
    uLong sum = crc32(0, chunk + 4, (uInt)size + 4);
    for (size_t i = 0; i < 4; i++) {
        chunk[8 + size + i] = (uint8_t)(sum >> (24 - 8 * i));
    }
    fwrite(chunk, 1, size + 12, file);
}

// One row of two pixels. The palette's first colour, or a gray of 0x55, is transparent.
static void write_png(uint8_t depth, uint8_t color_type, const char *row, size_t size)
{
    FILE *file = fopen("in", "wb");
    fputs("\x89PNG\r\n\x1A\n", file);
    put_chunk(file, "IHDR", (uint8_t[13]){0, 0, 0, 2, 0, 0, 0, 1, depth, color_type}, 13);
    if (color_type == 3) {
        put_chunk(file, "PLTE", BYTES("\xFF\xFF\xFF\x0A\x14\x1E"));
        put_chunk(file, "tRNS", BYTES("\0"));
    } else if (color_type == 0 && depth == 8) {
        put_chunk(file, "tRNS", BYTES("\0\x55"));
    }
    uint8_t packed[64];
    uLongf packed_size = sizeof packed;
    assert_int_equal(compress(packed, &packed_size, (const Bytef *)row, size), Z_OK);
    put_chunk(file, "IDAT", packed, packed_size);
    put_chunk(file, "IEND", "", 0);
    fclose(file);
}

static void assert_two_pixels(const char *expected)
{
    image_t image;
    if (!image_load(&image, "in", &problem)) {
        fail_msg("%s", problem.text);
    }
    assert_true(image.width == 2 && image.height == 1);
    assert_memory_equal(image.pixels, expected, 6);
    image_free(&image);
}

static void every_kind_of_pixel_is_read(void **state)
{
    (void)state;
    write_png(1, 3, BYTES("\0\x40"));
    assert_two_pixels("\0\0\0\x0A\x14\x1E");
    write_png(1, 0, BYTES("\0\x40"));
    assert_two_pixels("\0\0\0\xFF\xFF\xFF");
    write_png(8, 0, BYTES("\0\x55\x80"));
    assert_two_pixels("\0\0\0\x80\x80\x80");
    write_png(16, 0, BYTES("\0\x12\x12\x80\x80"));
    assert_two_pixels("\x12\x12\x12\x80\x80\x80");
    write_png(16, 2, BYTES("\0\1\1\2\2\3\3\4\4\5\5\6\6"));
    assert_two_pixels("\1\2\3\4\5\6");
    write_png(8, 4, BYTES("\0\xFF\x40\x20\xFF"));
    assert_two_pixels("\x40\x40\x40\x20\x20\x20");
    write_png(8, 6, BYTES("\0\xFF\x64\0\x80\xFF\xFF\xFF\0"));
    assert_two_pixels("\x80\x32\0\0\0\0");
    write_bytes("in", BYTES(gif));
    assert_two_pixels("\0\0\0\x0A\x14\x1E");
    write_bytes("in", BYTES("P6\n# note\n2 1\n255\n\n\2\3\4\5\6"));
    assert_two_pixels("\n\2\3\4\5\6");
    write_bytes("in", BYTES("P6 2 1 65535\n\1\1\2\2\3\3\4\4\5\5\xFF\xFF"));
    assert_two_pixels("\1\2\3\4\5\xFF");
    write_bytes("in", BYTES("P5 2 1 1023\n\0\0\3\xFF"));
    assert_two_pixels("\0\0\0\xFF\xFF\xFF");
    write_text("in", "P3\n2 1\n255\n1 2 3 4 5 6\n");
    assert_two_pixels("\1\2\3\4\5\6");
}

// 32x16 and black, with a white top left corner.
static void write_jpeg(const char *path)
{
    SDL_Surface *surface = SDL_CreateRGBSurfaceWithFormat(0, 32, 16, 24, SDL_PIXELFORMAT_RGB24);
    SDL_FillRect(surface, &(SDL_Rect){0, 0, 8, 8}, 0xFFFFFF);
    assert_int_equal(IMG_SaveJPG(surface, path, 95), 0);
    SDL_FreeSurface(surface);
}

static void photos_stand_as_the_camera_was_held(void **state)
{
    (void)state;
    write_jpeg("plain.jpg");
    size_t size;
    char *jpeg = read_bytes("plain.jpg", &size);
    // Up to the value of the orientation tag.
    const char exif[] = "\xFF\xD8\xFF\xE1\0\x1E"
                        "Exif\0\0MM\0*\0\0\0\x08\0\1\1\x12\0\3\0\0\0\1\0";
    const int corners[][2] = {{0, 0}, {31, 0}, {31, 15}, {0, 15},
                              {0, 0}, {15, 0}, {15, 31}, {0, 31}};
    for (int orientation = 1; orientation <= 8; orientation++) {
        FILE *file = fopen("in", "wb");
        fwrite(exif, 1, sizeof exif - 1, file);
        fwrite((uint8_t[3]){(uint8_t)orientation}, 1, 3, file);
        fwrite(jpeg + 2, 1, size - 2, file);
        fclose(file);
        image_t image;
        assert_true(image_load(&image, "in", &problem));
        assert_int_equal(image.width, orientation >= 5 ? 16 : 32);
        const int *corner = corners[orientation - 1];
        assert_in_range(image.pixels[3 * (corner[1] * image.width + corner[0])], 250, 255);
        image_free(&image);
    }
    free(jpeg);
}

static void a_file_cut_anywhere_is_refused(void **state)
{
    (void)state;
    write_png(8, 0, BYTES("\0\1\2"));
    write_jpeg("a.jpg");
    write_bytes("a.gif", gif, sizeof gif - 2); // the trailer is not needed
    write_text("a.ppm", "P6 2 1 255\nabcdef");
    const char *paths[] = {"in", "a.jpg", "a.gif", "a.ppm"};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        size_t size;
        char *bytes = read_bytes(paths[i], &size);
        for (size_t length = 4; length < size; length++) {
            image_t image;
            write_bytes("cut", bytes, length);
            assert_false(image_load(&image, "cut", &problem));
            assert_contains(problem.text, "truncated");
        }
        free(bytes);
    }
}

static void huge_images_are_refused_by_their_header(void **state)
{
    (void)state;
    image_t image;
    write_bytes("a.png", BYTES("\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\x27\x10\0\0\x27\x10"));
    write_bytes("a.gif", BYTES("GIF89a\1\0\1\0\0\0\0,\0\0\0\0\xFF\xFF\xFF\xFF\0\2\0;"));
    write_bytes("a.jpg", BYTES("\xFF\xD8\xFF\xC0\0\x08\x08\xF0\0\xF0\0\3\xFF\xD9"));
    write_text("a.ppm", "P6 4294967297 1 255\nabc");
    const char *paths[] = {"a.png", "a.gif", "a.jpg", "a.ppm"};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        assert_false(image_load(&image, paths[i], &problem));
        assert_contains(problem.text, "is too large");
    }
}

static void fitting_centres_and_averages_areas(void **state)
{
    (void)state;
    uint8_t pixels[] = {0, 0, 0, 90, 90, 90, 255, 0, 30};
    image_t fitted;
    assert_true(image_fit(&fitted, &(image_t){3, 1, pixels}, 2, 3, &problem));
    const uint8_t narrowed[18] = {[6] = 30, 30, 30, 200, 30, 50};
    assert_memory_equal(fitted.pixels, narrowed, sizeof narrowed);
    image_free(&fitted);

    assert_true(image_fit(&fitted, &(image_t){1, 1, &pixels[6]}, 4, 2, &problem));
    const uint8_t enlarged[24] = {[3] = 255, 0, 30, 255, 0, 30, [15] = 255, 0, 30, 255, 0, 30};
    assert_memory_equal(fitted.pixels, enlarged, sizeof enlarged);
    image_free(&fitted);
}

static void animations_move(void **state)
{
    (void)state;
    uint8_t frames[2][3 * 16 * 8];
    for (animation_t animation = ANIMATION_PLASMA; animation <= ANIMATION_TEST_CARD; animation++) {
        animation_draw(animation, 0, &(image_t){16, 8, frames[0]});
        animation_draw(animation, 1, &(image_t){16, 8, frames[1]});
        assert_memory_not_equal(frames[0], frames[1], sizeof frames[0]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(every_kind_of_pixel_is_read),
        scratch_test(photos_stand_as_the_camera_was_held),
        scratch_test(a_file_cut_anywhere_is_refused),
        scratch_test(huge_images_are_refused_by_their_header),
        cmocka_unit_test(fitting_centres_and_averages_areas),
        cmocka_unit_test(animations_move),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
