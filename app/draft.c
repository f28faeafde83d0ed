#include "draft.h"

#include <stdlib.h>
#include <string.h>

// The table follows it.
union hs_block {
    hs_block_t *next;
    max_align_t alignment;
};

bool hs_draft_set(hs_draft_t *draft, const hs_option_t *option, const char *value, hs_text_t *why)
{
    const bool is_auto = !option->type->needs_naming && hs_names_equal(value, "auto");
    if (is_auto && option->type->table_size == NULL) {
        const hs_config_t usual = hs_chip_defaults(draft->config.panel.chip);
        memcpy((char *)&draft->config + option->offset, (const char *)&usual + option->offset,
               (size_t)option->size * option->count);
    } else {
        const hs_config_t before = draft->config;
        if (!option->type->read(option, is_auto ? "none" : value, draft, why)) {
            draft->config = before;
            return false;
        }
    }
    draft->is_given[option - hs_options] = !is_auto;
    return true;
}

bool hs_draft_has(const hs_draft_t *draft, const char *option_name)
{
    return draft->is_given[hs_option_find(option_name) - hs_options];
}

const hs_option_t *hs_draft_misfit(const hs_draft_t *draft)
{
    for (const hs_option_t *option = hs_options; option->name != NULL; option++) {
        if (draft->is_given[option - hs_options] && option->refusal != NULL &&
            !hs_option_fits(option, draft->config.panel.chip)) {
            return option;
        }
    }
    return NULL;
}

void *hs_draft_allocate(hs_draft_t *draft, size_t size, hs_text_t *why)
{
    hs_block_t *block = malloc(sizeof *block + size);
    if (block == NULL) {
        hs_text_add(why, "no memory for its %lu bytes; free some first", (unsigned long)size);
        draft->lacks_memory = true;
        return NULL;
    }
    block->next = draft->blocks;
    draft->blocks = block;
    return block + 1;
}

size_t hs_draft_move_tables(hs_draft_t *draft, void *storage)
{
    size_t used = 0;
    for (const hs_option_t *option = hs_options; option->name != NULL; option++) {
        const hs_type_t *type = option->type;
        const size_t size = type->table_size != NULL ? type->table_size(&draft->config) : 0;
        if (size > 0 && storage != NULL) {
            char *pointer = (char *)&draft->config + type->table_pointer;
            const void *table;
            memcpy(&table, pointer, sizeof table);
            table = memcpy((char *)storage + used, table, size);
            memcpy(pointer, &table, sizeof table);
        }
        used += (size + sizeof(hs_block_t) - 1) / sizeof(hs_block_t) * sizeof(hs_block_t);
    }
    return used;
}

void hs_draft_release(hs_draft_t *draft)
{
    while (draft->blocks != NULL) {
        hs_block_t *block = draft->blocks;
        draft->blocks = block->next;
        free(block);
    }
}
