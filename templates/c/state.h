/* The sampler: its memory, its random numbers, its stack and its output. */
#ifndef BSC_STATE
#define BSC_STATE

#include <math.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

#include "grammar.h"

enum { BSC_INLINE = 11, BSC_LONG_TEXT, BSC_PART };

/* What is left to write. With a tag up to BSC_INLINE, that many bytes and then a draw from a cell. A long
 * text has its number instead, and a part has its size there and its series in the bytes. */
typedef struct bsc_item {
    char bytes[BSC_INLINE];
    uint8_t tag;
    uint32_t number;
} bsc_item;

/* A column of an alias table (Walker 1977): the first value below the threshold, and else the second. */
typedef struct bsc_column {
    uint64_t threshold;
    uint32_t values[2];
} bsc_column;

/* The columns of a series at one size. Cell 0 draws nothing. One that is not made yet has none. */
typedef struct bsc_cell {
    uint32_t first, count;
    /* Whether each of its moves is a few bytes and no more. */
    int is_final;
} bsc_cell;

typedef struct bsc_array {
    void *data;
    size_t count, room;
} bsc_array;

/* Memory that is freed together. */
typedef union bsc_block {
    union bsc_block *next;
    double alignment;
} bsc_block;

typedef struct bsc_output {
    char *buffer;
    /* The length goes on growing past the room. */
    size_t room, length;
} bsc_output;

struct bsc_sampler {
    bsc_grammar grammar;
    uint64_t seed, index, random;
    int spreads;
    jmp_buf out_of_memory;
    bsc_output output;
    bsc_array stack, unindented;
    /* A row for each series, whose first `filled` weights are known; and their least and greatest sizes. */
    double *weights;
    uint32_t filled, *lows, *highs;
    /* The rest follows from the weights, and may be forgotten between draws. */
    bsc_cell *cells;
    bsc_array columns, moves;
    struct bsc_branch **branches;
    bsc_block *blocks;
    size_t block_bytes;
    /* Room to work in. */
    bsc_array ways, shares, queue, values, zones, words;
    /* The sizes of the last window that was spread over objects, and their cumulative weights. */
    uint64_t window[2];
    bsc_array window_sizes, window_totals;
};

/* Makes room for more elements, and gives the first of them. */
static inline void *bsc_reserve(bsc_sampler *s, bsc_array *array, size_t more, size_t width) {
    if (array->room - array->count < more || !array->data) {
        size_t room = array->count + array->count / 2 + more + 64;
        void *data = room > SIZE_MAX / width ? NULL : realloc(array->data, room * width);
        if (!data) longjmp(s->out_of_memory, 1);
        array->data = data;
        array->room = room;
    }
    return (char *)array->data + array->count * width;
}

static inline void *bsc_append(bsc_sampler *s, bsc_array *array, size_t more, size_t width) {
    void *first = bsc_reserve(s, array, more, width);
    array->count += more;
    return first;
}

#define BSC_APPEND(s, array, type) (*(type *)bsc_append(s, &(s)->array, 1, sizeof(type)))

/* Zeroed memory, which lasts until the sampler forgets. */
static inline void *bsc_allocate(bsc_sampler *s, size_t bytes) {
    bsc_block *block = (bsc_block *)calloc(1, sizeof(bsc_block) + bytes);
    if (!block) longjmp(s->out_of_memory, 1);
    block->next = s->blocks;
    s->blocks = block;
    s->block_bytes += bytes + 32;
    return block + 1;
}

/* SplitMix64 (Steele, Lea and Flood 2014). */
static inline uint64_t bsc_next(uint64_t *state) {
    uint64_t bits = *state += UINT64_C(0x9e3779b97f4a7c15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94d049bb133111eb);
    return bits ^ bits >> 31;
}

static inline double bsc_uniform(bsc_sampler *s) {
    return (double)(int64_t)(bsc_next(&s->random) >> 11) / 9007199254740992.0;
}

/* The high word of bits * count. The low word is then uniform too, in steps of count. */
static inline uint32_t bsc_below(uint64_t bits, uint32_t count) {
    return (uint32_t)(((bits >> 32) * count + ((bits & 0xffffffff) * count >> 32)) >> 32);
}

static inline uint32_t bsc_pick(const bsc_column *columns, uint32_t count, uint64_t bits) {
    const bsc_column *column = columns + bsc_below(bits, count);
    return column->values[bits * count >= column->threshold];
}

/* Fills an alias table from `shares` and `values`, by Vose's method (1991). It changes the shares. */
static inline void bsc_fill_columns(bsc_sampler *s, bsc_column *columns) {
    const uint32_t count = (uint32_t)s->shares.count, *values = (const uint32_t *)s->values.data;
    double *shares = (double *)s->shares.data, total = 0;
    /* The light ones are stacked from its start, and the heavy ones from its end. */
    uint32_t *queue = (uint32_t *)bsc_reserve(s, &s->queue, count, sizeof(uint32_t));
    uint32_t light = 0, heavy = count;
    for (uint32_t i = 0; i < count; i++) total += shares[i];
    for (uint32_t i = 0; i < count; i++) {
        shares[i] = shares[i] / total * count;
        columns[i].threshold = 0;
        columns[i].values[0] = columns[i].values[1] = values[i];
        queue[shares[i] < 1 ? light++ : --heavy] = i;
    }
    while (light && heavy < count) {
        const uint32_t lesser = queue[--light], greater = queue[heavy];
        columns[lesser].threshold = (uint64_t)(shares[lesser] * 18446744073709551616.0);
        columns[lesser].values[1] = values[greater];
        shares[greater] = (shares[greater] - 1) + shares[lesser];
        if (shares[greater] < 1) queue[light++] = queue[heavy++];
    }
}

static inline void bsc_write(bsc_output *output, const char *bytes, size_t length) {
    if (length && output->length <= output->room && length <= output->room - output->length) {
        memcpy(output->buffer + output->length, bytes, length);
    }
    output->length += length;
}

static inline void bsc_write_text(bsc_sampler *s, uint32_t text) {
    if (text) bsc_write(&s->output, s->grammar.texts[text].bytes, s->grammar.texts[text].length);
}

/* Items are filled in where they lie: a copy of one that was just made would stall the processor. */
static inline bsc_item *bsc_set_item(bsc_item *item, uint8_t tag, uint32_t number, uint32_t series) {
    memset(item, 0, sizeof *item);
    memcpy(item->bytes, &series, sizeof series);
    item->tag = tag;
    item->number = number;
    return item;
}

static inline void bsc_push(bsc_sampler *s, uint8_t tag, uint32_t number, uint32_t series) {
    bsc_set_item(&BSC_APPEND(s, stack, bsc_item), tag, number, series);
}

static inline void bsc_push_text(bsc_sampler *s, uint32_t number) {
    const bsc_text *text = s->grammar.texts + number;
    if (text->length > 1) bsc_push(s, BSC_LONG_TEXT, number, 0);
    if (text->length == 1) bsc_set_item(&BSC_APPEND(s, stack, bsc_item), 1, 0, 0)->bytes[0] = *text->bytes;
}

static inline int bsc_has_cell(const bsc_grammar *g, uint32_t series, uint32_t size) {
    return size <= g->small && g->series[series].kind != BSC_CHARACTER;
}

static inline uint32_t bsc_cell_of(const bsc_grammar *g, uint32_t series, uint32_t size) {
    return size * g->series_count + series;
}

#endif
