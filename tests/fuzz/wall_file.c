// A wall file is refused by name, or written back as one that reads to the same.
#include "tools/formats/wall_file.h"
#include "tests/fuzz/support/fuzz.h"
#include "tools/formats/wall_options.h"

#include <stdlib.h>
#include <string.h>

const unsigned fuzz_runs = 2000;
const fuzz_seed_t fuzz_seeds[] = {
    FUZZ_SEED("[wall]\npanel = 64 x 32\nscan: 1/8\nfold = run=4, alternate, reversed=1 ; odd\n"),
    FUZZ_SEED("\xEF\xBB\xBFGrid=4x2\r\nchain = \"top-left\"\r\nskip_columns = 20, 52 # two\r\n"),
    FUZZ_SEED("clock = 13,33 MHz\nring = 1/2\nfps = max\nsoc = esp32s3\nchip = fm6353\n"),
    FUZZ_SEED("gamma = 2.2\nwhite = 1 2 3\ncfg2 = 7DDB/71DB/5DDB\ninvert = on\nscroll = -1,2\n"),
    FUZZ_SEED("\xFF\xFEr\0o\0w\0s\0=\0s\0h\0i\0f\0t\0\n\0"),
    FUZZ_SEED("chip = fm6126a\ndepth = 10 bits\nbuffers = double\n"),
    FUZZ_SEED("chip = st7789\npanel = 240x135\noffset = 0, 53\nring = 100.0625\n"),
    {0},
};

// Without map files, which would open whatever path the input names. NULL if it is refused.
static char *rewrite(const void *data, size_t size)
{
    wall_options_t wall;
    wall_options_init(&wall);
    wall.read_map_file = NULL;
    problem_t problem = {""};
    if (!wall_file_read(fuzz_file("wall.ini", data, size), &wall, &problem)) {
        FUZZ_CHECK(strstr(problem.text, "wall.ini") != NULL);
        hs_draft_release(&wall);
        return NULL;
    }
    char *text = NULL;
    FILE *stream = open_memstream(&text, &size);
    FUZZ_CHECK(stream != NULL);
    fputs(wall_text(&wall), stream);
    hs_draft_release(&wall);
    FUZZ_CHECK(fclose(stream) == 0);
    return text;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *once = rewrite(data, size);
    if (once != NULL) {
        char *twice = rewrite(once, strlen(once));
        FUZZ_CHECK(twice != NULL && strcmp(once, twice) == 0);
        free(twice);
    }
    free(once);
    return 0;
}
