// The wizard's questions and answers, in words.
#pragma once

#include "../core/text.h"
#include "hubstream/wizard.h"
#include "survey.h"

hs_ask_t hs_dialog_kind(const hs_survey_t *survey);
void hs_dialog_ask(const hs_survey_t *survey, hs_text_t *text);

// Whether what was typed is one of the words, which have spaces between them, in any letter case.
bool hs_dialog_says(const char *typed, const char *words);

// Returns NULL, or why the answer is of no use.
const char *hs_dialog_read(const hs_survey_t *survey, const char *typed, hs_point_t *said);
