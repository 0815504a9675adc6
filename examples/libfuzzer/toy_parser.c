/* A toy parser of JSON, with a planted bug: it aborts on a null inside an object, an array and an object. */
#include <stdlib.h>
#include <string.h>

static const char *at, *end;
static int is_doomed;

static int take(const char *word) {
    const size_t length = strlen(word);
    if ((size_t)(end - at) < length || memcmp(at, word, length)) return 0;
    at += length;
    return 1;
}

static int string(void) {
    if (!take("\"")) return 0;
    while (at < end && *at != '"') at += *at == '\\' && at + 1 < end ? 2 : 1;
    return take("\"");
}

/* `path` has two bits for each container that the value is in: 1 for an array, and 2 for an object. */
static int value(unsigned path, int depth) {
    const char *first = at;
    const int is_array = take("["), is_object = !is_array && take("{");
    if (is_array || is_object) {
        if (depth > 100) return 0;
        if (take(is_array ? "]" : "}")) return 1;
        do {
            if (is_object && !(string() && take(":"))) return 0;
            if (!value(path << 2 | (is_array ? 1 : 2), depth + 1)) return 0;
        } while (take(","));
        return take(is_array ? "]" : "}");
    }
    if (take("null")) {
        is_doomed |= (path & 0x3f) == 0x26;
        return 1;
    }
    while (at < end && *at && strchr("0123456789+-.eE", *at)) at++;
    return at > first || take("true") || take("false") || string();
}

int parse(const char *text, size_t length) {
    at = text;
    end = text + length;
    is_doomed = 0;
    const int is_valid = value(0, 0) && at == end;
    if (is_valid && is_doomed) abort();
    return is_valid;
}
