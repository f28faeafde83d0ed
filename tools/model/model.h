// A wall of panels as seen from its connector. It judges the pins alone, and shares no code or
// constants with the driver.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// One word for each rising edge of CLK, as in a .u16 trace.
enum {
    MODEL_PIN_R1 = 1 << 0,
    MODEL_PIN_G1 = 1 << 1,
    MODEL_PIN_B1 = 1 << 2,
    MODEL_PIN_R2 = 1 << 3,
    MODEL_PIN_G2 = 1 << 4,
    MODEL_PIN_B2 = 1 << 5,
    MODEL_PIN_LAT = 1 << 6,
    MODEL_PIN_OE = 1 << 7,
    MODEL_PIN_A = 1 << 8,
    MODEL_PIN_B = 1 << 9,
    MODEL_PIN_C = 1 << 10,
    MODEL_PIN_D = 1 << 11,
    MODEL_PIN_E = 1 << 12,
};

// For a TFT, one word for each rising edge of WR. D0 to D7 are bits 0 to 7.
enum {
    MODEL_PIN_DC = 1 << 8,
    MODEL_PIN_CS = 1 << 9,   // active low
    MODEL_PIN_RST = 1 << 10, // active low
};

typedef enum {
    MODEL_KIND_PWM,   // chips with their own PWM: those of pwm/ and rowpulse/
    MODEL_KIND_SHIFT, // shiftreg/
    MODEL_KIND_TFT,   // tft/
} model_kind_t;

enum {
    MODEL_LANES = 6,         // R1 G1 B1 R2 G2 B2
    MODEL_REGISTERS = 5,     // CFG1 to CFG4, debug
    MODEL_CHIP_OUTPUTS = 16, // also the bits of a chip's shift register
    MODEL_MAX_SCAN = 64,
};

typedef enum {
    MODEL_LANES_STACKED, // R1 G1 B1 light the upper half of a panel, and R2 G2 B2 the lower
    MODEL_LANES_RGB2_LEFT,
    MODEL_LANES_RGB2_RIGHT,
} model_lanes_t;

// How the wall is built. Zero in a field gives one upright panel with nothing odd about it.
typedef struct {
    unsigned panel_width;
    unsigned panel_height;
    unsigned scan;
    unsigned columns;
    unsigned rows;
    model_lanes_t lanes; // side by side, folds and shift positions are those of half the width

    // Seen from the front, data enters an upright panel on the right. The cable starts at the
    // bottom right unless told otherwise. In a serpentine, rows of panels that are fed from the
    // left hang upside down.
    bool starts_top;
    bool starts_left;
    bool serpentine;
    bool by_columns; // the cable runs up or down instead, and every panel is upright

    // Or, for each panel from the input on: {x, y} of its top left corner as it hangs, and its
    // quarter turns clockwise.
    const unsigned (*hooks)[3];
    unsigned hook_count;

    const char *color_order; // "gbr": the R pins light green, G blue, B red

    // Where a lane lights several bands of `scan` rows, it takes `fold_run` pixels from each.
    unsigned fold_run;
    bool fold_bottom_first;
    bool fold_alternate;    // the order of the bands flips after each turn
    unsigned fold_reversed; // bit n: band n, from the top, runs from right to left
    // If not 0, only two bands take turns, for this many pixels; then the next two do.
    unsigned fold_pair_width;

    const uint16_t *unconnected; // shift positions within a panel; 0 is shifted first
    size_t unconnected_count;

    // Or any wiring: {x, y} within a panel, x < 0 for none, as [scan][2][wiring_positions].
    const int16_t (*wiring)[2];
    unsigned wiring_positions;

    // A TFT is one panel, of its size as the user sees it, and has a colour order but no scan. Its
    // glass is centred in the memory (square glass of the full width starts at row 0), unless these
    // give the upright address of its top left pixel.
    bool has_offsets;
    unsigned offset_x;
    unsigned offset_y;
} model_geometry_t;

