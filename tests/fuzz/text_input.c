// Lines come out counted and free of control characters, or the file is refused by name.
#include "tools/formats/text_input.h"
#include "tests/fuzz/support/fuzz.h"

#include <string.h>

const unsigned fuzz_runs = 3000;
const fuzz_seed_t fuzz_seeds[] = {
    FUZZ_SEED("\xEF\xBB\xBFone\r\ntwo\rthree\n\xE9\x1A"),
    FUZZ_SEED("\xFF\xFEo\0n\0\r\0\n\0\x3D\xD8\x00\xDE"),
    FUZZ_SEED("\0o\0n\0\n\0x"),
    FUZZ_SEED("\xFF\xFE\0\0x\0\0\0\n\0\0\0"),
    {0},
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    problem_t problem = {""};
    text_input_t *input = text_input_open(fuzz_file("text", data, size), TEXT_ANY_SIZE, &problem);
    FUZZ_CHECK(input != NULL);
    char *line;
    text_result_t result;
    for (size_t n = 1; (result = text_input_read(input, &line, &problem)) == TEXT_LINE; n++) {
        FUZZ_CHECK(n <= size && text_input_line_number(input) == n);
        FUZZ_CHECK(strlen(line) <= TEXT_MAX_LINE && strpbrk(line, "\r\n\x1B") == NULL);
    }
    FUZZ_CHECK(result == TEXT_END || strstr(problem.text, "/text:") != NULL);
    text_input_close(input);
    return 0;
}
