// NovaStar's .rcfgx: a zip of the XML, and of a .bin that says the same.
#include "tools/cards/readers.h"
#include "tools/cards/xml_values.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <zip.h>

#define ENCRYPTED "it is encrypted; ask the seller for a file that is saved with no password"

bool novastar_is_zip(card_bytes_t file)
{
    return file.size >= 2 && memcmp(file.bytes, "PK", 2) == 0;
}

static bool is_xml_member(const char *name)
{
    const char *ending = strrchr(name, '.');
    return ending != NULL && strncmp(name, "__MACOSX/", strlen("__MACOSX/")) != 0 &&
           (strcasecmp(ending, ".xml") == 0 || strcasecmp(ending, ".rcfg") == 0);
}

static bool find_member(zip_t *archive, zip_stat_t *member, problem_t *problem)
{
    unsigned found = 0;
    for (zip_int64_t i = 0; i < zip_get_num_entries(archive, 0); i++) {
        zip_stat_t entry;
        if (zip_stat_index(archive, (zip_uint64_t)i, ZIP_FL_ENC_RAW, &entry) == 0 &&
            is_xml_member(entry.name)) {
            *member = entry;
            found++;
        }
    }
    if (found != 1) {
        return PROBLEM(problem,
                       "this zip holds %u XML files, where an .rcfgx has one; if it is the "
                       "seller's archive, unpack it and give the card inside",
                       found);
    }
    if (member->encryption_method != ZIP_EM_NONE) {
        return PROBLEM(problem, ENCRYPTED);
    }
    return member->size <= CARD_MAX_BYTES || PROBLEM(problem, CARD_TOO_LARGE, CARD_MAX_BYTES >> 20);
}

// `bytes` has one to spare, since the checksum is tested only on a read past the end.
static bool unpack(zip_t *archive, const zip_stat_t *member, uint8_t *bytes, problem_t *problem)
{
    zip_file_t *file = zip_fopen_index(archive, member->index, 0);
    if (file == NULL) {
        return PROBLEM(problem, CARD_DAMAGED, zip_strerror(archive));
    }
    const bool ok = (zip_fread(file, bytes, member->size) == (zip_int64_t)member->size &&
                     zip_fread(file, bytes + member->size, 1) == 0) ||
                    PROBLEM(problem, CARD_DAMAGED, "its XML does not unpack to what the zip says");
    zip_fclose(file);
    return ok;
}

static bool read_archive(zip_t *archive, card_t *card, problem_t *problem)
{
    zip_stat_t member = {0};
    if (!find_member(archive, &member, problem)) {
        return false;
    }
    uint8_t *bytes = malloc(member.size + 1);
    const bool ok = (bytes != NULL || PROBLEM(problem, "out of memory")) &&
                    unpack(archive, &member, bytes, problem) &&
                    (xml_looks_like(bytes, member.size) || PROBLEM(problem, ENCRYPTED)) &&
                    novastar_read_xml((card_bytes_t){bytes, member.size}, card, problem);
    free(bytes);
    return ok;
}

bool novastar_read_zip(card_bytes_t file, card_t *card, problem_t *problem)
{
    card->format = "rcfgx";
    zip_error_t error;
    zip_error_init(&error);
    zip_source_t *source = zip_source_buffer_create(file.bytes, file.size, 0, &error);
    zip_t *archive = source != NULL ? zip_open_from_source(source, ZIP_RDONLY, &error) : NULL;
    bool ok = false;
    if (archive != NULL) {
        ok = read_archive(archive, card, problem);
        zip_discard(archive);
    } else {
        problem_set(problem, CARD_DAMAGED, zip_error_strerror(&error));
        zip_source_free(source);
    }
    zip_error_fini(&error);
    return ok;
}
