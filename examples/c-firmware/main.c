/* Solves a timetable that lies in flash, in an arena in .bss. */
#include <stdio.h>

#include "startrain.h"

/* PRICES, TRAINS, MEALS and TIMETABLE, from timetable.awk. */
#include "timetable.h"

/* Enough for the contest's limits. */
static unsigned char arena[STARTRAIN_ARENA_BYTES(100000, 100000, 100000)];

int main(void) {
    startrain_result result;
    uint32_t last = TIMETABLE.planet_count - 1;
    int32_t code = startrain_solve(&TIMETABLE, 0, last, arena, sizeof arena, &result);
    if (code != STARTRAIN_OK) {
        fprintf(stderr, "%s (index %lu, value %llu)\n", startrain_error_text(code),
                (unsigned long)result.index, (unsigned long long)result.value);
        return 1;
    }
    printf("answer: %lld\n", (long long)result.cost);
    return 0;
}
