/* Weights past the tables. The compiler lists some more, and fits the logarithm of the rest by Chebyshev
 * series in the logarithm of the size. Where there is no piece, the weight is negligible. */
#ifndef BSC_CURVES
#define BSC_CURVES

#include "tables.h"

/* Baked numbers are whole multiples of this, in base 36. Listed ones are differences of this order. */
#define BSC_FIT_UNIT (1.0 / 140737488355328.0)
enum { BSC_DIFFERENCES = 6 };

typedef struct bsc_fit {
    uint32_t first, last, count;
    /* `bend` bounds the second derivative in the logarithm of the size (Markov's inequality). */
    double slope, bend, *terms;
    struct bsc_fit *next;
} bsc_fit;

/* A series at large sizes. */
typedef struct bsc_branch {
    double *known;
    uint32_t known_count;
    /* No greater size has any weight. */
    int64_t last;
    /* For each residue, its pieces in rising order; and for each octave and residue, a band. */
    bsc_fit **fits;
    struct bsc_band **bands;
} bsc_branch;

typedef struct bsc_bounds {
    double lower, upper;
} bsc_bounds;

/* Reads numbers into `words`, as far as a semicolon or the end. A lone minus is a weight of 0. */
#define BSC_NO_WEIGHT INT64_MIN
static inline int64_t *bsc_read_numbers(bsc_sampler *s, const char *const **line, const char **at) {
    s->words.count = 0;
    while (*at && **at != ';') {
        if (**at == ' ' || !**at) {
            *at = **at ? *at + 1 : *++*line;
            continue;
        }
        const int is_negative = **at == '-';
        const char *first = *at += is_negative;
        int64_t number = 0;
        for (; **at > ' ' && **at != ';'; ++*at) number = 36 * number + **at - (**at <= '9' ? '0' : 'a' - 10);
        BSC_APPEND(s, words, int64_t) = *at == first ? BSC_NO_WEIGHT : is_negative ? -number : number;
    }
    return (int64_t *)s->words.data;
}

static inline void bsc_read_curve(bsc_sampler *s, uint32_t series, bsc_branch *branch) {
    const bsc_grammar *g = &s->grammar;
    const char *const *line = g->curve_lines + g->curve_starts[series], *at = *line;
    const int64_t *words = bsc_read_numbers(s, &line, &at);
    int64_t sums[2][BSC_DIFFERENCES] = {{0}};
    branch->known_count = g->capacity + 1 + (uint32_t)s->words.count;
    branch->known = (double *)bsc_allocate(s, branch->known_count * sizeof(double));
    memcpy(branch->known, bsc_row(s, series), (g->capacity + 1) * sizeof(double));
    for (size_t i = 0; i < s->words.count; i++) {
        int64_t number = words[i];
        if (number == BSC_NO_WEIGHT) continue;
        for (int order = 0; order < BSC_DIFFERENCES; order++) number = sums[i % 2][order] += number;
        branch->known[g->capacity + 1 + i] = exp((double)number * BSC_FIT_UNIT);
    }
    for (branch->last = branch->known_count - 1; branch->last >= 0 && !(branch->known[branch->last] > 0);) {
        branch->last--;
    }
    while (at) {
        at++;
        words = bsc_read_numbers(s, &line, &at);
        bsc_fit *fit = (bsc_fit *)bsc_allocate(s, sizeof *fit + s->words.count * sizeof(double)), **end;
        fit->first = (uint32_t)words[0];
        fit->last = (uint32_t)words[1];
        fit->count = (uint32_t)s->words.count - 2;
        fit->slope = 2 / log((fit->last + 1.0) / fit->first);
        fit->terms = (double *)(fit + 1);
        for (uint32_t j = 0; j < fit->count; j++) {
            fit->terms[j] = (double)words[2 + j] * BSC_FIT_UNIT;
            fit->bend += fabs(fit->terms[j]) * j * j * (j * j - 1.0) / 3 * fit->slope * fit->slope;
        }
        for (end = branch->fits + fit->first % g->period; *end;) end = &(*end)->next;
        *end = fit;
        if (fit->last > branch->last) branch->last = fit->last;
    }
}

static inline bsc_branch *bsc_branch_of(bsc_sampler *s, uint32_t series) {
    if (!s->branches[series]) {
        bsc_branch *branch = (bsc_branch *)bsc_allocate(s, sizeof *branch);
        branch->fits = (bsc_fit **)bsc_allocate(s, s->grammar.period * sizeof(bsc_fit *));
        branch->bands = (struct bsc_band **)bsc_allocate(s, 32 * s->grammar.period * sizeof(void *));
        bsc_read_curve(s, series, branch);
        s->branches[series] = branch;
    }
    return s->branches[series];
}

/* By Clenshaw's recurrence. */
static inline double bsc_fit_at(const bsc_fit *fit, double size) {
    const double twice = 2 * (fit->slope * log(size / fit->first) - 1);
    double last = 0, before = 0;
    for (uint32_t j = fit->count - 1; j; j--) {
        const double next = (fit->terms[j] - before) + twice * last;
        before = last;
        last = next;
    }
    return exp(fit->terms[0] + twice * last / 2 - before);
}

static inline double bsc_weight_at(const bsc_branch *branch, int64_t size, uint32_t period) {
    if (size < branch->known_count) return size < 0 ? 0 : branch->known[size];
    const bsc_fit *fit = branch->fits[(uint32_t)size % period];
    while (fit && fit->last < size) fit = fit->next;
    return fit && fit->first <= size ? bsc_fit_at(fit, (double)size) : 0;
}

/* size^(halves / 2), or 1 at size 0. */
static inline double bsc_tilted(double size, int halves) {
    double power = halves % 2 ? sqrt(size) : 1;
    for (int left = abs(halves) / 2; left; left--) power *= size;
    return size < 1 ? 1 : halves < 0 ? 1 / power : power;
}

static inline void bsc_widen(bsc_bounds *bounds, double lower, double upper) {
    if (lower < bounds->lower) bounds->lower = lower;
    if (upper > bounds->upper) bounds->upper = upper;
}

/* On the tilted weights at the sizes of one residue. On logarithmic scales, a curve strays from its chord
 * by at most an eighth of its bend. */
static inline bsc_bounds bsc_bounds_of(const bsc_branch *branch, int64_t first, int64_t last,
                                       uint32_t period, int halves) {
    bsc_bounds bounds = {first < 0 ? 0 : HUGE_VAL, 0};
    if (first < 0) first = (first % period + period) % period;
    for (; first <= last && first < branch->known_count; first += period) {
        const double weight = branch->known[first] * bsc_tilted((double)first, halves);
        bsc_widen(&bounds, weight, weight);
    }
    for (const bsc_fit *fit = branch->fits[first % period]; fit && first <= last; fit = fit->next) {
        const int64_t end = fit->last < last ? fit->last : last;
        if (first < fit->first) bounds.lower = 0;
        if (end < first || end < fit->first) continue;
        const double from = (double)(first < fit->first ? fit->first : first), width = log((double)end / from);
        /* In so many steps, the margin stays small enough for rejection to be quick. */
        const int steps = 1 + (int)(width * sqrt(fit->bend));
        const double margin = exp(fit->bend * width * width / steps / steps / 8);
        for (int step = 0; step <= steps; step++) {
            const double size = from * exp(width * step / steps);
            const double weight = bsc_fit_at(fit, size) * bsc_tilted(size, halves);
            bsc_widen(&bounds, weight / margin, weight * margin);
        }
        first = end + period;
    }
    if (first <= last || bounds.lower > bounds.upper) bounds.lower = 0;
    return bounds;
}

#endif
