// A host has no link. There the example is a console alone; `hubstream view --listen` is the rest.

#include "link.h"

const hs_console_key_t link_keys[] = {{0}};

void link_start(void)
{
}

void link_update(void)
{
}

uint32_t link_address(void)
{
    return 0;
}
