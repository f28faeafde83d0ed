// Prints the chips and the options for test_one_home.py, as a line of JSON each.

#include "app/firmware_text.h"
#include "app/lists.h"
#include "tools/formats/wall_options.h"

#include <stdio.h>

static void print_numbers(const hs_option_t *option)
{
    const hs_config_t defaults = hs_chip_defaults(&HS_DEFAULT_CHIP);
    for (size_t i = 0; option->type->is_plain && i < option->count; i++) {
        printf("%s\"%s\": %lld", i > 0 ? ", " : "", hs_firmware_symbol(option, i).text,
               (long long)hs_option_number(option, &defaults, i));
    }
}

int main(void)
{
    for (const hs_part_t *chip = hs_chips; chip->name != NULL; chip++) {
        printf("{\"chip\": \"%s\"}\n", chip->name);
    }
    for (const hs_option_t *option = hs_options; option->name != NULL; option++) {
        printf("{\"option\": \"%s\", \"symbol\": \"%s\", \"min\": %f, \"max\": %f, \"defaults\": {",
               option->name, hs_firmware_symbol(option, 0).text, option->range.min,
               option->range.max);
        print_numbers(option);
        printf("}}\n");
    }
    return 0;
}
