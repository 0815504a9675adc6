/* Choosing a size in a window. Each function gives -1 if there is none. */
#ifndef BSC_SIZES
#define BSC_SIZES

#include "curves.h"

static inline bsc_range bsc_clipped(bsc_range range, uint64_t low, uint64_t high) {
    const uint64_t last = range.first + (uint64_t)(range.count - 1) * range.step;
    if (low > last || high < range.first || low > high) {
        range.count = 0;
        return range;
    }
    const uint32_t skipped = low > range.first ? ((uint32_t)low - range.first - 1) / range.step + 1 : 0;
    range.count = (high < last ? ((uint32_t)high - range.first) / range.step + 1 : range.count) - skipped;
    range.first += skipped * range.step;
    return range;
}

static inline int64_t bsc_any_size(bsc_sampler *s, uint64_t low, uint64_t high) {
    const bsc_grammar *g = &s->grammar;
    uint32_t total = 0;
    for (uint32_t i = 0; i < g->served; i++) total += bsc_clipped(g->ranges[i], low, high).count;
    uint32_t place = bsc_below(bsc_next(&s->random), total);
    for (uint32_t i = 0; i < g->served; i++) {
        const bsc_range sizes = bsc_clipped(g->ranges[i], low, high);
        if (place < sizes.count) return sizes.first + place * sizes.step;
        place -= sizes.count;
    }
    return -1;
}

/* Lists the sizes of a window with their cumulative numbers of objects, which are weights over x^size. */
static inline void bsc_count_window(bsc_sampler *s, uint64_t low, uint64_t high) {
    const bsc_grammar *g = &s->grammar;
    double top = 0, peak = -HUGE_VAL, total = 0;
    for (uint32_t i = 0; i < g->served; i++) {
        const bsc_range sizes = bsc_clipped(g->ranges[i], low, high);
        if (sizes.count) top = fmax(top, sizes.first + (sizes.count - 1) * sizes.step);
    }
    /* Weights lie within doubles, so a size whose power of x is this much less is nothing beside the top. */
    if (g->x < 1 && top + 850 / log(g->x) > (double)low) low = (uint64_t)(top + 850 / log(g->x));
    bsc_fill_tables(s, (uint32_t)top);
    s->window_sizes.count = s->window_totals.count = 0;
    for (uint32_t i = 0; i < g->served; i++) {
        for (bsc_range sizes = bsc_clipped(g->ranges[i], low, high); sizes.count--; sizes.first += sizes.step) {
            const double weight = sizes.first <= g->capacity
                                      ? bsc_row(s, g->start)[sizes.first]
                                      : bsc_weight_at(bsc_branch_of(s, g->start), sizes.first, g->period);
            const double logarithm = log(weight) + (top - sizes.first) * log(g->x);
            BSC_APPEND(s, window_sizes, uint32_t) = sizes.first;
            BSC_APPEND(s, window_totals, double) = logarithm;
            peak = fmax(peak, logarithm);
        }
    }
    double *totals = (double *)s->window_totals.data;
    for (size_t i = 0; i < s->window_totals.count; i++) totals[i] = total += exp(totals[i] - peak);
}

static inline int64_t bsc_size_by_count(bsc_sampler *s, uint64_t low, uint64_t high) {
    if (s->window[0] != low || s->window[1] != high) {
        s->window[0] = s->window[1] = 0; /* no window has one size, so this stands for none */
        bsc_count_window(s, low, high);
        s->window[0] = low;
        s->window[1] = high;
    }
    if (!s->window_sizes.count) return -1;
    const double *totals = (const double *)s->window_totals.data;
    size_t first = 0, last = s->window_sizes.count - 1;
    const double point = bsc_uniform(s) * totals[last];
    while (first < last) {
        const size_t middle = (first + last) / 2;
        if (totals[middle] > point) last = middle;
        else first = middle + 1;
    }
    return ((const uint32_t *)s->window_sizes.data)[first];
}

#endif
