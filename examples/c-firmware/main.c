/* Solves a timetable that lies in flash, in an arena in .bss. */
#include <stdio.h>

#include "startrain.h"

/* `timetable` and its sizes, from `startrain embed`. */
#include "timetable.h"

#if 4 * TIMETABLE_PLANETS + 20 * TIMETABLE_TRAINS + 8 * TIMETABLE_MEALS > 4000000
#error "the instance is too large for the flash of mps2-an386"
#elif TIMETABLE_ARENA_BYTES > 4150000
#error "the instance is too large for the RAM of mps2-an386"
#endif

static unsigned char arena[TIMETABLE_ARENA_BYTES];

int main(void) {
    const startrain_query query = STARTRAIN_QUERY(&timetable, 0, TIMETABLE_PLANETS - 1);
    startrain_report report;
    if (startrain_query_cost(&query, arena, sizeof arena, &report) != STARTRAIN_OK) {
        fprintf(stderr, "%s\n", startrain_error_text(report.code));
        return 1;
    }
    printf("answer: %lld\n", (long long)report.cost);
    return 0;
}
