// NovaStar's cards. The input is tried as it is, then zipped, and then with that zip damaged.
#include "tests/fuzz/support/card.h"

#include <stdio.h>
#include <zip.h>

#define CARD(module, root)                                                                         \
    FUZZ_SEED("<ScanBoardProperty><StandardLedModuleProp><ModulePixelCols>8</ModulePixelCols>"     \
              "<ModulePixelRows>8</ModulePixelRows><ScanType>Scan_2</ScanType><DataGroup>2"        \
              "</DataGroup><StartPositionOfDataGroup>AAQ=</StartPositionOfDataGroup>"              \
              "<TotalPointInTable>16</TotalPointInTable><PointTableData>"                          \
              "AAIBAgICAwIAAAEAAgADAAQCBQIGAgcCBAAFAAYABwA=</PointTableData>" module               \
              "</StandardLedModuleProp><ChipPropey>" root "</ChipPropey></ScanBoardProperty>")
#define WORDS(color) "<" color "Property><RegValue><a>513</a></RegValue></" color "Property>"

const unsigned fuzz_runs = 600;
const fuzz_seed_t fuzz_seeds[] = {
    CARD("<DriverChipType>Chip_ICN2053</DriverChipType><DecType>SM5266</DecType>",
         "<RedRegValueConfigFirst>368</RedRegValueConfigFirst>"),
    CARD("<DriverChipType><ChipCode>350</ChipCode></DriverChipType><RGBCode>AgEA</RGBCode>",
         WORDS("Red") WORDS("Green") WORDS("Blue")),
    {0},
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *path = fuzz_file("card", data, size);
    fuzz_card(path);

    zip_t *archive = zip_open(path, ZIP_TRUNCATE, NULL);
    FUZZ_CHECK(archive != NULL);
    FUZZ_CHECK(zip_file_add(archive, "a.xml", zip_source_buffer(archive, data, size, 0), 0) == 0);
    FUZZ_CHECK(zip_close(archive) == 0);
    fuzz_card(path);

    unsigned sum = 0;
    for (size_t i = 0; i < size; i++) {
        sum = sum * 31 + data[i];
    }
    FILE *file = fopen(path, "r+b");
    FUZZ_CHECK(file != NULL && fseek(file, 0, SEEK_END) == 0);
    FUZZ_CHECK(fseek(file, (long)(sum >> 8) % ftell(file), SEEK_SET) == 0);
    FUZZ_CHECK(fputc((int)(sum & 0xFF), file) != EOF && fclose(file) == 0);
    fuzz_card(path);
    return 0;
}
