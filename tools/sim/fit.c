#include "tools/sim/fit.h"

#include "core/wall.h"

#include <stdio.h>

#define MAX_EVENTS 64

// As a 32-bit target has them. tests/sim/test_target_sizes.py fails if one drifts.
#define TARGET_WALL_BYTES 808U
#define TARGET_ROW_BYTES 8U
#define TARGET_TILE_BYTES 12U
#define TARGET_PWM_BYTES 500U // these four are the families' engines
#define TARGET_SHIFT_REGISTER_BYTES 508U
#define TARGET_TFT_BYTES 440U
#define TARGET_ROW_PULSE_BYTES 780U

// What the back end, its interrupt, timers and locks take from the SDK.
#define PORT_BLOCKS 8U
#define PORT_BLOCK_BYTES 128U

typedef struct {
    const void *block;
    size_t bytes; // 0 when it is freed
    heap_kind_t kind;
} event_t;

typedef struct {
    const board_options_t *board;
    event_t events[MAX_EVENTS];
    size_t count;
    fit_t *fit;
    bool is_judged;
} ledger_t;

static void record(void *user, const void *block, size_t bytes, heap_kind_t kind)
{
    ledger_t *ledger = user;
    if (ledger->count < MAX_EVENTS) {
        ledger->events[ledger->count++] = (event_t){block, bytes, kind};
    }
}

static size_t target_engine_bytes(hs_kind_t kind)
{
    switch (kind) {
    case HS_KIND_PWM:
        return TARGET_PWM_BYTES;
    case HS_KIND_SHIFT_REGISTER:
        return TARGET_SHIFT_REGISTER_BYTES;
    case HS_KIND_TFT:
        return TARGET_TFT_BYTES;
    default:
        return TARGET_ROW_PULSE_BYTES;
    }
}

// Only these blocks hold pointers. A wall with a line callback has freed its tables by now, so
// they cannot be told, and count as they are.
static size_t target_bytes(const hs_wall_t *wall, const event_t *event)
{
    if (event->block == wall) {
        return TARGET_WALL_BYTES;
    }
    if (event->block == wall->stream.engine) {
        return target_engine_bytes(wall->chip->family->kind);
    }
    const hs_tiles_t *tiles = &wall->layout.tiles;
    const size_t count = wall->layout_pool.count > 0 ? tiles->counts[0] * tiles->counts[1] : 0;
    if (count > 0 && event->block == tiles->tiles) {
        return event->bytes - count * (sizeof(hs_tile_t) - TARGET_TILE_BYTES);
    }
    for (size_t i = 0; i < count; i++) {
        const hs_row_t *rows = tiles->tiles[i].rows;
        if (rows != NULL && event->block == rows - 1) {
            // It begins with an empty row, and its tables of columns follow the rows.
            const size_t height = (size_t)((const hs_row_t *)(const void *)rows->columns - rows);
            return event->bytes - (1 + height) * (sizeof *rows - TARGET_ROW_BYTES);
        }
    }
    return event->bytes;
}

static void take(heap_t *heap, event_t event, bool may_overflow, fit_t *fit)
{
    if (event.bytes == 0) {
        heap_free(heap, event.block);
        return;
    }
    event.kind = may_overflow && fit->overflows ? HEAP_PSRAM : event.kind;
    bool has_room = heap_allocate(heap, event.block, event.bytes, event.kind);
    if (!has_room && may_overflow && heap_allocate(heap, event.block, event.bytes, HEAP_PSRAM)) {
        has_room = fit->overflows = true;
        event.kind = HEAP_PSRAM;
    }
    *(event.kind == HEAP_PSRAM ? &fit->psram_bytes : &fit->internal_bytes) += event.bytes;
    if (!has_room && fit->fits) {
        fit->fits = false;
        fit->missing_bytes = event.bytes;
        fit->missing_kind = event.kind;
    }
}

