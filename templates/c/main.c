/* The command, which -DBSC_MAIN adds. */
#ifdef BSC_MAIN

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>
#include <time.h>

#include "state.h"

#ifdef _WIN32
#include <direct.h>
#define mkdir(path, mode) _mkdir(path)
#endif

typedef struct bsc_options {
    uint64_t low, high, count, seed;
    int has_size, has_nuls;
    const char *folder;
} bsc_options;

static const char bsc_usage[] =
    "Prints random texts.\n"
    "  --size N, --size LO..HI  a size such as 1000, 1e6 or 10^6, or a range\n"
    "  --count C                how many texts (default: 1)\n"
    "  --seed S                 text i depends only on S and i\n"
    "  --null                   put a NUL between texts, in place of a line break after each\n"
    "  --output-dir DIR         write each text to a file in this folder\n";

static int bsc_fault(const char *cause, const char *subject, const char *remedy) {
    fprintf(stderr, "error: %s%s\n  help: %s\n", cause, subject, remedy);
    return 2;
}

/* Reads digits, with any underscores. Gives the rest of the text, or NULL if there are none or too many. */
static const char *bsc_digits(const char *text, uint64_t *number) {
    const char *first = text;
    for (*number = 0; (*text >= '0' && *text <= '9') || (*text == '_' && text > first); text++) {
        if (*text == '_') continue;
        if (*number > (UINT64_MAX - (uint64_t)(*text - '0')) / 10) return NULL;
        *number = *number * 10 + (uint64_t)(*text - '0');
    }
    return text > first ? text : NULL;
}

/* The same for a whole number such as 1000, 1e3 or 10^3. */
static const char *bsc_number(const char *text, uint64_t *number) {
    uint64_t exponent = 0, base = 10;
    text = bsc_digits(text, number);
    if (text && *text == '^') base = *number, *number = 1;
    if (text && (*text == '^' || *text == 'e')) text = bsc_digits(text + 1, &exponent);
    for (; text && exponent; exponent--) {
        if (exponent > 64 || (base && *number > UINT64_MAX / base)) return NULL;
        *number *= base;
    }
    return text;
}

static int bsc_is_flag(const char *word, const char *flag) {
    return strcspn(word, "=") == strlen(flag) && !strncmp(word, flag, strlen(flag));
}

/* Gives an exit status, or -1 to go on. */
static int bsc_read_options(char **words, bsc_options *options) {
    for (; *words; words++) {
        const char *word = *words, *rest = "";
        if (!strcmp(word, "--help") || !strcmp(word, "-h")) return fputs(bsc_usage, stdout) < 0;
        if (!strcmp(word, "--null")) {
            options->has_nuls = 1;
            continue;
        }
        const char *value = strchr(word, '=') ? strchr(word, '=') + 1 : words[1] ? *++words : "";
        if (bsc_is_flag(word, "--size")) {
            rest = bsc_number(value, &options->low);
            options->high = options->low;
            options->has_size = 1;
            if (rest && !strncmp(rest, "..", 2)) rest = bsc_number(rest + 2, &options->high);
        } else if (bsc_is_flag(word, "--count")) {
            rest = bsc_number(value, &options->count);
        } else if (bsc_is_flag(word, "--seed")) {
            rest = bsc_number(value + (*value == '-'), &options->seed);
            if (*value == '-') options->seed = 0 - options->seed;
        } else if (bsc_is_flag(word, "--output-dir")) {
            options->folder = value;
            if (!*value) rest = NULL;
        } else {
            return bsc_fault("there is no flag ", word, "see --help");
        }
        if (!rest || *rest) return bsc_fault("cannot read the value of ", word, "see --help");
    }
    return -1;
}

/* A file appears whole or not at all. The folders on its path are made for the first. */
static int bsc_save(const char *folder, uint64_t index, const char *text, size_t length) {
    char path[4096], draft[sizeof path + 8];
    if (strlen(folder) > sizeof path - 32) return bsc_fault("this name is too long: ", folder, "use another");
    snprintf(path, sizeof path, "%s/%06llu.txt", folder, (unsigned long long)index);
    for (char *slash = path; !index && (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = 0;
        mkdir(path, 0777);
    }
    snprintf(draft, sizeof draft, "%s.draft", path);
    FILE *file = fopen(draft, "wb");
    const int is_written = file && fwrite(text, 1, length, file) == length;
    if (file && !fclose(file) && is_written && !rename(draft, path)) return 0;
    const int status = bsc_fault("cannot write ", path, strerror(errno));
    remove(draft);
    return status;
}

static int bsc_deliver(const bsc_options *options, uint64_t index, const char *text, size_t length) {
    if (options->folder) return bsc_save(options->folder, index, text, length);
    if (options->has_nuls && memchr(text, 0, length)) {
        return bsc_fault("a text holds a NUL itself, so --null cannot part them", "", "use --output-dir");
    }
    if (options->has_nuls && index) putchar(0);
    fwrite(text, 1, length, stdout);
    if (!options->has_nuls) putchar('\n');
    if (index + 1 == options->count) fflush(stdout);
    return ferror(stdout) ? bsc_fault("the output is incomplete: ", strerror(errno), "check where it goes") : 0;
}

static int bsc_print_texts(bsc_sampler *sampler, const bsc_options *options) {
    /* Pages that are never written cost nothing, and a text that does not fit is drawn twice. */
    size_t length, room = 4096 + 4 * (size_t)(options->high < 1 << 27 ? options->high : 1 << 27);
    char *text = (char *)malloc(room);
    int status = 0;
    for (uint64_t index = 0; !status && index < options->count;) {
        switch (text ? bsc_draw(sampler, options->low, options->high, text, room, &length) : BSC_NO_MEMORY) {
        case BSC_OK:
            status = bsc_deliver(options, index++, text, length);
            break;
        case BSC_NO_ROOM:
            free(text);
            text = (char *)malloc(room = length + length / 4);
            break;
        case BSC_NO_SUCH_SIZE:
            status = bsc_fault("no text of that size is served", "", "give a range, as in --size 10..100");
            break;
        default:
            status = bsc_fault("out of memory", "", "ask for a smaller size");
        }
    }
    free(text);
    return status;
}

int main(int count, char **words) {
    bsc_options options = {bsc_baked()->low, bsc_baked()->high, 1, 0, 0, 0, NULL};
    options.seed = (uint64_t)time(NULL) << 32 ^ (uint64_t)clock() << 20 ^ (uint64_t)(uintptr_t)&options;
    int status = bsc_read_options(words + (count > 0), &options);
    if (status >= 0) return status;
    bsc_sampler *sampler = bsc_new(options.seed);
    if (!sampler) return bsc_fault("out of memory", "", "free some");
    if (!options.has_size) bsc_spread_objects(sampler, bsc_baked()->default_spreads);
    status = bsc_print_texts(sampler, &options);
    bsc_free(sampler);
    return status;
}

#endif
