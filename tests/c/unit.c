/* The fixed code on its own, with a grammar that is written by hand: B = "." | "(" B B ")", sized by its dots. */
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>

/* The allocation of this number fails. */
static long allocations, failing = -1;
#define calloc(count, width) (allocations++ == failing ? NULL : calloc(count, width))
#define realloc(data, bytes) (allocations++ == failing ? NULL : realloc(data, bytes))
static unsigned most_bytes = 1u << 30;
#define BSC_MOST_BYTES most_bytes

#include "library.c"

static const bsc_grammar *bsc_baked(void) {
    static const bsc_text texts[] = {{"", 0}, {".", 1}, {"(", 1}, {")", 1}};
    static const bsc_series series[] = {{BSC_EMPTY, 0, 0, 0, 1}, {BSC_PAIR, 0, 2, 0, 0}, {BSC_EITHER, 2, 2, 0, 0}};
    static const bsc_option options[] = {{0, 2, 0, 0, 1}, {0, 2, 0, 0, 1}, {1, 0, 0, 1, 0.25}, {2, 1, 3, 0, 1}};
    static const bsc_range ranges[] = {{1, 1, 200}};
    static const uint32_t starts[] = {0, 0, 0};
    static const char *const lines[] = {NULL};
    static const bsc_grammar grammar = {series, options, texts, ranges, starts, lines, 3, 2, 1, 8, 30, 200, 1,
                                        0.25,   1,       100,   0,      0,      0,     0};
    return &grammar;
}

static void test_alias_tables_give_each_value_its_share(bsc_sampler *s) {
    const double shares[] = {5, 1e-9, 0.25, 3, 3, 1, 70};
    double found[7] = {0};
    bsc_column columns[7];
    s->shares.count = s->values.count = 0;
    for (uint32_t i = 0; i < 7; i++) BSC_APPEND(s, shares, double) = shares[i], BSC_APPEND(s, values, uint32_t) = i;
    bsc_fill_columns(s, columns);
    for (int i = 0; i < 7; i++) {
        found[columns[i].values[0]] += ldexp((double)columns[i].threshold, -64);
        found[columns[i].values[1]] += 1 - ldexp((double)columns[i].threshold, -64);
    }
    for (int i = 0; i < 7; i++) assert(fabs(found[i] / 7 - shares[i] / (82.25 + 1e-9)) < 1e-15);
}

static void test_tables_hold_the_catalan_numbers(bsc_sampler *s) {
    bsc_fill_tables(s, 11);
    assert(ldexp(bsc_row(s, 2)[11], 22) == 16796);
}

/* Each buffer has exactly the room that is claimed, so that a sanitizer sees any write past it. */
static void test_a_text_that_does_not_fit_comes_again(bsc_sampler *s, const char *wanted) {
    size_t length;
    bsc_seek(s, 1, 7);
    for (size_t room = 0; room <= 598; room += 13) {
        char *text = room ? (char *)malloc(room) : NULL;
        assert(bsc_draw(s, 200, 200, text, room, &length) == (room < 598 ? BSC_NO_ROOM : BSC_OK) && length == 598);
        assert(room < 598 || !memcmp(text, wanted, 598));
        free(text);
    }
}

static void test_every_allocation_may_fail(const char *wanted) {
    char text[600];
    size_t length;
    int failures = 0;
    for (failing = 0; failing == 0 || allocations >= failing; failing++) {
        allocations = 0;
        bsc_sampler *s = bsc_new(1);
        if (!s) continue;
        bsc_seek(s, 1, 7);
        while (bsc_draw(s, 200, 200, text, sizeof text, &length) == BSC_NO_MEMORY) failures++;
        assert(!strcmp(text, wanted));
        bsc_free(s);
    }
    assert(failures > 20);
}

int main(void) {
    char wanted[600], text[600];
    size_t length;
    bsc_sampler *s = bsc_new(1);
    test_alias_tables_give_each_value_its_share(s);
    test_tables_hold_the_catalan_numbers(s);
    for (int index = 0; index <= 7; index++) assert(bsc_draw(s, 200, 200, wanted, sizeof wanted, &length) == BSC_OK);
    most_bytes = 0;
    test_a_text_that_does_not_fit_comes_again(s, wanted);
    test_every_allocation_may_fail(wanted);
    assert(bsc_draw(s, 201, UINT64_MAX, text, sizeof text, &length) == BSC_NO_SUCH_SIZE);
    assert(bsc_draw(s, 5, 4, text, sizeof text, &length) == BSC_NO_SUCH_SIZE);
    assert(bsc_from_bytes(s, (const uint8_t *)"\1\2\3", 3, text, sizeof text, &length) == BSC_OK);
    assert(!strcmp(text, "(.(..))"));
    bsc_free(s);
    return puts("passed") < 0;
}
