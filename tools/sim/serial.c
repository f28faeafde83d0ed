// The simulated board's serial port and flash, for a program with a console.

#include "app/lists.h"
#include "app/parts.h"
#include "hubstream/console_io.h"
#include "tools/sim/standalone.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define MOST_BYTES 262144 // of a file

size_t hs_console_read(char *characters, size_t size)
{
    static bool has_ended;
    if (has_ended && !standalone_is_watched()) {
        if (standalone_console.on_end != NULL) {
            standalone_console.on_end(standalone_console.user);
        }
        exit(EXIT_SUCCESS);
    }
    struct pollfd input = {STDIN_FILENO, POLLIN, 0};
    if (has_ended || size == 0 || poll(&input, 1, standalone_is_watched() ? 0 : -1) <= 0) {
        return 0;
    }
    const ssize_t count = read(STDIN_FILENO, characters, size);
    if (count > 0) {
        return (size_t)count;
    }
    has_ended = true;
    characters[0] = '\n'; // the last line may lack its own
    return 1;
}

static char *read_file(const char *path)
{
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        return NULL;
    }
    char *text = calloc(MOST_BYTES + 1, 1);
    const size_t size = text != NULL ? fread(text, 1, MOST_BYTES + 1, file) : 0;
    const int error = size > MOST_BYTES ? EFBIG : errno;
    if (size > MOST_BYTES || ferror(file)) {
        free(text);
        text = NULL;
    }
    fclose(file);
    errno = error;
    return text;
}

static bool find_in_store(const char *name, const char *ending, char path[PATH_MAX])
{
    return standalone_console.store != NULL &&
           snprintf(path, PATH_MAX, "%s/%s%s", standalone_console.store, name, ending) < PATH_MAX;
}

char *hs_console_load(void *user, const char *name)
{
    (void)user;
    char path[PATH_MAX];
    return find_in_store(name, "", path) ? read_file(path) : NULL;
}

bool hs_console_save(void *user, const char *name, const char *text)
{
    (void)user;
    char path[PATH_MAX];
    char draft[PATH_MAX];
    if (!find_in_store(name, "", path) || !find_in_store(name, ".new", draft)) {
        return false;
    }
    if (text == NULL) {
        return remove(path) == 0 || errno == ENOENT;
    }
    FILE *file = fopen(draft, "wb");
    if (file == NULL) {
        return false;
    }
    const bool written = fputs(text, file) >= 0;
    const bool saved = fclose(file) == 0 && written && rename(draft, path) == 0;
    remove(draft);
    return saved;
}

static bool read_actual(const char *path)
{
    static hs_config_t actual;
    static void *storage;
    char *text = read_file(path);
    if (text == NULL) {
        fprintf(stderr, "hubstream: --actual: cannot read %s: %s\n", path, strerror(errno));
        return false;
    }
    actual = hs_chip_defaults(&HS_DEFAULT_CHIP);
    const bool ok = hs_config_from_text(&actual, text, &storage) == HS_OK;
    free(text);
    standalone_set_actual(ok ? &actual : NULL);
    return ok;
}

__attribute__((constructor)) static void offer_console(void)
{
    standalone_console.read_actual = read_actual;
}
