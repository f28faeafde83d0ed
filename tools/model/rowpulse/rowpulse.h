// Panels whose chips make their gray clock from CLK. A pulse on OE starts each row, and a long one
// the first row of the first group. Registers are written as an address and a value.
//
// They cannot be disabled, and give light only after a pulse. The wall counts as lit, and its scan
// is judged, while the shown bank holds anything but black that was latched into it. Pulses over
// what a bank held at power-up are no fault, but show on the LEDs and count as `noise_rows`.
//
// No source says what a VSYNC does to the banks when no upload came before it. The drivers that
// send several in a row do so at start-up, where it cannot be seen, and chips on GCLK swap at every
// one. So the worst is assumed: each VSYNC swaps them. That is harmless if both hold the same, or
// if no pulse lights the older. Likewise only a long pulse is trusted to reset the row, though on
// some of these chips VSYNC does so too.
#pragma once

#include "tools/model/rowpulse/datasheet.h"

// These are for a model of such chips only.

// Of the chip nearest the input; MODEL_UNWRITTEN since power-up, or else a byte.
int model_register(const model_t *model, unsigned address, unsigned lane);

// What the last LATCH stored, as [chip][lane].
const uint16_t *model_latched(const model_t *model);
