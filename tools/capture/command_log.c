#include "tools/capture/command_log.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static void end_line(command_log_t *log)
{
    if (log->open_commands == 0) {
        return;
    }
    size_t count = log->line_count;
    bool repeats = count > 0 && strcmp(log->lines[count - 1].text, log->open.text) == 0;
    log->is_full |= !repeats && count == COMMAND_LOG_LINES;
    if (!log->is_full) {
        if (!repeats) {
            log->lines[log->line_count++] = log->open;
        }
        log->lines[log->line_count - 1].times++;
        log->listed += log->open_commands;
    }
    log->open = (command_line_t){0};
    log->open_commands = 0;
}

static void end_run(command_log_t *log)
{
    if (log->run_length == 0) {
        return;
    }
    char edges[16] = "";
    char times[24] = "";
    if (strcmp(log->run.name, "UNKNOWN") == 0) {
        snprintf(edges, sizeof edges, "(%u)", log->run.edges);
    }
    if (log->run_length > 1) {
        snprintf(times, sizeof times, "*%" PRIu64, log->run_length);
    }
    size_t length = strlen(log->run.name) + strlen(edges) + strlen(times);
    if (strlen(log->open.text) + 1 + length > COMMAND_LOG_WIDTH) {
        end_line(log);
    }
    size_t used = strlen(log->open.text);
    if (used == 0) {
        log->open.clock = log->run.clock;
    }
    snprintf(log->open.text + used, sizeof log->open.text - used, "%s%s%s%s", used > 0 ? " " : "",
             log->run.name, edges, times);
    log->open_commands += log->run_length;
    log->run_length = 0;
}

void command_log_add(command_log_t *log, const model_command_t *command, bool ends_line)
{
    if (command->edges != log->run.edges || strcmp(command->name, log->run.name) != 0) {
        end_run(log);
    }
    if (log->run_length++ == 0) {
        log->run = *command;
    }
    log->commands++;
    if (ends_line) {
        command_log_end(log);
    }
}

void command_log_end(command_log_t *log)
{
    end_run(log);
    end_line(log);
}
