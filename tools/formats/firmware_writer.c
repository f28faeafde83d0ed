#include "tools/formats/firmware_writer.h"

#include <stdlib.h>

static void print_with(hs_firmware_writer_t *writer, FILE *stream, const wall_options_t *wall)
{
    char *text = hs_firmware_text(writer, &wall->config, wall->soc);
    fputs(text != NULL ? text : "#error hubstream ran out of memory\n", stream);
    free(text);
}

void firmware_write_c(FILE *stream, const wall_options_t *wall)
{
    print_with(hs_firmware_c, stream, wall);
}

void firmware_write_sdkconfig(FILE *stream, const wall_options_t *wall)
{
    print_with(hs_firmware_sdkconfig, stream, wall);
}
