// The flags that set how the simulated board behaves.
#include "app/names.h"
#include "tools/base/values.h"
#include "tools/play/simulation.h"

#define MAX_LATENCY_NS UINT64_C(1000000000)
#define MAX_STALL_NS UINT64_C(60000000000)
#define MAX_BYTES UINT64_C(1000000000)
#define LEAST_PSRAM_SPEED 1000000U

static bool set_latency(void *target, const char *value, problem_t *problem)
{
    simulation_options_t *options = target;
    return parse_duration(value, MAX_LATENCY_NS, &options->board.latency_ns, problem);
}

static bool set_stall(void *target, const char *value, problem_t *problem)
{
    simulation_options_t *options = target;
    return parse_duration(value, MAX_STALL_NS, &options->stall_ns, problem);
}

static bool set_cpi(void *target, const char *value, problem_t *problem)
{
    simulation_options_t *options = target;
    return parse_number(value, 0.01, 100, &options->board.cpi, problem);
}

static bool set_size(void *place, const char *value, problem_t *problem)
{
    uint64_t *bytes = place;
    *bytes = 0;
    return hs_names_equal(value, "none") || hs_names_equal(value, "0") ||
           parse_bytes(value, MAX_BYTES, bytes, problem);
}

static bool set_psram_size(void *target, const char *value, problem_t *problem)
{
    board_memory_t *memory = &((simulation_options_t *)target)->board.memory;
    memory->is_psram_given = true;
    return set_size(&memory->psram_bytes, value, problem);
}

static bool set_psram_speed(void *target, const char *value, problem_t *problem)
{
    uint64_t *speed = &((simulation_options_t *)target)->board.memory.psram_bytes_per_second;
    return (parse_bytes(value, MAX_BYTES, speed, problem) && *speed >= LEAST_PSRAM_SPEED) ||
           PROBLEM(problem,
                   "\"%.64s\" is not from 1M to 1000M bytes a second; give it with its unit, such "
                   "as 33M",
                   value);
}

option_group_t simulation_options_group(simulation_options_t *options)
{
    static const option_t table[] = {
        {"latency", "TIME", "each interrupt is late by a random time up to this",
         .apply = set_latency},
        {"stall", "TIME", "no interrupt runs for this long, once, in mid-run", .apply = set_stall},
        {"prefetch", "0..3", "descriptors that the DMA fetches ahead (1)",
         .offset = offsetof(simulation_options_t, board.prefetch),
         .range = {0, BOARD_MAX_PREFETCH}},
        {"cpi", "N", "CPU cycles for each instruction (1.02)", .apply = set_cpi},
        {"seed", "N", "for the latency and the chips' state at power-up",
         .offset = offsetof(simulation_options_t, board.seed), .range = {0, UINT32_MAX}},
        {0},
    };
    return (option_group_t){"The simulated board", table, .target = options};
}

option_group_t simulation_memory_group(simulation_options_t *options)
{
    static const option_t table[] = {
        {"psram-size", "SIZE",
         "the module's PSRAM, such as 8MiB or none (the SoC's usual with --psram, else none)",
         .apply = set_psram_size},
        {"psram-speed", "SIZE", "bytes that it reads in a second (16.4M; 320M on the P4)",
         .apply = set_psram_speed},
        {"wifi", NULL,
         "leaves only the internal RAM that WiFi leaves at full load; the P4 has no radio",
         option_switch, .offset = offsetof(simulation_options_t, board.memory.has_wifi)},
        {"reserve", "SIZE", "internal RAM that the application takes, such as 40k (none)", set_size,
         .offset = offsetof(simulation_options_t, board.memory.reserved_bytes)},
        {0},
    };
    return (option_group_t){"The real board's memory", table, .target = options};
}
