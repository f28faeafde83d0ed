// hubstream decode: says what a logic-analyser capture of a HUB75 connector holds.
#include "tools/capture/clone.h"
#include "tools/capture/map_flags.h"
#include "tools/cli/commands.h"
#include "tools/cli/decode_report.h"
#include "tools/formats/options.h"
#include "tools/formats/output_file.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    const char *path;
    map_flags_t maps;
    const char *uploads_folder;
    bool json;

    survey_t survey;
    decoded_t decoded;
    output_file_t wall;
} job_t;

static const option_t options[] = {
    {"map", "CHANNEL=PIN,...", "pins: R1 G1 B1 R2 G2 B2 LAT OE A B C D E CLK", map_flags_add,
     .offset = offsetof(job_t, maps)},
    {"uploads", "DIR", "saves each complete upload as upload-0000.ppm, ...", option_text,
     .offset = offsetof(job_t, uploads_folder)},
    {"wall-out", "FILE", "saves the settings found, for --wall", option_output,
     .offset = offsetof(job_t, wall.name)},
    {"json", NULL, "prints the findings as one JSON object", option_switch,
     .offset = offsetof(job_t, json)},
    {0},
};

static bool name_upload(const job_t *job, uint64_t index, bool is_unfinished, char path[PATH_MAX])
{
    if (is_unfinished) {
        return snprintf(path, PATH_MAX, "%s/unfinished.ppm", job->uploads_folder) < PATH_MAX;
    }
    return snprintf(path, PATH_MAX, "%s/upload-%04" PRIu64 ".ppm", job->uploads_folder, index) <
           PATH_MAX;
}

static bool save_upload(void *user, const upload_t *upload, problem_t *problem)
{
    char path[PATH_MAX];
    if (!name_upload(user, upload->index, upload->is_unfinished, path)) {
        return PROBLEM(problem, "--uploads: the path is too long; choose a shorter one");
    }
    output_file_t file = {.name = path};
    bool ok = output_file_open(&file, problem);
    if (ok) {
        fprintf(file.stream, "P6\n%u %u\n65535\n", upload->width, upload->height);
        for (size_t i = 0; i < (size_t)3 * upload->width * upload->height; i++) {
            putc(upload->values[i] >> 8, file.stream);
            putc(upload->values[i] & 0xFF, file.stream);
        }
    }
    ok = ok && output_file_commit(&file, problem);
    output_file_release(&file);
    return ok;
}

// One that is there already may be a link to the capture.
static bool check_older_uploads(const char *folder, problem_t *problem)
{
    DIR *listing = opendir(folder);
    if (listing == NULL) {
        return true;
    }
    bool ok = true;
    for (const struct dirent *entry; ok && (entry = readdir(listing)) != NULL;) {
        char path[PATH_MAX];
        snprintf(path, sizeof path, "%s/%s", folder, entry->d_name);
        const bool is_upload = fnmatch("upload-*.ppm", entry->d_name, 0) == 0 ||
                               strcmp(entry->d_name, "unfinished.ppm") == 0;
        ok = !is_upload || output_file_check(&(output_file_t){.name = path}, problem);
    }
    closedir(listing);
    return ok;
}

static bool make_uploads_folder(const job_t *job, problem_t *problem)
{
    const char *folder = job->uploads_folder;
    if ((job->survey.pins & CAPTURE_LANE_PINS) == 0) {
        return PROBLEM(problem,
                       "--uploads needs a colour lane, and %s has none; name one, as in "
                       "--map D2=R1",
                       job->path);
    }
    if (!check_older_uploads(folder, problem)) {
        return false;
    }
    char parent[PATH_MAX];
    for (const char *slash = folder; (slash = strchr(slash + 1, '/')) != NULL;) {
        snprintf(parent, sizeof parent, "%.*s", (int)(slash - folder), folder);
        mkdir(parent, 0777); // a failure shows below
    }
    struct stat status;
    if (mkdir(folder, 0777) != 0 && errno != EEXIST) {
        return PROBLEM(problem, "cannot make the folder %s: %s; choose another place", folder,
                       strerror(errno));
    }
    return (stat(folder, &status) == 0 && S_ISDIR(status.st_mode)) ||
           PROBLEM(problem, "%s is not a folder; give --uploads another name", folder);
}