// The kinds, and the clock that each names. The first word fed is clock 0.
//
//   pulse-count       a row's burst had too few or too many pulses    its last pulse
//   burst-gap         GCLK paused inside a burst                      the missing pulse
//   address-in-burst  the row changed while GCLK ran                  the change
//   row-order         a row is not the one after the last             its first pulse
//   row-mismatch      the selected row is not the chips' row          the first such pulse
//   vsync-mid-pass, vsync-gclk                                        LAT rising
//   upload-missing, upload-short, upload-long                         LAT rising for the VSYNC
//   early-light       a register or a bank was never written          the first lit pulse
//   torn-frame        a bad upload, made in the dark, is shown        the first lit pulse
//   scan-field, multiplier    CFG1 does not suit the panel            the first lit pulse
//   no-pre-act, unknown-command                                       LAT rising
//   short-shift       a latch or write before the chain was refilled  LAT rising
//
// Only the last three apply unless a command has enabled the outputs. A violation is delivered at
// the next lit pulse or the next command other than PRE_ACT. If that command is DISABLE it is
// dropped, since a bus may stop anywhere and start again.
//
// Row drivers with a shift chain add these. The last four apply in the dark too.
//
//   no-row, several-rows      the chain does not hold a single one    the first such pulse
//   blank-in-burst    the rows were blanked while GCLK ran            blank rising, or pulse 1
//   row-setup         data or enable changed together with A          A rising
//   row-clock-short   shift: A was high for under 500 ns              A rising
//   blank-toggled     shift: B rose 8 times while A stayed low        the eighth
//   row-gate          sm5266: A rose while C was low                  A rising
//
// A chip whose datasheet has `limits` and `always_on` adds these.
//
//   dead-time         a row's last pulse was high for under 300 ns    that pulse
//                     or GCLK was then low for under 1200 ns          GCLK falling
//   vsync-early       under 50 pulses since the last latch            LAT rising
//   vsync-setup       GCLK was idle for under 300 ns before VSYNC     LAT rising
//   vsync-hold        or for under 1200 ns after it                   LAT rising
//   lat-timing        half a clock is under 50 ns (above 10 MHz)      the first lit pulse
//   gclk-slow         GCLK is under a fifth of CLK                    the third lit pulse
//
// It has no ENABLE or DISABLE, so it is judged as enabled while it shows a bank in which the driver
// has put anything but black. Violations are delivered at a lit pulse only, and dropped by a VSYNC
// that shows black. A VSYNC in the first 16 latches after power-up is ignored, and is no fault.
//
// Row-pulse chips have these instead, with unknown-command, short-shift and those of the row
// drivers. All are delivered at once. rowpulse/rowpulse.h says when such a wall counts as lit.
//
//   no-pre-act        a word without PRE_ACT, or that without its 11 clocks       LAT rising
//   unlock            a fixed word around the register is wrong or missing        LAT rising
//   extra-write       a second register since the last VSYNC                      LAT rising
//   forbidden-command DP chips: 2 or 15 clocks, which choose the edges of CLK     LAT rising
//   clock-fast        CLK is above the chip's rating                              the first VSYNC
//
// The rest apply while a picture is lit. Those of the scan come once between two long pulses.
//
//   early-light       a register of the table or a bank was never written         the pulse
//   scan-field        register 02 does not suit the panel                         the pulse
//   register-value    the registers give no length of a row, or no groups         the pulse
//   upload-missing    a VSYNC brought an older, different frame back              LAT rising
//   upload-short, upload-long, gray-overflow (a value above full scale)           LAT rising
//   pulse-width       OE was high for neither 4 nor 12 clocks (SM: or 10)         the pulse
//   row-mismatch      the selected line is not the one for the chips' row         the pulse
//   row-short         a row's run was cut by a change, a blank or a pulse         that
//   long-pulse-missing    the first pulse after a VSYNC is short                  the pulse
//   long-pulse-mid-pass   a long one came before the last row                     the pulse
//   vsync-mid-pass    the last row's run has not ended                            LAT rising
//
// Shift-register panels have these instead, and the row drivers' row-setup to row-gate. OE lights
// them while it is low. Each kind comes once in a refresh at most, and is delivered by its end. The
// faults of a single refresh that is cut short are dropped, since a bus may stop and start again.
//
//   oe-at-latch       OE was low with LAT high, or a clock before or after    the edge
//   oe-at-row-change  OE was low in the clock before or after a row change    the change
//   ghost-row         two rows were lit with the same latched data            the second's light
//   no-row, several-rows                                                      the light
//   short-shift       data was lit, or a register written, with too few clocks    LAT rising
//   early-light       before the first latch, or the chip's two registers     the light
//   unknown-command   with registers: LAT was not 1 to 3, 11 or 12 clocks     LAT rising
//                     with `needs_long_latch`: it was not 3, 11 or 12
//   clock-edge        `needs_inverted_clock`: CLK rises in mid-word           the light
//   uneven-rows       rows had unlike times of light, twice running           the refresh's start
//                     (for a second, if new light has come only part of the way down)
//   row-missing       a row had no turn, twice running                        the refresh's start
//
// A refresh begins when row 0's turn does, so each row must get all its planes in one turn. With
// one scan line it begins with the shortest time of light between two latches; see cadence.h.
//
// A TFT has these, delivered by the end of model_feed(). Time passes only while words are fed.
//
//   write-cycle       the clock is too fast for the controller                the first write
//   reset-pulse       RST was low for under 10 us                             RST falling
//   reset-delay       a command within 5 ms of a reset, or SLPOUT within 120  the command
//   sleep-delay       the same after SLPIN or SLPOUT                          the command
//   unknown-command, short-command (it lacked parameters)                     the command
//   stray-data, frame-overrun    a byte that no command or window takes       the first
//   pixel-format      pixels while COLMOD is not 16 or 18 bits                the first
//   bad-window        CASET or RASET is backwards or outside the memory       RAMWR
//   incomplete-frame  the last window was begun and not filled                RAMWR
//   early-light       the display went on over memory that was never written  the command
//
// A bus may stop and start again, so NOP, DISPOFF or SWRESET excuses a command or a window that was
// cut off. The datasheets let pixels wrap round a window, but a driver that does so has lost count.
typedef struct {
    uint64_t clock;
    const char *kind; // a fixed word, such as "pulse-count"
    char detail[160];
} model_violation_t;

