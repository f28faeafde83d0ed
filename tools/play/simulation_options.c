// The flags that set how the simulated board behaves.
#include "tools/base/values.h"
#include "tools/play/simulation.h"

#define MAX_LATENCY_NS UINT64_C(1000000000)
#define MAX_STALL_NS UINT64_C(60000000000)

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

static bool set_prefetch(void *target, const char *value, problem_t *problem)
{
    simulation_options_t *options = target;
    int64_t depth = 0;
    bool ok = parse_integer(value, 0, BOARD_MAX_PREFETCH, &depth, problem);
    options->board.prefetch = (unsigned)depth;
    return ok;
}

static bool set_cpi(void *target, const char *value, problem_t *problem)
{
    simulation_options_t *options = target;
    return parse_number(value, 0.01, 100, &options->board.cpi, problem);
}

static bool set_seed(void *target, const char *value, problem_t *problem)
{
    simulation_options_t *options = target;
    int64_t seed = 0;
    bool ok = parse_integer(value, 0, UINT32_MAX, &seed, problem);
    options->board.seed = (uint32_t)seed;
    return ok;
}

simulation_options_t simulation_default_options(void)
{
    return (simulation_options_t){.board = board_default_options()};
}

option_group_t simulation_options_group(simulation_options_t *options)
{
    static const option_t table[] = {
        {"latency", "TIME", "each interrupt is late by a random time up to this",
         .apply = set_latency},
        {"stall", "TIME", "no interrupt runs for this long, once, in mid-run", .apply = set_stall},
        {"prefetch", "0..3", "descriptors that the DMA fetches ahead (1)", .apply = set_prefetch},
        {"cpi", "N", "CPU cycles for each instruction (1.02)", .apply = set_cpi},
        {"seed", "N", "for the latency and the chips' state at power-up", .apply = set_seed},
        {0},
    };
    return (option_group_t){"The simulated board", table, .target = options};
}
