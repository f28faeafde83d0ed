"""An application links the family of the chip that it names, and no other."""

import re
import unittest

from support import BUILD, CC, ROOT, SANITIZE, STRICT, ScratchTest, run

APPLICATION = """
#include "hubstream.h"

int main(void)
{
    hs_config_t config = HS_CONFIG_DEFAULT();
    config.panel.chip = &CHIP;
    config.depth = 7; // these two tune some families, and must not bar the others
    config.ring_lines = 2;
    hs_wall_t *wall;
    if (hs_wall_new(&config, &wall) != HS_OK) {
        return 1;
    }
    const int failed = hs_draw_rect(wall, 1, 2, 3, 4, 0xFF8000) || hs_wall_set_brightness(wall, 99) ||
                       hs_wall_present(wall) || hs_wall_wait(wall, 1000);
    hs_wall_del(wall);
    return failed;
}
"""


class Linking(ScratchTest):
    def test_one_application_runs_on_each_family_and_links_only_that(self):
        (self.scratch / "app.c").write_text(APPLICATION)
        families = {"icn2053": "icn", "fm6373": "rowpulse", "fm6126a": "shiftreg", "st7789": "tft"}
        for chip, family in families.items():
            with self.subTest(chip):
                run(CC, *STRICT, *SANITIZE, f"-I{ROOT}/core/include", f"-DCHIP=hs_chip_{chip}",
                    "app.c", BUILD / "libhubstream.a", "-lm", "-o", chip, cwd=self.scratch)
                self.assertEqual(run(self.scratch / chip), "")  # a violation would be printed
                symbols = run("nm", self.scratch / chip)
                linked = re.findall(r" hs_(icn|rowpulse|shiftreg|tft)_", symbols)
                self.assertEqual(set(linked), {family})
                self.assertNotRegex(symbols, r" hs_(options|chips|draft_|type_|read_|names_|receiver_)")


if __name__ == "__main__":
    unittest.main()