#define MODEL_KEPT_VIOLATIONS 100

// The first ones, and the count of all. Start from all zeros.
typedef struct {
    model_violation_t first[MODEL_KEPT_VIOLATIONS];
    size_t count;
} model_violations_t;

static inline size_t model_violations_kept(const model_violations_t *list)
{
    return list->count < MODEL_KEPT_VIOLATIONS ? list->count : MODEL_KEPT_VIOLATIONS;
}

// An `on_violation` whose user is such a list.
void model_violations_add(void *user, const model_violation_t *violation);

typedef struct {
    uint64_t clock;   // of its first edge
    unsigned edges;   // of CLK while LAT was high
    const char *name; // "VSYNC", "CFG2", "LATCH", ...
} model_command_t;

// Any of these may be NULL.
typedef struct {
    void (*on_violation)(void *user, const model_violation_t *violation);
    void (*on_command)(void *user, const model_command_t *command);
    // The first whole lit pass after a VSYNC has ended; model_leds() holds it. `clock` is the
    // VSYNC's. For always-on and row-pulse chips, not until the registers and both banks have
    // been written.
    // Shift registers: a whole refresh, begun at `clock`, differs from the last in light or duty.
    // TFT: the window of the RAMWR at `clock` is full.
    void (*on_frame)(void *user, uint64_t clock);
    void *user;
} model_listener_t;

