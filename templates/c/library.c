/* The functions of the interface. */
#include "sizes.h"
#include "writing.h"

/* Past this many bytes of cells and bands, a sampler starts afresh. That changes no text. */
#ifndef BSC_MOST_BYTES
#define BSC_MOST_BYTES (56u << 20)
#endif

/* What to write: a text of a size in a window, or one with these choices. */
typedef struct bsc_job {
    uint64_t low, high;
    int is_chosen;
    const uint8_t *data;
    size_t count;
} bsc_job;

static size_t bsc_cell_count(const bsc_grammar *g) {
    return (size_t)g->series_count * (g->small + 1);
}

static void bsc_free_blocks(bsc_sampler *s) {
    while (s->blocks) {
        bsc_block *next = s->blocks->next;
        free(s->blocks);
        s->blocks = next;
    }
}

static void bsc_forget(bsc_sampler *s) {
    bsc_free_blocks(s);
    memset(s->cells, 0, bsc_cell_count(&s->grammar) * sizeof *s->cells);
    memset(s->branches, 0, s->grammar.series_count * sizeof *s->branches);
    s->block_bytes = s->columns.count = s->moves.count = 0;
}

bsc_sampler *bsc_new(uint64_t seed) {
    const bsc_grammar *g = bsc_baked();
    bsc_sampler *s = (bsc_sampler *)calloc(1, sizeof *s);
    if (!s) return NULL;
    s->grammar = *g;
    s->seed = seed;
    s->spreads = g->spreads;
    s->weights = (double *)calloc((size_t)g->series_count * (g->capacity + 1), sizeof *s->weights);
    s->lows = (uint32_t *)calloc(g->series_count, sizeof *s->lows);
    s->highs = (uint32_t *)calloc(g->series_count, sizeof *s->highs);
    s->cells = (bsc_cell *)calloc(bsc_cell_count(g), sizeof *s->cells);
    s->branches = (bsc_branch **)calloc(g->series_count, sizeof *s->branches);
    if (s->weights && s->lows && s->highs && s->cells && s->branches) return s;
    bsc_free(s);
    return NULL;
}

void bsc_free(bsc_sampler *s) {
    if (!s) return;
    void *owned[] = {s->weights,     s->lows,       s->highs,           s->cells,
                     s->branches,    s->stack.data, s->unindented.data, s->columns.data,
                     s->moves.data,  s->ways.data,  s->shares.data,     s->queue.data,
                     s->values.data, s->zones.data, s->words.data,      s->window_sizes.data,
                     s->window_totals.data};
    for (size_t i = 0; i < sizeof owned / sizeof *owned; i++) free(owned[i]);
    bsc_free_blocks(s);
    free(s);
}

void bsc_seek(bsc_sampler *s, uint64_t seed, uint64_t index) {
    s->seed = seed;
    s->index = index;
}

void bsc_spread_objects(bsc_sampler *s, int is_on) {
    s->spreads = is_on;
}

/* Gives 0 if there is no such size. */
static int bsc_write_job(bsc_sampler *s, const bsc_job *job, char *buffer, size_t room) {
    const bsc_output output = {buffer, room, 0};
    uint64_t state = s->seed;
    state = bsc_next(&state) + s->index;
    s->random = bsc_next(&state);
    s->output = output;
    s->stack.count = 0;
    if (job->is_chosen) {
        bsc_write_chosen(s, job->data, job->count);
        return 1;
    }
    const int by_count = s->spreads && job->low < job->high;
    const int64_t size = (by_count ? bsc_size_by_count : bsc_any_size)(s, job->low, job->high);
    if (size >= 0) bsc_write_random(s, (uint32_t)size);
    return size >= 0;
}

static bsc_status bsc_serve(bsc_sampler *s, const bsc_job *job, char *buffer, size_t room, size_t *length) {
    bsc_output output = {buffer, room, 0};
    if (s->block_bytes + s->columns.count * sizeof(bsc_column) + s->moves.count * sizeof(bsc_item) > BSC_MOST_BYTES) {
        bsc_forget(s);
    }
    if (!s->grammar.is_indented) {
        if (!bsc_write_job(s, job, buffer, room)) return BSC_NO_SUCH_SIZE;
        output = s->output;
    } else {
        size_t needed = room < 1 << 20 ? room : 1 << 20;
        do {
            char *marked = (char *)bsc_reserve(s, &s->unindented, needed, 1);
            if (!bsc_write_job(s, job, marked, s->unindented.room)) return BSC_NO_SUCH_SIZE;
        } while ((needed = s->output.length) > s->output.room);
        bsc_indent(&output, s->output.buffer, s->output.length);
    }
    *length = output.length;
    if (output.length > room) return BSC_NO_ROOM;
    bsc_write(&output, "", 1);
    s->index += !job->is_chosen;
    return BSC_OK;
}

/* A failed allocation jumps back to here. Nothing half made is in use by then. */
static bsc_status bsc_guarded(bsc_sampler *s, const bsc_job *job, char *buffer, size_t room, size_t *length) {
    /* Through this, the compiler cannot bring variables that the jump would spoil into this function. */
    bsc_status (*volatile serve)(bsc_sampler *, const bsc_job *, char *, size_t, size_t *) = bsc_serve;
    *length = 0;
    if (setjmp(s->out_of_memory)) return BSC_NO_MEMORY;
    return serve(s, job, buffer, room, length);
}

bsc_status bsc_draw(bsc_sampler *s, uint64_t low, uint64_t high, char *buffer, size_t room, size_t *length) {
    const bsc_job job = {low, high, 0, NULL, 0};
    return bsc_guarded(s, &job, buffer, room, length);
}

bsc_status bsc_from_bytes(bsc_sampler *s, const uint8_t *data, size_t count, char *buffer, size_t room,
                          size_t *length) {
    const bsc_job job = {0, 0, 1, data, count};
    return bsc_guarded(s, &job, buffer, room, length);
}
