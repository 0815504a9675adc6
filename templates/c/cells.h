/* Cells: for a small size, one random number makes several choices.
 *
 * A cell's outcomes are the ways to begin an object. The likelier ones are followed through further choices,
 * each of which multiplies their probabilities, so the law stays the same. An outcome's move is the items
 * that it leaves to write. */
#ifndef BSC_CELLS
#define BSC_CELLS

#include "tables.h"

/* The pieces of an outcome, the bits that count the items of a move, and the items that are always copied. */
enum { BSC_PIECES = 24, BSC_MOVE_BITS = 5, BSC_COPIED = 4 };
#define BSC_IS_TEXT UINT32_MAX

/* A series and its size, or else the number of a text. */
typedef struct bsc_piece {
    uint32_t series, size;
} bsc_piece;

typedef struct bsc_outcome {
    double share;
    /* The pieces before `open` are not followed further. */
    uint32_t count, open, steps;
    bsc_piece pieces[BSC_PIECES];
} bsc_outcome;

static inline void bsc_add_piece(bsc_outcome *outcome, uint32_t series, uint32_t size) {
    if (series == BSC_IS_TEXT ? size : series) {
        outcome->pieces[outcome->count].series = series;
        outcome->pieces[outcome->count++].size = size;
    }
}

/* Adds an outcome to the work, in which the open piece has begun in this way. */
static inline void bsc_follow(bsc_sampler *s, const bsc_outcome *old, uint32_t way, double share) {
    const bsc_piece piece = old->pieces[old->open];
    const bsc_series *series = s->grammar.series + piece.series;
    const bsc_option *option = s->grammar.options + series->first;
    bsc_outcome *outcome = &BSC_APPEND(s, ways, bsc_outcome);
    *outcome = *old;
    outcome->share *= share;
    outcome->count = old->open;
    outcome->steps++;
    if (series->kind == BSC_PAIR) {
        bsc_add_piece(outcome, option[0].series, way);
        bsc_add_piece(outcome, BSC_IS_TEXT, option[0].after);
        bsc_add_piece(outcome, option[1].series, piece.size - way);
    } else if (series->kind == BSC_EITHER) {
        bsc_add_piece(outcome, BSC_IS_TEXT, option[way].before);
        bsc_add_piece(outcome, option[way].series, piece.size - option[way].shift);
        bsc_add_piece(outcome, BSC_IS_TEXT, option[way].after);
    }
    for (uint32_t i = old->open + 1; i < old->count; i++) outcome->pieces[outcome->count++] = old->pieces[i];
}

/* Replaces an outcome by those of its open piece, if they are one, or at most `most`. */
static inline int bsc_split(bsc_sampler *s, const bsc_outcome *outcome, double most) {
    const bsc_piece piece = outcome->pieces[outcome->open];
    if (piece.series == BSC_IS_TEXT || !bsc_has_cell(&s->grammar, piece.series, piece.size)) return 0;
    const bsc_series *series = s->grammar.series + piece.series;
    uint32_t first, count = 0;
    const uint32_t end = bsc_ways(s, series, piece.size, &first);
    for (uint32_t way = first; way < end; way++) {
        count += bsc_way_weight(s, series, piece.size, way) > 0;
        if (count > 1 && count > most) return 0;
    }
    for (uint32_t way = first; way < end; way++) {
        const double weight = bsc_way_weight(s, series, piece.size, way);
        if (weight > 0) bsc_follow(s, outcome, way, weight / bsc_row(s, piece.series)[piece.size]);
    }
    return 1;
}

/* Stores an outcome's items in the order of a stack, and gives their place and their number. */
static inline uint32_t bsc_store_move(bsc_sampler *s, const bsc_outcome *outcome) {
    bsc_item items[BSC_PIECES], *last = NULL;
    uint32_t count = 0;
    if (!outcome->count) bsc_set_item(items + count++, 0, 0, 0);
    for (const bsc_piece *piece = outcome->pieces; piece < outcome->pieces + outcome->count; piece++) {
        const bsc_text *text = piece->series == BSC_IS_TEXT ? s->grammar.texts + piece->size : NULL;
        const uint32_t length = text ? text->length : 0;
        if (text ? length > BSC_INLINE : !bsc_has_cell(&s->grammar, piece->series, piece->size)) {
            bsc_set_item(items + count++, text ? BSC_LONG_TEXT : BSC_PART, piece->size, piece->series);
            last = NULL;
            continue;
        }
        if (!last || last->number || last->tag + length > BSC_INLINE) {
            last = bsc_set_item(items + count++, 0, 0, 0);
        }
        if (text) memcpy(last->bytes + last->tag, text->bytes, length);
        else last->number = bsc_cell_of(&s->grammar, piece->series, piece->size);
        last->tag = (uint8_t)(last->tag + length);
    }
    bsc_item *stored = (bsc_item *)bsc_reserve(s, &s->moves, count + BSC_COPIED, sizeof(bsc_item));
    if (s->moves.count >> (32 - BSC_MOVE_BITS)) longjmp(s->out_of_memory, 1);
    memset(stored + count, 0, BSC_COPIED * sizeof(bsc_item));
    for (uint32_t i = 0; i < count; i++) stored[i] = items[count - 1 - i];
    s->moves.count += count;
    return (uint32_t)(s->moves.count - count) << BSC_MOVE_BITS | count;
}