static bool open_wall_file(job_t *job, problem_t *problem)
{
    if (job->survey.chips == 0 || job->survey.scan == 0) {
        return PROBLEM(problem,
                       "--wall-out: %s does not show the chain and the scan; record from one "
                       "VSYNC to the next while the picture changes",
                       job->path);
    }
    if (!clone_is_possible(&job->survey)) {
        return PROBLEM(problem,
                       "--wall-out: no wall can have %u chips a lane at 1/%u scan; leave it out to "
                       "see the registers",
                       job->survey.chips, job->survey.scan);
    }
    return output_file_open(&job->wall, problem);
}

static void warn_of_older_uploads(const job_t *job)
{
    char path[PATH_MAX];
    if (name_upload(job, job->decoded.uploads, false, path) && access(path, F_OK) == 0) {
        fprintf(stderr, "hubstream: %s and any after it are left from an earlier run\n", path);
    }
    if (job->decoded.unfinished_lines == 0 && name_upload(job, 0, true, path) &&
        access(path, F_OK) == 0) {
        fprintf(stderr, "hubstream: %s is left from an earlier run\n", path);
    }
}

// The survey reads the whole file, so a bad one is refused before anything is written.
static int run(void *user, const arguments_t *arguments, problem_t *problem)
{
    job_t *job = user;
    job->path = arguments->operands[0];
    const char *map = map_flags_choose(&job->maps, job->path);
    bool saves_uploads = job->uploads_folder != NULL;
    if (!capture_survey(job->path, map, &job->survey, problem) ||
        (job->wall.name != NULL && !open_wall_file(job, problem)) ||
        (saves_uploads && !make_uploads_folder(job, problem)) ||
        !capture_decode(job->path, map, &job->survey, saves_uploads ? save_upload : NULL, job,
                        &job->decoded, problem)) {
        return STATUS_BAD_INPUT;
    }
    if (saves_uploads) {
        warn_of_older_uploads(job);
    }
    if (job->wall.name != NULL) {
        clone_print(job->wall.stream, &job->survey, &job->decoded);
    }
    if (!output_file_commit(&job->wall, problem) ||
        (job->json && !decode_report_json(&job->survey, &job->decoded, problem))) {
        return STATUS_BAD_INPUT;
    }
    if (!job->json) {
        decode_report_text(&job->survey, &job->decoded);
    }
    return job->decoded.violations.count > 0 ? STATUS_FAULT : STATUS_OK;
}

int decode_command(int argc, char **argv)
{
    job_t job = {0};
    const option_group_t group = {"Options", options, .target = &job};
    const usage_t usage = {
        .command = "decode",
        .synopsis = "[OPTION...] CAPTURE",
        .description =
            "Reads a recording of a HUB75 connector (.sr, .kvdat, .vcd, .csv, .u16 or .u16.gz),\n"
            "works out the wall that it drives, and lists its commands, registers and faults. "
            "Only\n"
            "CLK and LAT are needed. Names such as STB, LE, DCLK, GCLK and R0 need no --map. Of a\n"
            "signal for shift registers or a TFT it only says which --chip to try.",
        .examples = "  hubstream decode panel.sr\n"
                    "  hubstream decode controller.csv --map STROBE=CLK,L=LAT --uploads frames\n"
                    "  hubstream decode controller.vcd --wall-out clone.ini\n",
        .groups = &group,
        .group_count = 1,
        .sole_operand = "capture",
        .sample_operand = "panel.sr",
    };
    const int status = command_run(&usage, argc, argv, run, &job);
    output_file_release(&job.wall);
    return status;
}
