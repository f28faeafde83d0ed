// Prints, as wall files, the configs that test_tune_forms.py has compiled from tune's output.
#include "hubstream/app.h"
#include "tools/formats/wall_file.h"

hs_config_t config_from_c(void);

static void print_config(hs_config_t config)
{
    static hs_draft_t wall = {.soc = &hs_soc_esp32};
    wall.config = config;
    fputs(wall_text(&wall), stdout);
    const hs_map_t *map = &config.panel.map;
    for (int i = 0; i < config.panel.height * map->positions; i++) {
        printf("# %d %d\n", map->table[i].x, map->table[i].y);
    }
}

int main(void)
{
    print_config(config_from_c());
    puts("---");
    print_config(hs_config_from_kconfig());
    return 0;
}
