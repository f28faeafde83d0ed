// FreeRTOS.h includes this where the libc is newlib.
#pragma once

#include <sys/reent.h>
