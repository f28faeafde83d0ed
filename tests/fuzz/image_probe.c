// What the probe lets through is within the limits that the decoders rely on.
#include "tools/formats/image_probe.h"
#include "tests/fuzz/support/fuzz.h"
#include "tools/formats/image.h"

const unsigned fuzz_runs = 50000;
const fuzz_seed_t fuzz_seeds[] = {
    FUZZ_SEED("\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\0\2\0\0\0\2\b\2\0\0\0sums\0\0\0\0IENDsums"),
    FUZZ_SEED("\xFF\xD8\xFF\xE1\0\x1E"
              "Exif\0\0II*\0\b\0\0\0\1\0\x12\1\3\0\1\0\0\0\6\0\0\0"
              "\xFF\xC0\0\b\b\0\2\0\2\3\xFF\xD9"),
    FUZZ_SEED("GIF89a\2\0\2\0\x80\0\0rgbRGB!\xF9\4\0\0\0\0\0,\0\0\0\0\2\0\2\0\0\2\2xy\0;"),
    FUZZ_SEED("P6\n# two\n2 1\n255\nrgbRGB"),
    FUZZ_SEED("P5 1 1 65535 xy"),
    {0},
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    image_header_t header;
    problem_t problem = {""};
    if (!image_probe(data, size, &header, &problem)) {
        FUZZ_CHECK(problem.text[0] != '\0');
        return 0;
    }
    const uint64_t pixels = (uint64_t)header.width * header.height;
    FUZZ_CHECK(pixels > 0 && pixels <= IMAGE_MAX_PIXELS && header.orientation <= 8);
    FUZZ_CHECK(header.left < header.width && header.top < header.height);
    if (header.samples_at > 0) {
        const unsigned sample_bytes = header.max_sample > UINT8_MAX ? 2 : 1;
        FUZZ_CHECK(header.samples_at + pixels * header.channels * sample_bytes <= size);
    }
    return 0;
}
