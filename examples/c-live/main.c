/* Shows a departure board with live delays, from a GTFS-Realtime message on standard input.
 * "railway.h" is examples/data/coast, packed with --live, as `startrain embed` writes it. */
#include <stdio.h>

#include "railway.h"

enum { ROWS = 3, UPDATE_BYTES = 1024 };

static startrain_railway railway, live;
static const startrain_railway *shown = &railway;
static startrain_report report;

/* Reads into the spare buffer, so that a message that fails leaves the last good one in use. */
static int32_t refresh(FILE *source, uint32_t now) {
    static unsigned char buffers[2][UPDATE_BYTES], scratch[2048], chunk[64];
    static startrain_update_reader reader;
    static int spare;
    startrain_update_summary summary;
    size_t bytes;

    startrain_update_reader_start(&reader, &railway, buffers[spare], UPDATE_BYTES, scratch,
                                  sizeof scratch, now, &report);
    while (report.code == STARTRAIN_OK && (bytes = fread(chunk, 1, sizeof chunk, source)) > 0)
        startrain_update_reader_feed(&reader, chunk, bytes, &report);
    if (report.code != STARTRAIN_OK || startrain_update_reader_finish(&reader, &summary, &report))
        return report.code;
    startrain_railway_with_update(&live, &railway, buffers[spare], summary.bytes, &report);
    shown = &live, spare = !spare;
    return report.code;
}

static void print_row(const startrain_call *call) {
    startrain_status status;
    startrain_signs signs;
    startrain_local_time local;
    char heading[24], towards[40];
    startrain_railway_status(shown, call, &status, &report);
    startrain_railway_signs(shown, call, &signs, &report);
    startrain_railway_local_time_at(shown, call->station, status.planned_departs, &local, &report);
    startrain_single_spaced(&signs.heading, heading, sizeof heading);
    startrain_single_spaced(&signs.towards, towards, sizeof towards);
    printf("%02d:%02d %s to %s", local.hour, local.minute, heading, towards);
    if (status.is_cancelled) puts(", cancelled");
    else if (status.delay == STARTRAIN_NOT_KNOWN) putchar('\n');
    else printf(", %+ld min\n", (long)status.delay / 60);
}

static int complain(void) {
    char message[256];
    startrain_message(&report, message, sizeof message);
    fprintf(stderr, "%s\n", message);
    return 1;
}

int main(void) {
    uint32_t station, now;
    if (startrain_railway_open(&railway, railway_image, sizeof railway_image, &report) ||
        startrain_railway_find(&railway, "Seaholm", &station, &report) ||
        startrain_railway_parse_time_at(&railway, station, "2027-03-02 7:30", &now, &report))
        return complain();
    if (refresh(stdin, now)) complain(); /* The board then shows the timetable. */

    startrain_departure rows[ROWS];
    size_t count;
    if (startrain_railway_departures(shown, station, STARTRAIN_ANYWHERE, now, rows, ROWS, &count,
                                     &report))
        return complain();
    for (size_t row = 0; row < count; row++) print_row(&rows[row].call);
    return 0;
}
