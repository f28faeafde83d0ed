#include "tools/capture/map_flags.h"

#include "tools/capture/capture.h"

#include <stdio.h>
#include <string.h>

bool map_flags_add(void *place, const char *value, problem_t *problem)
{
    map_flags_t *flags = place;
    const size_t used = strlen(flags->all);
    const size_t room = sizeof flags->all - used;
    flags->last = value;
    return (size_t)snprintf(flags->all + used, room, "%s%s", used > 0 ? "," : "", value) < room ||
           PROBLEM(problem, "it is too long; name only the channels that need it");
}

static bool suits(const char *map, const char *path, problem_t *problem)
{
    capture_t *capture = capture_open(path, map, problem);
    const bool is_open = capture != NULL;
    capture_close(capture);
    return is_open;
}

const char *map_flags_choose(const map_flags_t *flags, const char *path)
{
    problem_t of_all;
    problem_t of_last;
    const bool has_several = flags->last != NULL && strcmp(flags->all, flags->last) != 0;
    if (!has_several || suits(flags->all, path, &of_all) || !suits(flags->last, path, &of_last)) {
        return flags->all;
    }
    fprintf(stderr,
            "hubstream: warning: only the last --map counts, since together they fail: %s\n",
            of_all.text);
    return flags->last;
}
