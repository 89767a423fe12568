/* What a traveller is told, on the feed in border/. Its train X 1 runs on as Y 2, into a time zone
 * that is an hour ahead of the agency's. */
#include "border.h"
#include "check.h"

enum { ALDER, BRIDGE, CUSTOMS, DAWN, EASTMERE, ROOM = 6 };

static startrain_railway railway;
static size_t count;

static int listed(int32_t returned, size_t expected) { return ok(returned) && count == expected; }

static int refused(int32_t returned, int32_t code) {
    return failed(returned, code, 0, 0) && count == 0;
}

static void test_clocks(void) {
    startrain_date first, last;
    assert(ok(startrain_railway_valid_dates(&railway, &first, &last, &report)));
    assert(first.month == 2 && first.day == 1 && last.month == 6 && last.day == 30);
    assert(ok(startrain_railway_dates(&railway, &first, &last, &report)) && last.month == 12);

    uint32_t time;
    startrain_local_time local;
    assert(ok(startrain_railway_local_time_at(&railway, DAWN, AT(9, 30), &local, &report)));
    assert(local.hour == 10 && local.minute == 30 && local.utc_offset == 2 * HOUR);
    assert(ok(startrain_railway_unix_time_at(&railway, DAWN, &local, &time, &report)));
    assert(time == AT(9, 30));
    assert(ok(startrain_railway_unix_time(&railway, &local, &time, &report)) && time == AT(10, 30));
    assert(ok(startrain_railway_parse_time_at(&railway, DAWN, "2027-03-02 7:30", &time, &report)));
    assert(time == AT(6, 30));
    const char *iso = "2027-03-02T06:30:00.999Z";
    assert(ok(startrain_railway_parse_time_at(&railway, DAWN, iso, &time, &report)));
    assert(time == AT(7, 30));
    assert(startrain_railway_local_time_at(&railway, STARTRAIN_ANYWHERE, time, &local, &report) ==
           STARTRAIN_UNKNOWN_STATION);
}

static void test_calls(void) {
    static unsigned char arena[RAILWAY_ARENA_BYTES];
    startrain_leg legs[2];
    startrain_journey journey;
    startrain_question question = STARTRAIN_QUESTION(&railway, ALDER, DAWN, AT(7, 0));
    assert(costs(startrain_railway_plan(&question, arena, sizeof arena, legs, 2, NULL, 0, &journey,
                                        &report), 0));
    assert(journey.leg_count == 2 && !legs[0].is_seated && legs[1].is_seated);

    /* A leg needs neither its place in the list nor the arena. */
    const startrain_leg kept = legs[0];
    memset(arena, 0xFF, sizeof arena);
    startrain_call *calls = malloc(ROOM * sizeof *calls);
    assert(listed(startrain_railway_calls(&railway, &kept, calls, ROOM, &count, &report), 3));
    assert(is(calls[0].headsign, "Dawn via Customs") && is(calls[0].platform, "1"));
    assert(is(calls[0].run.label, "X 1") && is(calls[0].line.name, "X"));
    assert(calls[0].line.colour == 0x00A0FF && calls[0].line.mode == STARTRAIN_MODE_RAIL);
    assert(calls[1].station == BRIDGE && is(calls[1].headsign, "Dawn"));
    assert(calls[1].arrives == AT(8, 20) && calls[1].departs == AT(8, 22));
    assert(calls[2].station == CUSTOMS && is(calls[2].platform, ""));
    assert(listed(startrain_railway_calls(&railway, &legs[1], calls, 1, &count, &report), 1));
    assert(is(calls[0].run.label, "Y 2") && is(calls[0].headsign, "Dawn"));
    assert(listed(startrain_railway_calls(&railway, &kept, NULL, 0, &count, &report), 0));
    assert(refused(startrain_railway_calls(&railway, NULL, calls, 1, &count, &report),
                   STARTRAIN_NULL));

    /* A leg may begin and end in mid-run. */
    for (question.from = ALDER; question.from <= BRIDGE; question.from++) {
        question.to = question.from + 1;
        startrain_railway_plan(&question, arena, sizeof arena, legs, 2, NULL, 0, &journey, &report);
        assert(listed(startrain_railway_calls(&railway, legs, calls, ROOM, &count, &report), 2));
        assert(calls[0].station == question.from && calls[1].station == question.to);
    }
    free(calls);
}

