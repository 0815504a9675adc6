/* The weights of the sizes up to the capacity, by the recursive method (Flajolet, Zimmermann and
 * Van Cutsem 1994). */
#ifndef BSC_TABLES
#define BSC_TABLES

#include "state.h"

static inline double *bsc_row(const bsc_sampler *s, uint32_t series) {
    return s->weights + (size_t)series * (s->grammar.capacity + 1);
}

/* The ways to begin an object are numbered from *first to before the result: an option, or the size
 * of the left side. */
static inline uint32_t bsc_ways(const bsc_sampler *s, const bsc_series *series, uint32_t size,
                                uint32_t *first) {
    *first = 0;
    if (series->kind != BSC_PAIR) return series->kind == BSC_EITHER ? series->count : 1;
    const bsc_option *sides = s->grammar.options + series->first;
    const uint32_t left = sides[0].series, right = sides[1].series;
    if (s->lows[left] > size || s->lows[right] > size) return 0;
    *first = s->highs[right] + s->lows[left] < size ? size - s->highs[right] : s->lows[left];
    return 1 + (s->highs[left] + s->lows[right] < size ? s->highs[left] : size - s->lows[right]);
}

static inline double bsc_way_weight(const bsc_sampler *s, const bsc_series *series, uint32_t size,
                                    uint32_t way) {
    const bsc_option *option = s->grammar.options + series->first;
    if (series->kind == BSC_EMPTY) return size == 0;
    if (series->kind == BSC_PAIR) {
        return bsc_row(s, option[0].series)[way] * bsc_row(s, option[1].series)[size - way];
    }
    option += way;
    return option->shift > size ? 0 : option->factor * bsc_row(s, option->series)[size - option->shift];
}

static inline double bsc_weigh(const bsc_sampler *s, const bsc_series *series, uint32_t size) {
    uint32_t way;
    const uint32_t end = bsc_ways(s, series, size, &way);
    double sums[4] = {0, 0, 0, 0};
    if (series->kind == BSC_PAIR) {
        const double *left = bsc_row(s, s->grammar.options[series->first].series);
        const double *right = bsc_row(s, s->grammar.options[series->first + 1].series);
        for (; way + 4 <= end; way += 4) {
            sums[0] += left[way] * right[size - way];
            sums[1] += left[way + 1] * right[size - way - 1];
            sums[2] += left[way + 2] * right[size - way - 2];
            sums[3] += left[way + 3] * right[size - way - 3];
        }
    }
    for (; way < end; way++) sums[0] += bsc_way_weight(s, series, size, way);
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

static inline void bsc_fill_tables(bsc_sampler *s, uint32_t last) {
    const bsc_grammar *g = &s->grammar;
    for (; s->filled <= last && s->filled <= g->capacity; s->filled++) {
        const uint32_t size = s->filled;
        for (uint32_t i = 0; i < g->series_count; i++) {
            const double weight = size ? bsc_weigh(s, g->series + i, size) : g->series[i].weight_at_zero;
            bsc_row(s, i)[size] = weight;
            if (!size) s->lows[i] = UINT32_MAX;
            if (weight > 0 && s->lows[i] > size) s->lows[i] = size;
            if (weight > 0) s->highs[i] = size;
        }
    }
}

/* Chooses a way by a search from both ends, where the weight of a pair mostly lies. */
static inline uint32_t bsc_search(bsc_sampler *s, uint32_t number, uint32_t size) {
    const bsc_series *series = s->grammar.series + number;
    uint32_t first;
    const uint32_t end = bsc_ways(s, series, size, &first);
    while (end - first > 1) { /* again, if rounding left something over */
        double left = bsc_uniform(s) * bsc_row(s, number)[size];
        for (uint32_t low = first, high = end; low < high;) {
            if ((left -= bsc_way_weight(s, series, size, low++)) < 0) return low - 1;
            if (low < high && (left -= bsc_way_weight(s, series, size, --high)) < 0) return high;
        }
    }
    return first;
}

#endif
