/* The interface. To get it alone, define BSC_DECLARATIONS_ONLY and include this file. */
#ifndef BSC_INTERFACE
#define BSC_INTERFACE

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* All the state of the draws. Each thread needs its own. */
typedef struct bsc_sampler bsc_sampler;

typedef enum bsc_status {
    BSC_OK,
    /* The text is longer than the buffer. The same call with room for *length gives that text. */
    BSC_NO_ROOM,
    /* No text of such a size is served. */
    BSC_NO_SUCH_SIZE,
    /* The sampler may still be used, and must still be freed. */
    BSC_NO_MEMORY
} bsc_status;

/* Gives NULL if there is no memory. */
bsc_sampler *bsc_new(uint64_t seed);
void bsc_free(bsc_sampler *sampler);

/* Makes the next draw that of this seed and index. A text depends on nothing else but its sizes. */
void bsc_seek(bsc_sampler *sampler, uint64_t seed, uint64_t index);

/* Whether all objects of a window are equally likely, and not all its sizes. */
void bsc_spread_objects(bsc_sampler *sampler, int is_on);

/* Draws the next text, with a size from low to high, and sets *length. A NUL follows it if that fits,
 * and the rest of the buffer may be changed. */
bsc_status bsc_draw(bsc_sampler *sampler, uint64_t low, uint64_t high, char *buffer, size_t room,
                    size_t *length);

/* The same for a text whose choices are a fuzzer's bytes. When they run out, parts are the smallest. */
bsc_status bsc_from_bytes(bsc_sampler *sampler, const uint8_t *data, size_t count, char *buffer,
                          size_t room, size_t *length);

#ifdef __cplusplus
}
#endif

#endif
