/* A grammar as a graph of series, which are sums and pairs. The weight of a series at size n is that of
 * all its objects of that size, times x^n. */
#ifndef BSC_GRAMMAR
#define BSC_GRAMMAR

#include "interface.h"

typedef enum bsc_kind { BSC_EMPTY, BSC_EITHER, BSC_PAIR, BSC_CHARACTER } bsc_kind;

typedef struct bsc_text {
    const char *bytes;
    uint32_t length;
} bsc_text;

/* A series between two texts, which add `shift` to its size and weigh `factor`. */
typedef struct bsc_option {
    uint32_t before, series, after, shift;
    double factor;
} bsc_option;

/* An either has `count` options from `first`, the one with the smallest object first. A pair has two:
 * its sides, with its middle text after the left. A character has `count` ranges of code points from
 * `first_range`, and one option that gives its size and weight. */
typedef struct bsc_series {
    bsc_kind kind;
    uint32_t first, count, first_range;
    double weight_at_zero;
} bsc_series;

typedef struct bsc_range {
    uint32_t first, step, count;
} bsc_range;

typedef struct bsc_grammar {
    /* Series 0 is the empty one, and each comes after those that its weight needs at the same size. */
    const bsc_series *series;
    const bsc_option *options;
    /* Text 0 is empty. */
    const bsc_text *texts;
    /* The first `served` are the sizes that can be drawn. */
    const bsc_range *ranges;
    /* Where the curve of each series begins among the lines, which go on until a NULL. */
    const uint32_t *curve_starts;
    const char *const *curve_lines;
    uint32_t series_count, start, served;
    /* Sizes up to `small` have cells, those up to `searched` a search, and the others bands. Tables
     * go up to `capacity`, and curves on from there, with a piece for each residue of `period`. */
    uint32_t small, searched, capacity, period;
    double x;
    /* The defaults: the sizes, whether those spread over objects, and whether others do. */
    uint64_t low, high;
    int default_spreads, spreads;
    int is_indented, is_latin_1;
} bsc_grammar;

static const bsc_grammar *bsc_baked(void);

#endif