static heap_t heap_of(const board_options_t *board, const hs_config_t *config)
{
    const heap_layout_t *layout = heap_layout_of(board->soc);
    const board_memory_t *memory = &board->memory;
    uint64_t taken = memory->reserved_bytes;
    if (memory->has_wifi && layout->free_with_wifi != 0) {
        const heap_t whole = heap_start(layout, 0, 0);
        taken += heap_free_bytes(&whole, HEAP_INTERNAL) - layout->free_with_wifi;
    }
    const uint64_t usual = config->video_in_psram ? layout->usual_psram_bytes : 0;
    return heap_start(layout, memory->is_psram_given ? memory->psram_bytes : usual, taken);
}

// The host may give a freed block's address to a later one.
static bool is_alive(const ledger_t *ledger, size_t index)
{
    for (size_t i = index + 1; i < ledger->count; i++) {
        if (ledger->events[i].block == ledger->events[index].block) {
            return false;
        }
    }
    return ledger->events[index].bytes > 0;
}

static bool replay(void *user, const hs_config_t *config, uint32_t clock_hz)
{
    (void)clock_hz;
    ledger_t *ledger = user;
    size_t first = 0; // the wall's own block; those before it are freed once it stands
    while (ledger->events[first].bytes != sizeof(hs_wall_t)) {
        first++;
    }
    const hs_wall_t *wall = ledger->events[first].block;
    const hs_mailbox_t *mailbox = &wall->stream.mailbox;
    const bool has_overflow = wall->chip->family->defaults.video_overflow == HS_MEMORY_PSRAM;
    heap_t heap = heap_of(ledger->board, config);
    *ledger->fit = (fit_t){.fits = true,
                           .free_bytes = heap_free_bytes(&heap, HEAP_INTERNAL),
                           .largest_block = heap_largest_block(&heap, HEAP_INTERNAL)};
    for (size_t i = 0; i < ledger->count; i++) {
        event_t event = ledger->events[i];
        const bool stays = i >= first && is_alive(ledger, i);
        const bool is_video = event.block == mailbox->front || event.block == mailbox->back;
        const size_t before = ledger->fit->internal_bytes;
        event.bytes = stays ? target_bytes(wall, &event) : event.bytes;
        take(&heap, event, stays && is_video && has_overflow, ledger->fit);
        ledger->fit->internal_bytes = stays ? ledger->fit->internal_bytes : before;
    }
    for (size_t i = 0; i < PORT_BLOCKS; i++) {
        take(&heap, (event_t){ledger, PORT_BLOCK_BYTES, HEAP_INTERNAL}, false, ledger->fit);
    }
    ledger->is_judged = true;
    return false;
}

static void ignore_log(void *user, const char *message)
{
    (void)user, (void)message;
}

bool fit_judge(const hs_config_t *config, const board_options_t *board, fit_t *fit)
{
    ledger_t ledger = {.board = board, .fit = fit};
    board_options_t options = *board;
    options.listener = (board_listener_t){
        .on_open = replay, .on_log = ignore_log, .on_memory = record, .user = &ledger};
    board_reset(&options);
    hs_wall_t *wall = NULL;
    (void)hs_wall_new(config, &wall);
    board_set_listener((board_listener_t){0});
    return ledger.is_judged;
}

static size_t kilobytes(size_t bytes)
{
    return (bytes + 500) / 1000;
}

void fit_explain(const fit_t *fit, char *text, size_t size)
{
    if (fit->missing_kind == HEAP_PSRAM) {
        snprintf(text, size, "it needs %zu kB of PSRAM, which is more than there is",
                 kilobytes(fit->psram_bytes));
        return;
    }
    snprintf(text, size,
             "it needs %zu kB of internal RAM; %zu kB are free, at most %zu kB in one piece, and "
             "a block of %zu bytes%s finds no room",
             kilobytes(fit->internal_bytes), kilobytes(fit->free_bytes),
             kilobytes(fit->largest_block), fit->missing_bytes,
             fit->missing_kind == HEAP_DMA ? " for DMA" : "");
}
