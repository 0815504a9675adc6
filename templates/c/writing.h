/* Writing a text: of a size at random, or from a fuzzer's bytes. */
#ifndef BSC_WRITING
#define BSC_WRITING

#include "bands.h"
#include "cells.h"

/* The number of code points in a class. */
static inline uint32_t bsc_variety(const bsc_grammar *g, const bsc_series *series) {
    uint32_t total = 0;
    for (uint32_t i = 0; i < series->count; i++) total += g->ranges[series->first_range + i].count;
    return total;
}

static inline void bsc_write_character(bsc_sampler *s, const bsc_series *series, uint32_t place) {
    const bsc_range *range = s->grammar.ranges + series->first_range;
    while (place >= range->count) place -= range++->count;
    uint32_t point = range->first + place;
    const int more = s->grammar.is_latin_1 ? 0 : (point > 0x7f) + (point > 0x7ff) + (point > 0xffff);
    char bytes[4];
    for (int i = more; i; i--, point >>= 6) bytes[i] = (char)(0x80 | (point & 0x3f));
    bytes[0] = (char)(more ? 0xff80 >> more | point : point);
    bsc_write(&s->output, bytes, 1 + (size_t)more);
}

static inline void bsc_push_part(bsc_sampler *s, uint32_t series, uint32_t size) {
    if (bsc_has_cell(&s->grammar, series, size)) bsc_push(s, 0, bsc_cell_of(&s->grammar, series, size), 0);
    else bsc_push(s, BSC_PART, size, series);
}

/* Follows a part down its left side until that has a cell, and leaves the rest on the stack. */
static inline void bsc_descend(bsc_sampler *s, uint32_t number, uint32_t size) {
    const bsc_grammar *g = &s->grammar;
    while (!bsc_has_cell(g, number, size)) {
        const bsc_series *series = g->series + number;
        const bsc_option *option = g->options + series->first;
        if (series->kind == BSC_CHARACTER) {
            bsc_write_character(s, series, bsc_below(bsc_next(&s->random), bsc_variety(g, series)));
            return;
        }
        uint32_t way = 0;
        if (series->count > 1) {
            way = size > g->searched ? bsc_choose_large(s, number, size) : bsc_search(s, number, size);
        }
        if (series->kind == BSC_PAIR) {
            bsc_push_part(s, option[1].series, size - way);
            size = way;
        } else {
            option += way;
            bsc_write_text(s, option->before);
            size -= option->shift;
        }
        bsc_push_text(s, option->after);
        number = option->series;
    }
    bsc_push_part(s, number, size);
}

/* The item lasts until the next is pushed. */
static inline const bsc_item *bsc_pop(bsc_sampler *s, uint32_t *series) {
    const bsc_item *item = (const bsc_item *)s->stack.data + --s->stack.count;
    memcpy(series, item->bytes, sizeof *series);
    return item;
}

static inline void bsc_write_random(bsc_sampler *s, uint32_t size) {
    bsc_fill_tables(s, size > s->grammar.searched ? s->grammar.capacity : size);
    bsc_push_part(s, s->grammar.start, size);
    while (s->stack.count) {
        bsc_reserve(s, &s->stack, 2 * BSC_PIECES, sizeof(bsc_item));
        bsc_run_cells(s);
        if (!s->stack.count) return;
        uint32_t series;
        const bsc_item *item = bsc_pop(s, &series);
        if (item->tag == BSC_PART) {
            bsc_descend(s, series, item->number);
        } else if (item->tag == BSC_LONG_TEXT) {
            bsc_write_text(s, item->number);
        } else {
            s->stack.count++;
            if (item->number && !s->cells[item->number].count) bsc_make_cell(s, item->number);
        }
    }
}

/* Each choice takes as few bytes as can tell its options apart. With none left it takes the first. */
static inline void bsc_write_chosen(bsc_sampler *s, const uint8_t *data, size_t count) {
    const bsc_grammar *g = &s->grammar;
    bsc_push(s, BSC_PART, 0, g->start);
    while (s->stack.count) {
        uint32_t number, choice = 0;
        const bsc_item *item = bsc_pop(s, &number);
        if (item->tag <= BSC_INLINE) bsc_write(&s->output, item->bytes, item->tag);
        if (item->tag == BSC_LONG_TEXT) bsc_write_text(s, item->number);
        if (item->tag != BSC_PART || !number) continue;
        const bsc_series *series = g->series + number;
        const bsc_option *option = g->options + series->first;
        if (series->kind == BSC_PAIR) {
            bsc_push(s, BSC_PART, 0, option[1].series);
        } else {
            const uint32_t ways = series->kind == BSC_EITHER ? series->count : bsc_variety(g, series);
            for (uint32_t left = ways - 1; left && count; left >>= 8, count--) choice = choice << 8 | *data++;
            if (series->kind == BSC_CHARACTER) bsc_write_character(s, series, choice % ways);
            else option += choice % ways;
        }
        bsc_write_text(s, option->before);
        bsc_push_text(s, option->after);
        bsc_push(s, BSC_PART, 0, option->series);
    }
}

/* Copies a text with four spaces before each line for each open block. U+FDD0 opens one, and U+FDD1 closes it. */
static inline void bsc_indent(bsc_output *output, const char *text, size_t length) {
    long depth = 0;
    int is_margin_due = 1;
    for (size_t at = 0; at <= length; at++) {
        if (length - at >= 3 && !memcmp(text + at, "\357\267", 2) && (text[at + 2] & 0xfe) == 0x90) {
            depth += text[at += 2] & 1 ? -1 : 1;
            continue;
        }
        for (long level = 0; is_margin_due && level < depth; level++) bsc_write(output, "    ", 4);
        bsc_write(output, text + at, at < length);
        is_margin_due = at < length && text[at] == '\n';
    }
}

#endif
