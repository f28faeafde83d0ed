// A map is read within its limits, or refused by name.
#include "tools/formats/map_file.h"
#include "tests/fuzz/support/fuzz.h"

#include <string.h>

const unsigned fuzz_runs = 3000;
const fuzz_seed_t fuzz_seeds[] = {
    FUZZ_SEED("hubstream-map 1\npositions 16\n0 0 0 0 0\n0 1 15 3 1 # last\n"),
    FUZZ_SEED("Hubstream-Map;1\r\npositions=1008\r\nline;lane;position;x;y\r\n31;1;1007;-1;0\r\n"),
    {0},
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static map_file_t map;
    problem_t problem = {""};
    if (map_file_read(fuzz_file("map.csv", data, size), &map, &problem)) {
        FUZZ_CHECK(map.positions >= 1 && map.positions <= HS_MAP_MAX_POSITIONS);
    } else {
        FUZZ_CHECK(strstr(problem.text, "map.csv") != NULL);
    }
    return 0;
}
