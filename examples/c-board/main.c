/* Shows a departure board. It needs no arena, and links no planner.
 * "railway.h" is examples/data/coast.rail, as `startrain embed --lang c` writes it. */
#include <stdio.h>

#include "railway.h"

#define TEXT(string) (int)(string).length, (string).bytes

enum { ROWS = 3 };

static startrain_railway railway;
static startrain_departure rows[ROWS];
static startrain_report report;

int main(void) {
    uint32_t station, at;
    size_t count;
    if (startrain_railway_open(&railway, railway_image, sizeof railway_image, &report) ||
        startrain_railway_find(&railway, "Wendle Junction", &station, &report) ||
        startrain_railway_parse_time_at(&railway, station, "2027-03-02 10:00", &at, &report) ||
        startrain_railway_departures(&railway, station, STARTRAIN_ANYWHERE, at, rows, ROWS, &count,
                                     &report)) {
        char message[256];
        startrain_message(&report, message, sizeof message);
        fprintf(stderr, "%s\n", message);
        return 1;
    }

    for (size_t row = 0; row < count; row++) {
        const startrain_call *call = &rows[row].call;
        startrain_local_time local;
        startrain_railway_local_time_at(&railway, station, call->departs, &local, &report);
        printf("%02d:%02d %.*s to %.*s", local.hour, local.minute, TEXT(call->line.name),
               TEXT(call->headsign));
        if (call->platform.length > 0) printf(", platform %.*s", TEXT(call->platform));
        putchar('\n');
    }
    return 0;
}
