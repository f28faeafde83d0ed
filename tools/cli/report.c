#include "tools/cli/report.h"

#include "tools/formats/wall_file.h"

#include <math.h>
#include <stdlib.h>

enum {
    PRINTED_VIOLATIONS = 10
};

static bool add_number(cJSON *object, const char *key, double value)
{
    return cJSON_AddNumberToObject(object, key, round(value * 1000) / 1000) != NULL;
}

bool report_add_if_known(cJSON *object, const char *key, double value)
{
    return add_number(object, key, value > 0 ? value : NAN); // NAN is written as null
}

// Frees the text, which may be NULL.
static bool add_text(cJSON *object, const char *key, char *text)
{
    const bool ok = text != NULL && cJSON_AddStringToObject(object, key, text) != NULL;
    free(text);
    return ok;
}

bool report_add_forms(cJSON *object, const wall_options_t *wall)
{
    return add_text(object, "c", hs_firmware_text(hs_firmware_c, &wall->config, wall->soc)) &&
           add_text(object, "sdkconfig",
                    hs_firmware_text(hs_firmware_sdkconfig, &wall->config, wall->soc)) &&
           cJSON_AddStringToObject(object, "wall", wall_text(wall)) != NULL;
}

bool report_add_violations(cJSON *object, const model_violations_t *violations)
{
    cJSON *list = cJSON_AddArrayToObject(object, "violations");
    bool ok = list != NULL;
    for (size_t i = 0; ok && i < model_violations_kept(violations); i++) {
        cJSON *item = cJSON_CreateObject();
        ok = cJSON_AddItemToArray(list, item) &&
             add_number(item, "clock", (double)violations->first[i].clock) &&
             cJSON_AddStringToObject(item, "kind", violations->first[i].kind) != NULL &&
             cJSON_AddStringToObject(item, "detail", violations->first[i].detail) != NULL;
    }
    return ok;
}

bool report_print_json(cJSON *object, bool is_complete, problem_t *problem)
{
    char *text = is_complete ? cJSON_PrintUnformatted(object) : NULL;
    cJSON_Delete(object);
    if (text == NULL) {
        return PROBLEM(problem, "out of memory for the report");
    }
    puts(text);
    cJSON_free(text);
    return true;
}

void report_print_form(hs_firmware_writer_t *writer, const wall_options_t *wall)
{
    char *text = hs_firmware_text(writer, &wall->config, wall->soc);
    fputs(text != NULL ? text : "#error hubstream ran out of memory\n", stdout);
    free(text);
}

void report_print_violations(const model_violations_t *violations)
{
    const size_t total = violations->count;
    printf("Violations   %zu\n", total);
    size_t printed = total < PRINTED_VIOLATIONS ? total : PRINTED_VIOLATIONS;
    for (size_t i = 0; i < printed; i++) {
        printf("  clock %llu: %s: %s\n", (unsigned long long)violations->first[i].clock,
               violations->first[i].kind, violations->first[i].detail);
    }
    if (total > printed) {
        printf("  and %zu more\n", total - printed);
    }
}

static bool add_received(cJSON *object, const hs_receiver_stats_t *stats)
{
    cJSON *received = cJSON_AddObjectToObject(object, "received");
    return received != NULL && add_number(received, "frames", stats->frames) &&
           add_number(received, "incomplete", stats->incomplete) &&
           add_number(received, "dropped", stats->dropped) &&
           add_number(received, "packets", stats->packets) &&
           add_number(received, "stale", stats->stale) &&
           add_number(received, "ignored", stats->ignored) &&
           add_number(received, "refused", stats->refused) &&
           add_number(received, "malformed", stats->malformed) &&
           add_number(received, "lost", stats->lost);
}

static void print_wall(const simulation_t *simulation)
{
    const hs_info_t *info = &simulation->info;
    if (simulation->kind == MODEL_KIND_TFT) {
        printf("Display      %dx%d", info->width, info->height);
    } else {
        printf("Wall         %dx%d, 1/%d scan", info->width, info->height, info->scan);
    }
    printf(", simulated %s at %.2f MHz\n", simulation->options.board.soc->name,
           info->clock_hz / 1e6);
}

static void print_refresh(const simulation_t *simulation, const figures_t *figures)
{
    if (simulation->kind == MODEL_KIND_TFT) {
        return;
    }
    if (figures->refresh_hz == 0) {
        printf("Refresh      none seen, as %s\n", simulation->options.actual != NULL
                                                      ? "no pass lit every row in turn"
                                                      : "the wall stayed dark");
    } else if (simulation->kind == MODEL_KIND_SHIFT) {
        printf("Refresh      %.1f Hz, with the rows lit for %.1f%% of the time\n",
               figures->refresh_hz, 100 * figures->duty);
    } else {
        printf("Refresh      %.0f passes over the rows a second\n", figures->refresh_hz);
    }
}

static void print_figures(const simulation_t *simulation, const figures_t *figures)
{
    const hs_info_t *info = &simulation->info;
    bool has_ring = simulation->kind != MODEL_KIND_SHIFT;
    print_wall(simulation);
    printf("Frames       %u at %.1f fps (the wire's limit is %.1f)\n", figures->frames,
           figures->fps, info->wire_limit_fps);
    print_refresh(simulation, figures);
    if (figures->gray_bits > 0) {
        printf("Gray         %d bits of each colour\n", figures->gray_bits);
    }
    printf("DMA memory   %zu bytes", info->dma_bytes);
    if (has_ring) {
        printf(", with %g line%s in each half of the ring", info->ring_lines,
               info->ring_lines == 1 ? "" : "s");
    }
    printf("\nInterrupts   %.1f%% of one core, the longest %.0f us\n", figures->cpu_percent,
           figures->isr_max_us);
    if (has_ring) {
        printf("Underruns    %u\n", figures->underruns);
    }
}

bool report_simulation(const simulation_t *simulation, const figures_t *figures, bool as_json,
                       problem_t *problem)
{
    const hs_info_t *info = &simulation->info;
    if (as_json) {
        cJSON *object = cJSON_CreateObject();
        bool ok = add_number(object, "frames", figures->frames) &&
                  add_number(object, "fps", figures->fps) &&
                  add_number(object, "wire_limit_fps", info->wire_limit_fps) &&
                  report_add_if_known(object, "refresh_hz", figures->refresh_hz) &&
                  report_add_if_known(object, "gray_bits", figures->gray_bits) &&
                  add_number(object, "dma_bytes", (double)info->dma_bytes) &&
                  cJSON_AddBoolToObject(object, "fits", simulation->fit.fits) != NULL &&
                  add_number(object, "cpu_percent", figures->cpu_percent) &&
                  add_number(object, "isr_max_us", figures->isr_max_us) &&
                  add_number(object, "underruns", figures->underruns) &&
                  (!simulation->has_listened || add_received(object, &simulation->received)) &&
                  report_add_violations(object, &simulation->rig.violations);
        return report_print_json(object, ok, problem);
    }
    print_figures(simulation, figures);
    if (simulation->has_listened) {
        listener_print(&simulation->received);
    }
    report_print_violations(&simulation->rig.violations);
    return true;
}
