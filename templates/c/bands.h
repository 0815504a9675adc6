/* The choices of a large object, each in constant time, by rejection from bounds that hold over a band of sizes.
 *
 * A choice leaves one large part, and in a pair a smaller one too. The possibilities fall in zones, each with
 * bounds on their weight times a power of the size that makes that nearly constant. The lower bound settles
 * most trials with no curve evaluated. */
#ifndef BSC_BANDS
#define BSC_BANDS

#include "curves.h"

typedef struct bsc_zone {
    /* An option, or the side of the smaller part. What that takes of the size is one of `count` from `first`. */
    uint32_t way, first, count;
    /* Bounds on the large part's tilted weight and on the smaller part's weight. */
    double upper, near_upper;
    /* The large part's weight is at least this share of its bound. */
    double sure;
} bsc_zone;

/* An octave, or a part of one, in one residue. Where the tilted weight varies much, it has two halves instead. */
typedef struct bsc_band {
    struct bsc_band *halves[2];
    int64_t first, last;
    double upper;
    int tilt, is_halved;
    uint32_t count;
    bsc_column *columns;
    bsc_zone *zones;
} bsc_band;

/* Bounds the large part of a zone, which has at least `least` of the size if that is not 0. */
static inline void bsc_bound_large(bsc_sampler *s, const bsc_band *band, bsc_zone *zone, uint32_t series,
                                   int64_t least) {
    const int64_t period = s->grammar.period, last = band->last - zone->first;
    int64_t first = band->first - zone->first - (zone->count - 1) * period;
    /* The bounds tilt by the part's size, and the whole's is greater by a ratio up to this. */
    double ratio = first > 0 ? (double)band->first / (double)first : (double)band->last;
    if (least && ratio > 2) ratio = 2;
    if (least && first < least) first += (least - first) / period * period;
    const bsc_bounds bounds = bsc_bounds_of(bsc_branch_of(s, series), first, last, s->grammar.period, band->tilt);
    ratio = bsc_tilted(ratio, band->tilt);
    zone->upper = bounds.upper * (ratio > 1 ? ratio : 1);
    zone->sure = zone->upper > 0 ? bounds.lower * (ratio < 1 ? ratio : 1) / zone->upper : 0;
}

static inline void bsc_add_zone(bsc_sampler *s, const bsc_zone *zone, double mass) {
    if (mass > 0) {
        BSC_APPEND(s, values, uint32_t) = (uint32_t)s->zones.count;
        BSC_APPEND(s, shares, double) = mass;
        BSC_APPEND(s, zones, bsc_zone) = *zone;
    }
}

/* The zones with the smaller part on one side, and with a size of one residue. Each is as wide as wastes little. */
static inline void bsc_add_splits(bsc_sampler *s, const bsc_band *band, const bsc_option *sides, uint32_t side,
                                  uint32_t first) {
    const bsc_branch *near_part = bsc_branch_of(s, sides[side].series);
    const uint32_t period = s->grammar.period;
    const int64_t last = near_part->last < band->last / 2 ? near_part->last : band->last / 2;
    for (uint32_t count = 1; first <= last;) {
        bsc_zone zone = {side, first, count, 0, 0, 0};
        if (count > (last - first) / period) zone.count = (uint32_t)(last - first) / period + 1;
        const bsc_bounds near_bounds = bsc_bounds_of(near_part, first, first + (zone.count - 1) * period, period, 0);
        zone.near_upper = near_bounds.upper;
        if (zone.near_upper > 0) bsc_bound_large(s, band, &zone, sides[!side].series, (band->first + 1) / 2);
        const double mass = zone.count * zone.near_upper * zone.upper;
        /* A narrower zone bounds the smaller part better, but the large one only if its weight leaps. */
        const int is_wide = mass > 16 * band->upper || 8 * zone.count * period > band->last - band->first;
        const double kept = mass > 0 ? near_bounds.lower / near_bounds.upper * (is_wide ? zone.sure : 1) : 1;
        if (zone.count > 1 && mass * (1 - kept) > 0.1 * band->upper) {
            count = zone.count / 2;
            continue;
        }
        bsc_add_zone(s, &zone, mass);
        first += zone.count * period;
        count = 2 * zone.count;
    }
}

