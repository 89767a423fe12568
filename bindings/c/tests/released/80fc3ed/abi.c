/* A program that calls every function of the header beside it. Neither file is ever edited.
 * "railway-v2.h" is tests/data/railway-v2.rail, as `startrain embed` writes it. */
#include "startrain.h"

/* The program of the release before, which here is compiled with the header above. */
#define main earlier_main
#include "../7a49a8d/abi.c"
#undef main

/* What differs between the two embedded headers. */
#undef STARTRAIN_EMBEDDED_RAILWAY_H
#undef RAILWAY_STATIONS
#undef RAILWAY_ARENA_BYTES
#define railway_image second_image
#include "railway-v2.h"

enum { ALDER, BIRCH, CEDAR, DUB, ELM };

static startrain_railway second;
static uint32_t eight;

static void test_clocks(void) {
    startrain_date first, last;
    startrain_local_time local;
    uint32_t again;
    OK(startrain_railway_valid_dates(&second, &first, &last, &report));
    assert(first.month == 2 && last.month == 11 && last.day == 30);
    OK(startrain_railway_parse_time_at(&second, ALDER, "2027-03-02 8:00", &eight, &report));
    OK(startrain_railway_local_time_at(&second, ALDER, eight, &local, &report));
    OK(startrain_railway_unix_time_at(&second, ALDER, &local, &again, &report));
    assert(eight == 1803970800 && local.hour == 8 && again == eight);
}

static void test_arriving(void) {
    static unsigned char released_arena[823];
    startrain_leg legs[2];
    startrain_journey journey;
    startrain_question question = STARTRAIN_QUESTION_ARRIVING(&second, ALDER, ELM, eight + 14400);
    COSTS(startrain_railway_plan(&question, released_arena, sizeof released_arena, legs, 2, NULL, 0,
                                 &journey, &report),
          0);
    assert(journey.leg_count == 2 && legs[0].departs == eight && legs[1].is_seated);
    assert(startrain_railway_next(&question, &journey) == 1 && question.by == journey.arrives - 1);

    startrain_call calls[4];
    size_t listed;
    OK(startrain_railway_calls(&second, &legs[0], calls, 4, &listed, &report));
    assert(listed == 3 && calls[1].station == BIRCH && calls[1].departs == eight + 32 * 60);
    assert(is(calls[1].headsign, "Cedar only") && is(calls[1].platform, "1"));
    assert(is(calls[2].run.label, "IC 1") && calls[2].line.colour == 0xC02020);
}

static void test_lists(void) {
    startrain_departure rows[2];
    size_t listed;
    OK(startrain_railway_departures(&second, BIRCH, STARTRAIN_ANYWHERE, eight, rows, 2, &listed,
                                    &report));
    assert(listed == 2 && rows[0].call.line.mode == STARTRAIN_MODE_BUS && rows[1].arrives == 0);
    OK(startrain_railway_departures(&second, BIRCH, CEDAR, eight, rows, 1, &listed, &report));
    assert(listed == 1 && is(rows[0].call.run.label, "IC 1") && rows[0].arrives == eight + 3600);

    startrain_line lines[2];
    OK(startrain_railway_lines(&second, DUB, lines, 2, &listed, &report));
    assert(listed == 2 && is(lines[0].name, "7") && lines[0].mode == STARTRAIN_MODE_TRAM);
    startrain_station_code codes[2];
    OK(startrain_railway_codes(&second, 0, codes, 2, &listed, &report));
    assert(listed == 2 && is(codes[1].text, "BI1") && codes[1].station == BIRCH);
}

int main(void) {
    OK(startrain_railway_open(&second, second_image, sizeof second_image, &report));
    test_clocks();
    test_arriving();
    test_lists();
    return earlier_main();
}
