// Plays a capture for row-pulse chips into their model, which joins it wherever it starts.
#pragma once

#include "tools/capture/decoder.h"

bool pulse_decode(capture_t *capture, uploads_t *uploads, decoded_t *decoded, problem_t *problem);
