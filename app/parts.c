// Parts by name. Only a program that looks one up links this file, and with it every part.

#include "../core/error.h"
#include "../core/text.h"

#include <ctype.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

typedef struct {
    const char *name;
    const void *part;
} entry_t;

static const entry_t chips[] = {
    {"icn2053", &hs_chip_icn2053}, {"fm6353", &hs_chip_fm6353},     {"icnd2153", &hs_chip_icnd2153},
    {"fm6363", &hs_chip_fm6363},   {"mbi5153", &hs_chip_mbi5153},   {"shiftreg", &hs_chip_shiftreg},
    {"fm6126a", &hs_chip_fm6126a}, {"icn2038s", &hs_chip_icn2038s}, {"mbi5124", &hs_chip_mbi5124},
    {"st7789", &hs_chip_st7789},   {"ili9486", &hs_chip_ili9486},
};

static const char row_pulse[] = "it makes its PWM clock from CLK and takes one row pulse on OE, "
                                "which this library does not send";
static const char seven_registers[] = "it has seven registers, of which too little is known";
static const char no_protocol[] = "its protocol is not known";

// Chips that are sold on the same panels, each with the reason why it cannot be driven.
static const entry_t refused_chips[] = {
    {"fm6373", row_pulse},          {"icn1065", row_pulse},   {"icn1065l", row_pulse},
    {"icnd1065", row_pulse},        {"icnd1065l", row_pulse}, {"icn2055", row_pulse},
    {"icnd2055", row_pulse},        {"dp3264", row_pulse},    {"dp3264s", row_pulse},
    {"dp3265", row_pulse},          {"dp3265s", row_pulse},   {"dp3364", row_pulse},
    {"dp3364s", row_pulse},         {"sm16380sh", row_pulse}, {"sm16380sa", row_pulse},
    {"sm16380sc", seven_registers}, {"icn2065", no_protocol}, {"icnd2065", no_protocol},
};

static const entry_t row_drivers[] = {
    {"binary", &hs_rows_binary},
    {"shift", &hs_rows_shift},
    {"sm5266", &hs_rows_sm5266},
};

static const entry_t row_part_numbers[] = {
    {"74hc138", &hs_rows_binary}, {"ruc7258", &hs_rows_binary},  {"ruc7258d", &hs_rows_binary},
    {"tc7258", &hs_rows_binary},  {"icn2012", &hs_rows_binary},  {"icnd2012", &hs_rows_binary},
    {"icn2013", &hs_rows_binary}, {"icnd2013", &hs_rows_binary}, {"sm5166", &hs_rows_binary},
    {"sm5166p", &hs_rows_binary}, {"dp32019", &hs_rows_binary},  {"dp32019b", &hs_rows_binary},
    {"sm5368", &hs_rows_shift},   {"dp32020", &hs_rows_shift},   {"dp32020a", &hs_rows_shift},
    {"dp32020b", &hs_rows_shift}, {"icn2018", &hs_rows_shift},   {"icnd2018", &hs_rows_shift},
    {"rt5957", &hs_rows_shift},   {"rt5958", &hs_rows_shift},    {"tc7558", &hs_rows_shift},
    {"tc7559", &hs_rows_shift},   {"rul5158", &hs_rows_shift},   {"rul5158e", &hs_rows_shift},
    {"hx6158", &hs_rows_shift},   {"hx6158h", &hs_rows_shift},   {"hx6158sp", &hs_rows_shift},
    {"sm5266p", &hs_rows_sm5266},
};

static const void *look_up(const entry_t *entries, size_t count, const char *name)
{
    for (size_t i = 0; name != NULL && i < count; i++) {
        const char *known = entries[i].name;
        size_t same = 0;
        while (known[same] != '\0' && known[same] == tolower((unsigned char)name[same])) {
            same++;
        }
        if (known[same] == '\0' && name[same] == '\0') {
            return entries[i].part;
        }
    }
    return NULL;
}

// A near miss is never taken: chips with like names need unlike signals.
static hs_err_t refuse(const char *field, const entry_t *entries, size_t count, const char *name,
                       const char *advice)
{
    char known[160];
    hs_text_t text = {known, sizeof known, 0};
    for (size_t i = 0; i < count; i++) {
        hs_text_add(&text, "%s%s", i > 0 ? ", " : "", entries[i].name);
    }
    return HS_REFUSE("%s: \"%.32s\" is unknown; use one of %s%s", field, name != NULL ? name : "",
                     known, advice);
}

hs_err_t hs_chip_find(const char *name, const hs_chip_t **chip)
{
    if (chip == NULL) {
        return HS_REFUSE("hs_chip_find: chip is NULL; pass &config.panel.chip");
    }
    const char *reason = look_up(refused_chips, COUNT_OF(refused_chips), name);
    if (reason != NULL) {
        return HS_REFUSE("panel.chip: the %s cannot be driven: %s; use a panel with other chips, "
                         "or a library made for it",
                         name, reason);
    }
    const hs_chip_t *found = look_up(chips, COUNT_OF(chips), name);
    if (found == NULL) {
        return refuse("panel.chip", chips, COUNT_OF(chips), name,
                      "; shiftreg is for plain shift registers, such as the ICN2037");
    }
    *chip = found;
    return HS_OK;
}

hs_err_t hs_row_driver_find(const char *name, const hs_row_driver_t **row_driver)
{
    if (row_driver == NULL) {
        return HS_REFUSE("hs_row_driver_find: row_driver is NULL; pass &config.row_driver");
    }
    const hs_row_driver_t *found = look_up(row_drivers, COUNT_OF(row_drivers), name);
    if (found == NULL) {
        found = look_up(row_part_numbers, COUNT_OF(row_part_numbers), name);
    }
    if (found == NULL) {
        return refuse("row_driver", row_drivers, COUNT_OF(row_drivers), name, "");
    }
    *row_driver = found;
    return HS_OK;
}
