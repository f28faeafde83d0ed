// Every way in which a fold may wire a panel, and where each puts the LEDs.
#pragma once

#include "survey.h"

// A rank counts the positions that have an LED, from the connector.
hs_point_t hs_guess_pixel(const hs_survey_t *survey, const hs_guess_t *guess, int rank, int line,
                          int lane);

// How many positions before that of a lit sighting have no LED, if the guess is right. Negative if
// it cannot be.
int hs_guess_skips_before(const hs_survey_t *survey, const hs_guess_t *guess,
                          const hs_sighting_t *sighting);

// The fewest positions without an LED that make the guess agree with every sighting but `ignored`,
// which may be NULL; or -1.
int hs_guess_skips(const hs_survey_t *survey, const hs_guess_t *guess,
                   const hs_sighting_t *ignored);

// Calls `visit` with each guess for the survey's size and scan, the simplest first.
typedef void hs_guess_visitor_t(void *user, const hs_guess_t *guess);
void hs_guess_all(const hs_survey_t *survey, hs_guess_visitor_t *visit, void *user);
