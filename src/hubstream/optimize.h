// Arduino compiles only the files in src/, so those include the firmware's, after this one.
// It builds at -Os, and a library cannot set flags. The refill is measured at -O2, and must not
// read a switch's table from flash.
#pragma once

#pragma GCC optimize("O2", "no-jump-tables", "no-tree-switch-conversion")