static inline void bsc_add_zones(bsc_sampler *s, bsc_band *band, const bsc_series *series) {
    const bsc_option *options = s->grammar.options + series->first;
    s->zones.count = s->shares.count = s->values.count = 0;
    for (uint32_t way = 0; way < series->count; way++) {
        const uint32_t large = options[series->kind == BSC_PAIR ? !way : way].series;
        if (series->kind != BSC_PAIR) {
            bsc_zone zone = {way, options[way].shift, 1, 0, 1, 0};
            bsc_bound_large(s, band, &zone, large, 0);
            bsc_add_zone(s, &zone, options[way].factor * zone.upper);
        } else if (bsc_branch_of(s, large)->last >= band->first / 2) {
            for (uint32_t first = 0; first < s->grammar.period; first++) bsc_add_splits(s, band, options, way, first);
        }
    }
    band->count = (uint32_t)s->zones.count;
    band->columns = (bsc_column *)bsc_allocate(s, band->count * (sizeof(bsc_column) + sizeof(bsc_zone)));
    band->zones = (bsc_zone *)(band->columns + band->count);
    memcpy(band->zones, s->zones.data, band->count * sizeof(bsc_zone));
    bsc_fill_columns(s, band->columns);
}

/* For the sizes that agree with this one in their residue, and in all but their last `bits` bits. */
static inline bsc_band *bsc_make_band(bsc_sampler *s, uint32_t series, uint32_t size, int bits) {
    const bsc_branch *branch = bsc_branch_of(s, series);
    const uint32_t period = s->grammar.period, low = size >> bits << bits;
    bsc_band *band = (bsc_band *)bsc_allocate(s, sizeof *band);
    band->first = low + (size - low) % period;
    band->last = size + (low + (1u << bits) - 1 - size) / period * period;
    const double early = bsc_weight_at(branch, band->first, period), late = bsc_weight_at(branch, band->last, period);
    if (band->first < band->last && early > 0 && late > 0) {
        const double tilt = 2 * (log(early) - log(late)) / log((double)band->last / (double)band->first);
        band->tilt = (int)floor(fmax(-8, fmin(8, tilt)) + 0.49);
    }
    const bsc_bounds bounds = bsc_bounds_of(branch, band->first, band->last, period, band->tilt);
    band->upper = bounds.upper;
    band->is_halved = band->first < band->last && !(bounds.upper < 1.26 * bounds.lower);
    if (!band->is_halved) bsc_add_zones(s, band, s->grammar.series + series);
    return band;
}

/* The place of the highest bit, which is the exponent of a double. */
static inline int bsc_octave(uint32_t size) {
    const double real = size;
    uint64_t bits;
    memcpy(&bits, &real, sizeof bits);
    return (int)(bits >> 52) - 1023;
}

/* Chooses an option, or the size of a pair's left side. Of two equal parts, the left counts as the smaller. */
static inline uint32_t bsc_choose_large(bsc_sampler *s, uint32_t number, uint32_t size) {
    const bsc_series *series = s->grammar.series + number;
    const bsc_option *options = s->grammar.options + series->first;
    const uint32_t period = s->grammar.period;
    const int is_pair = series->kind == BSC_PAIR;
    int bits = bsc_octave(size);
    bsc_band **place = bsc_branch_of(s, number)->bands + bits * period + (period > 1 ? size % period : 0);
    while (!*place || (*place)->is_halved) {
        if (*place) place = (*place)->halves + (size >> --bits & 1);
        else *place = bsc_make_band(s, number, size, bits);
    }
    const bsc_band *band = *place;
    for (;;) {
        const bsc_zone *zone = band->zones;
        if (band->count > 1) zone += bsc_pick(band->columns, band->count, bsc_next(&s->random));
        uint32_t spent = zone->first;
        double share = 1;
        if (zone->count > 1) {
            spent += period * bsc_below(bsc_next(&s->random), zone->count);
            share = bsc_weight_at(s->branches[options[zone->way].series], spent, period) / zone->near_upper;
        }
        if (is_pair && 2 * spent + zone->way > size) continue;
        const uint32_t way = !is_pair ? zone->way : zone->way ? size - spent : spent;
        if (band->count == 1 && zone->count == 1) return way;
        const double trial = bsc_uniform(s);
        if (trial < share * zone->sure) return way;
        if (trial >= share) continue;
        const bsc_branch *large = s->branches[options[is_pair ? !zone->way : zone->way].series];
        const double weight = bsc_weight_at(large, (int64_t)size - spent, period);
        if (trial * zone->upper < share * weight * bsc_tilted(size, band->tilt)) return way;
    }
}

#endif