static inline void bsc_make_cell(bsc_sampler *s, uint32_t number) {
    bsc_outcome outcome = {1, 1, 0, 0, {{number % s->grammar.series_count, number / s->grammar.series_count}}};
    /* The smallest sizes come most often, so they repay the most outcomes. */
    const double wanted = 4 + 128.0 / (2 + outcome.pieces[0].size);
    bsc_cell cell = {0, 0, 1};
    s->ways.count = s->shares.count = s->values.count = 0;
    bsc_split(s, &outcome, HUGE_VAL);
    const size_t most = s->ways.count + (size_t)(2 * wanted);
    while (s->ways.count) {
        outcome = ((const bsc_outcome *)s->ways.data)[--s->ways.count];
        const double room = s->ways.count + s->shares.count < most ? outcome.share * wanted : 0;
        const int may_grow = outcome.count + 2 <= BSC_PIECES && outcome.steps < 8 * BSC_PIECES;
        while (may_grow && outcome.open < outcome.count && !bsc_split(s, &outcome, room)) outcome.open++;
        if (!may_grow || outcome.open == outcome.count) {
            const uint32_t move = bsc_store_move(s, &outcome);
            const bsc_item *last = (const bsc_item *)s->moves.data + s->moves.count - 1;
            if (move % (1 << BSC_MOVE_BITS) > 1 || last->number || last->tag > BSC_INLINE) cell.is_final = 0;
            BSC_APPEND(s, shares, double) = outcome.share;
            BSC_APPEND(s, values, uint32_t) = move;
        }
    }
    cell.first = (uint32_t)s->columns.count;
    cell.count = (uint32_t)s->shares.count;
    bsc_fill_columns(s, (bsc_column *)bsc_append(s, &s->columns, cell.count, sizeof(bsc_column)));
    s->cells[number] = cell;
}

/* Where there is room, it copies the whole item, which is quicker than a length that varies. */
static inline size_t bsc_write_item(char *buffer, size_t room, size_t length, const bsc_item *item) {
    if (length + sizeof *item <= room) memcpy(buffer + length, item, sizeof *item);
    else if (length + item->tag <= room && item->tag) memcpy(buffer + length, item, item->tag);
    return length + item->tag;
}

/* Takes items off the stack for as long as they are quick: a few bytes, and a cell that is made. */
static inline void bsc_run_cells(bsc_sampler *s) {
    const bsc_cell *cells = s->cells;
    const bsc_column *columns = (const bsc_column *)s->columns.data;
    const bsc_item *moves = (const bsc_item *)s->moves.data;
    bsc_item *stack = (bsc_item *)s->stack.data;
    char *buffer = s->output.buffer;
    const size_t room = s->output.room, highest = s->stack.room - BSC_PIECES;
    size_t top = s->stack.count - 1, length = s->output.length;
    uint64_t random = s->random;
    /* The item that stands at `top`, or else its original in a move, which can be read sooner. */
    const bsc_item *item = stack + top;
    while (item->tag <= BSC_INLINE && top < highest) {
        const bsc_cell cell = cells[item->number];
        if (item->number && !cell.count) break;
        length = bsc_write_item(buffer, room, length, item);
        if (item->number) {
            const uint32_t move = bsc_pick(columns + cell.first, cell.count, bsc_next(&random));
            const uint32_t count = move & ((1 << BSC_MOVE_BITS) - 1);
            item = moves + (move >> BSC_MOVE_BITS);
            if (!cell.is_final) {
                memcpy(stack + top, item, BSC_COPIED * sizeof *item);
                if (count > BSC_COPIED) memcpy(stack + top, item, count * sizeof *item);
                top += count - 1;
                item += count - 1;
                continue;
            }
            length = bsc_write_item(buffer, room, length, item);
        }
        if (!top--) break;
        item = stack + top;
    }
    s->stack.count = top + 1;
    s->output.length = length;
    s->random = random;
}

#endif
