// An application whose own names are those of the simulator's inner functions.
#include "hubstream/sim.h"

#include <stdio.h>

int model_feed = 3;

int board_run(void)
{
    return 1;
}

int dma_play(void)
{
    return 2;
}

void app_main(void)
{
    const hs_config_t config = hs_config_from_kconfig();
    hs_wall_t *wall;
    if (hs_wall_new(&config, &wall) == HS_OK) {
        hs_draw_pixel(wall, 0, 0, 0xFF0000);
        hs_wall_present(wall);
        hs_sleep_ms(50);
        printf("%d %d %d %d\n", board_run(), dma_play(), model_feed, hs_sim_leds().gray[0]);
    }
}
