/* Times a sampler, which is linked in. Arguments: the least and greatest size, and the seconds to warm up and to run.
 * Prints the seconds of the first draw, then bytes a second and the mean length, then the peak memory in MB. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "../templates/c/interface.h"

static double now(void) {
    return (double)clock() / CLOCKS_PER_SEC;
}

/* getrusage would count the memory of the process that started this one. */
static double peak_megabytes(void) {
    char line[256];
    double kilobytes = 0;
    FILE *status = fopen("/proc/self/status", "r");
    while (status && fgets(line, sizeof line, status) && sscanf(line, "VmHWM: %lf", &kilobytes) != 1) continue;
    return kilobytes / 1e3;
}

int main(int count, char **words) {
    if (count != 5) return 2;
    const uint64_t low = strtoull(words[1], NULL, 10), high = strtoull(words[2], NULL, 10);
    size_t length, room = 100000 + (high < 10000000 ? 100 : 2) * high;
    char *text = malloc(room);
    double began = now(), bytes, draws;
    bsc_sampler *sampler = bsc_new(1);
    if (bsc_draw(sampler, low, high, text, room, &length)) return 1;
    printf("%g ", now() - began);
    for (int phase = 3; phase <= 4; phase++) {
        for (began = now(), bytes = draws = 0; now() - began < atof(words[phase]);) {
            for (uint64_t batch = 1 + 20000 / high; batch; batch--, draws++, bytes += (double)length) {
                if (bsc_draw(sampler, low, high, text, room, &length)) return 1;
            }
        }
    }
    printf("%g %g %g\n", bytes / (now() - began), draws ? bytes / draws : (double)length, peak_megabytes());
    return 0;
}
