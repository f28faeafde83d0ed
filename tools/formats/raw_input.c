#include "tools/formats/raw_input.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#define MAX_READS 16 // in one call, so that a writer that trickles cannot hold the caller

static raw_result_t end(const raw_input_t *input, size_t size, problem_t *problem)
{
    if (input->filled == 0 && input->frames > 0) {
        return RAW_END;
    }
    const image_t *frame = input->frame;
    problem_set(problem,
                "stdin ended %zu bytes into frame %llu, which needs %zu; send RGB24 of %dx%d, as "
                "from ffmpeg -i VIDEO -vf scale=%d:%d -f rawvideo -pix_fmt rgb24 -",
                input->filled, (unsigned long long)input->frames + 1, size, frame->width,
                frame->height, frame->width, frame->height);
    return RAW_FAILED;
}

raw_result_t raw_input_read(raw_input_t *input, int patience_ms, problem_t *problem)
{
    const size_t size = 3 * (size_t)input->frame->width * (size_t)input->frame->height;
    for (int reads = 0; input->filled < size; reads++) {
        struct pollfd waiting = {.fd = STDIN_FILENO, .events = POLLIN};
        if (reads == MAX_READS || poll(&waiting, 1, patience_ms) <= 0) {
            return RAW_NOT_YET;
        }
        const ssize_t count =
            read(STDIN_FILENO, input->frame->pixels + input->filled, size - input->filled);
        if (count == 0) {
            return end(input, size, problem);
        }
        if (count < 0) {
            const int error = errno;
            problem_set(problem, "cannot read stdin: %s", strerror(error));
            return error == EINTR || error == EAGAIN ? RAW_NOT_YET : RAW_FAILED;
        }
        input->filled += (size_t)count;
    }
    input->filled = 0;
    input->frames++;
    return RAW_FRAME;
}