static void test_boards(void) {
    startrain_departure *rows = malloc(ROOM * sizeof *rows);
#define BOARD(station, to, at, list, room) \
    startrain_railway_departures(&railway, station, to, at, list, room, &count, &report)
    assert(listed(BOARD(BRIDGE, STARTRAIN_ANYWHERE, AT(9, 0), rows, ROOM), 2));
    assert(rows[0].call.departs == AT(10, 0) && rows[0].call.line.mode == STARTRAIN_MODE_BUS);
    assert(rows[0].call.line.colour == -1 && rows[0].arrives == 0);
    assert(rows[1].call.departs == AT(24 + 8, 22) && is(rows[1].call.platform, "2b"));
    assert(listed(BOARD(BRIDGE, DAWN, AT(8, 22), rows, 1), 1) && rows[0].arrives == AT(9, 30));
    assert(listed(BOARD(BRIDGE, ALDER, AT(8, 0), rows, ROOM), 0));
    assert(listed(BOARD(BRIDGE, DAWN, AT(8, 0), NULL, 0), 0));

    assert(listed(BOARD(DAWN, EASTMERE, AT(0, 0), rows, ROOM), 4));
    assert(rows[0].call.line.mode == STARTRAIN_MODE_TRAM && rows[0].call.line.colour == 0);
    assert(rows[1].call.line.mode == STARTRAIN_MODE_METRO);
    assert(rows[2].call.line.mode == STARTRAIN_MODE_FERRY);
    assert(rows[3].call.line.mode == STARTRAIN_MODE_OTHER);

    assert(refused(BOARD(RAILWAY_STATIONS, DAWN, AT(8, 0), rows, 1), STARTRAIN_UNKNOWN_STATION));
    assert(refused(BOARD(ALDER, RAILWAY_STATIONS, AT(8, 0), rows, 1), STARTRAIN_UNKNOWN_STATION));
    assert(refused(BOARD(ALDER, DAWN, 0, rows, 1), STARTRAIN_NOT_COVERED));
    assert(refused(BOARD(ALDER, DAWN, AT(8, 0), NULL, 1), STARTRAIN_NULL));
    free(rows);
}

static void test_lines_and_codes(void) {
    startrain_line lines[ROOM];
    assert(listed(startrain_railway_lines(&railway, ALDER, lines, ROOM, &count, &report), 1));
    assert(is(lines[0].name, "X") && lines[0].colour == 0x00A0FF);
    assert(listed(startrain_railway_lines(&railway, DAWN, lines, ROOM, &count, &report), 6));
    assert(listed(startrain_railway_lines(&railway, DAWN, lines, 2, &count, &report), 2));
    assert(refused(startrain_railway_lines(&railway, RAILWAY_STATIONS, lines, 2, &count, &report),
                   STARTRAIN_UNKNOWN_STATION));
    assert(startrain_railway_lines(&railway, DAWN, lines, 2, NULL, &report) == STARTRAIN_NULL);

    startrain_station_code codes[2];
    assert(listed(startrain_railway_codes(&railway, 0, codes, 2, &count, &report), 2));
    assert(is(codes[0].text, "ALD") && codes[0].station == ALDER && is(codes[1].text, "CST"));
    assert(listed(startrain_railway_codes(&railway, 2, codes, 2, &count, &report), 1));
    assert(is(codes[0].text, "DWN") && codes[0].station == DAWN);
    assert(listed(startrain_railway_codes(&railway, SIZE_MAX, codes, 2, &count, &report), 0));
}

int main(void) {
    assert(ok(startrain_railway_open(&railway, railway_image, sizeof railway_image, &report)));
    test_clocks();
    test_calls();
    test_boards();
    test_lines_and_codes();
    return 0;
}