typedef struct {
    const char *chip;       // as its datasheet names it; NULL for the commonest
    const char *row_driver; // "binary", "shift", "sm5266", "direct"
    model_geometry_t geometry;
    double clock_hz;   // for limits in nanoseconds; 0 skips them
    bool invert_clock; // CLK falls in the middle of each word, and rises as the pins change
    uint32_t seed;     // for what the chips and row drivers hold at power-up
    model_listener_t listener;
    // Row-pulse chips: their row n lights line n of the picture while line n + row_offset, modulo
    // the scan, is selected.
    unsigned row_offset;
} model_spec_t;

// Row-pulse chips show a frame's gray in `groups` passes, which a long pulse starts again.
typedef struct {
    // What the registers ask for; 0 while that is not known.
    unsigned groups;
    unsigned full_scale;
    unsigned row_clocks; // of the colour that needs the most
    double current[3];   // in percent, on the pins R1, G1 and B1
    unsigned address;    // of the last register that was written
    unsigned row_offset;

    // Of the frame that the last VSYNC ended.
    uint64_t shown_passes;
    unsigned shown_groups; // different ones
    unsigned shown_bits;   // of gray, that so many groups hold

    unsigned fewest_bits; // of any ended frame that lit a picture; 0 before the first
    uint64_t cut_cycles;  // long pulses that left a picture's round of groups unfinished
    uint64_t noise_rows;  // pulses that lit what a bank held at power-up
} model_row_pulse_t;

typedef struct {
    uint64_t clocks;
    uint64_t vsyncs;
    uint64_t uploads;     // complete ones
    uint64_t passes;      // whole and lit; for shift registers, whole refreshes
    uint64_t rounds;      // the same; but after model_expect(), the controller's, whole or not
    uint64_t pass_clocks; // from the end of the pass before the last to the end of the last
    uint64_t pass_ended;  // the clock
    double duty;          // shift registers: the share of the last refresh in which OE lit the rows
    uint64_t frames;      // calls of on_frame
    uint64_t violations;
    bool outputs_enabled; // row-pulse chips: their table and both banks have been written
    uint16_t registers[MODEL_REGISTERS][MODEL_LANES]; // of the chip nearest the input
    model_row_pulse_t row_pulse;
} model_status_t;

typedef struct model model_t;

// NULL, with the `reason`, if no such wall can exist. `spec` is not needed afterwards.
model_t *model_new(const model_spec_t *spec, char *reason, size_t reason_size);
void model_del(model_t *model);

void model_feed(model_t *model, const uint16_t *words, size_t count);

// The chips forget everything, as at power-up. A driver cannot know, so there are no violations
// until a VSYNC finds every register and both banks written again, and the rows' chain refilled.
void model_power_dip(model_t *model);

// Says how the controller scans, which need not suit the panels. From now on, model_leds() holds
// all the light of one of its passes, on whichever lines that falls. False if there is no such row
// driver, or no memory.
bool model_expect(model_t *model, const char *row_driver, unsigned scan);

// The gray value that each LED last showed, as R, G, B in rows from the top left of the wall.
// It is all 0 while the outputs are disabled, and once an always-on chip has waited between rows
// for the length of a pass. Rows that are on together add up all that they get in a pass. Values
// are the 16 bits that were sent, also where a chip uses only the top ones. Row-pulse chips give
// their stored gray, however few of its groups were shown, and 0 after 100000 clocks with no pulse.
//
// Shift registers: each LED's time on in the last whole refresh, where 65535 is all of its row's
// time with OE low; multiply by `duty` for brightness. It is all 0 once OE has been high for as
// long as a refresh. TFT: what the glass shows now, scaled to 16 bits; all 0 while it is off.
const uint16_t *model_leds(model_t *model);
unsigned model_width(const model_t *model);
unsigned model_height(const model_t *model);

model_kind_t model_kind_of(const char *chip);
model_kind_t model_kind(const model_t *model);
model_status_t model_status(const model_t *model);
