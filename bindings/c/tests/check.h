/* What the tests share: the sample timetable, and ways to look at a report. */
#undef NDEBUG
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "startrain.h"

static const uint32_t PRICES[] = {12, 30, 9, 25};
static const startrain_train TRAINS[] = {{0, 1, 480, 540, 15}, {0, 2, 500, 620, 24},
                                         {1, 2, 560, 600, 4},  {2, 3, 760, 900, 20},
                                         {1, 3, 780, 840, 10}, {0, 3, 1000, 1100, 38}};
static const startrain_meal MEALS[] = {{420, 470}, {610, 660}, {720, 750}, {1140, 1260}};
static const startrain_timetable SAMPLE = {PRICES, 4, TRAINS, 6, MEALS, 4};

enum { MINUTE = 60, HOUR = 3600, DAY = 86400 };
/* From 2027-03-02T00:00+01:00, a Tuesday. */
#define AT(hour, minute) ((uint32_t)(1803942000 + (hour) * HOUR + (minute) * MINUTE))

static startrain_report report;

/* Whether a call returned this code, and reported it with these details. */
static inline int failed(int32_t returned, int32_t code, uint32_t index, uint64_t value) {
    return returned == code && report.code == code && report.cost == -1 && report.index == index &&
           report.value == value;
}

static inline int costs(int32_t returned, int64_t cost) {
    return returned == STARTRAIN_OK && report.code == STARTRAIN_OK && report.cost == cost;
}

static inline int ok(int32_t returned) { return costs(returned, -1); }

static inline int is(startrain_string text, const char *expected) {
    return text.length == strlen(expected) && memcmp(text.bytes, expected, text.length) == 0;
}

static inline int says(const char *expected) {
    char text[200];
    return startrain_message(&report, text, sizeof text) == strlen(expected) &&
           strcmp(text, expected) == 0;
}

/* A progress hook that cancels when the int at `context` has been counted down to 0. */
static inline int count_down(void *context) { return --*(int *)context == 0; }
