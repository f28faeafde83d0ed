#include "tools/formats/output_file.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct input {
    struct input *next;
    const char *role;
    char path[];
} input_t;

static input_t *inputs; // kept until the program ends
static output_file_t *volatile open_files;

static void on_signal(int number)
{
    for (const output_file_t *output = open_files; output != NULL; output = output->next) {
        unlink(output->temporary);
    }
    raise(number);
}

static void remove_on_signals(output_file_t *output)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE, SIGXFSZ};
    output->next = open_files;
    open_files = output;
    for (size_t i = 0; i < sizeof numbers / sizeof numbers[0]; i++) {
        struct sigaction action;
        if (sigaction(numbers[i], NULL, &action) == 0 && action.sa_handler == SIG_DFL) {
            action.sa_handler = on_signal;
            action.sa_flags = (int)SA_RESETHAND;
            sigaction(numbers[i], &action, NULL);
        }
    }
}

static bool cannot_write(const output_file_t *output, problem_t *problem)
{
    const char *reason = errno == ENOENT ? "its folder does not exist" : strerror(errno);
    return PROBLEM(problem, "cannot write %s: %s; choose another place", output->name, reason);
}

static mode_t new_file_mode(void)
{
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

// With its last slash.
static int folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? (int)(slash + 1 - path) : 0;
}

// Sets errno if it fails.
static bool open_temporary(output_file_t *output, mode_t mode)
{
    char name[PATH_MAX];
    if (snprintf(name, sizeof name, "%.*s.hubstream-XXXXXX", folder_length(output->target),
                 output->target) >= PATH_MAX) {
        errno = ENAMETOOLONG;
        return false;
    }
    int descriptor = mkstemp(name);
    if (descriptor < 0) {
        return false;
    }
    memcpy(output->temporary, name, sizeof name);
    fchmod(descriptor, mode); // some file systems have no modes
    output->stream = fdopen(descriptor, "wb");
    if (output->stream == NULL) {
        close(descriptor);
    }
    return output->stream != NULL;
}

// Whether both paths lead to one existing thing of that type: S_IFREG or S_IFDIR.
static bool is_same(mode_t type, const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && (first.st_mode & S_IFMT) == type &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

// Whether both lead to one file, which need not exist yet.
static bool collide(const char *a, const char *b)
{
    char folder_a[PATH_MAX];
    char folder_b[PATH_MAX];
    snprintf(folder_a, sizeof folder_a, "%.*s.", folder_length(a), a);
    snprintf(folder_b, sizeof folder_b, "%.*s.", folder_length(b), b);
    return strcmp(a, b) == 0 || is_same(S_IFREG, a, b) ||
           (strcmp(a + folder_length(a), b + folder_length(b)) == 0 &&
            is_same(S_IFDIR, folder_a, folder_b));
}

bool output_files_spare(const char *path, const char *role, problem_t *problem)
{
    if (path == NULL) {
        return true;
    }
    const size_t size = strlen(path) + 1;
    input_t *input = malloc(sizeof *input + size);
    if (input == NULL) {
        return PROBLEM(problem, "out of memory");
    }
    input->next = inputs;
    input->role = role;
    memcpy(input->path, path, size);
    inputs = input;
    return true;
}

// Among the inputs that the output updates, or among the others.
static const input_t *find_input(const output_file_t *output, bool among_updated)
{
    for (const input_t *input = inputs; input != NULL; input = input->next) {
        const bool is_updated =
            output->updates != NULL && strcmp(output->updates, input->role) == 0;
        if (is_updated == among_updated && is_same(S_IFREG, output->name, input->path)) {
            return input;
        }
    }
    return NULL;
}

bool output_file_is_update(const output_file_t *output)
{
    return find_input(output, true) != NULL;
}

bool output_file_check(const output_file_t *output, problem_t *problem)
{
    const input_t *input = find_input(output, false);
    if (input != NULL) {
        return PROBLEM(problem, "%s is the %s (%s), which would be lost; name another output",
                       output->name, input->role, input->path);
    }
    for (const output_file_t *other = open_files; other != NULL; other = other->next) {
        if (collide(output->name, other->name)) {
            return PROBLEM(problem, "the outputs %s and %s are one file; give each a file",
                           other->name, output->name);
        }
    }
    return true;
}

bool output_file_open(output_file_t *output, problem_t *problem)
{
    const char *path = output->name;
    if (path == NULL) {
        return true;
    }
    if (!output_file_check(output, problem)) {
        return false;
    }
    remove_on_signals(output);
    struct stat status;
    bool ok;
    if (stat(path, &status) != 0) {
        ok = errno == ENOENT && snprintf(output->target, PATH_MAX, "%s", path) < PATH_MAX &&
             open_temporary(output, new_file_mode());
    } else if (S_ISREG(status.st_mode)) {
        ok = access(path, W_OK) == 0 && realpath(path, output->target) != NULL &&
             open_temporary(output, status.st_mode & 0777);
    } else {
        output->stream = fopen(path, "wb");
        ok = output->stream != NULL;
    }
    return ok || cannot_write(output, problem);
}

bool output_file_close(output_file_t *output, problem_t *problem)
{
    if (output->stream == NULL) {
        return true;
    }
    bool failed = ferror(output->stream) != 0;
    failed |= fclose(output->stream) != 0;
    output->stream = NULL;
    return !failed || cannot_write(output, problem);
}

bool output_file_commit(output_file_t *output, problem_t *problem)
{
    if (!output_file_close(output, problem)) {
        return false;
    }
    if (output->temporary[0] != '\0' && rename(output->temporary, output->target) != 0) {
        return cannot_write(output, problem);
    }
    output->temporary[0] = '\0';
    return true;
}

void output_file_release(output_file_t *output)
{
    if (output->stream != NULL) {
        fclose(output->stream);
    }
    if (output->temporary[0] != '\0') {
        unlink(output->temporary);
    }
    for (output_file_t *volatile *link = &open_files; *link != NULL; link = &(*link)->next) {
        if (*link == output) {
            *link = output->next;
            break;
        }
    }
    *output = (output_file_t){0};
}
