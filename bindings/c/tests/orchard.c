/* Stations, needs, signs, good journeys and updates by hand, on the feed in orchard/. From Ash to
 * Dale, the slow Os 1 is direct, and Ex 2 meets a bus at Birch. Nothing runs at the weekend. */
#include "orchard.h"
#include "check.h"

enum { ASH, BIRCH, CEDAR, DALE, LOOP, DEPOT, ROOM = 8 };

static startrain_railway railway, view;
static unsigned char arena[4096];
static startrain_leg legs[ROOM];
static startrain_journey journey;
static startrain_departure rows[ROOM];
static size_t count;

static int32_t plan(const startrain_question *question) {
    return startrain_railway_plan(question, arena, sizeof arena, legs, ROOM, NULL, 0, &journey,
                                  &report);
}

static size_t board(const startrain_railway *of, uint32_t station) {
    assert(ok(startrain_railway_departures(of, station, STARTRAIN_ANYWHERE, AT(7, 30), rows, ROOM,
                                           &count, &report)));
    return count;
}

static void test_search(void) {
    startrain_fits fits;
    startrain_candidate *found = malloc(2 * sizeof *found);
#define SEARCH(text, room) \
    startrain_railway_search(&railway, text, &fits, found, room, &count, &report)
    assert(ok(SEARCH("da", 2)) && count == 2 && fits.all == 2 && fits.best == 1);
    assert(found[0].station == DALE && found[1].station == CEDAR && found[0].rank < found[1].rank);
    assert(ok(SEARCH("D", 1)) && count == 1 && fits.all == 3 && fits.best == 2);
    assert(ok(SEARCH("", 0)) && count == 0 && fits.all == RAILWAY_STATIONS && fits.best == 0);
    assert(ok(SEARCH("\xFF", 2)) && count == 0 && fits.all == 0);
    assert(SEARCH(NULL, 2) == STARTRAIN_NULL);
    free(found);

    uint32_t stations[ROOM];
    assert(ok(startrain_railway_similar(&railway, "Brich", stations, ROOM, &count, &report)));
    assert(count == 1 && stations[0] == BIRCH);
    assert(ok(startrain_railway_alphabetical(&railway, 4, stations, ROOM, &count, &report)));
    assert(count == 2 && stations[0] == DEPOT && stations[1] == LOOP);
}

static void test_ids_and_positions(void) {
    startrain_string id;
    uint32_t station;
    assert(ok(startrain_railway_station_id(&railway, CEDAR, &id, &report)) && is(id, "CED"));
    assert(ok(startrain_railway_find_id(&railway, "CED", &station, &report)) && station == CEDAR);
    assert(startrain_railway_find_id(&railway, "", &station, &report) == STARTRAIN_UNKNOWN_STATION);
    assert(startrain_railway_station_id(&railway, 9, &id, &report) == STARTRAIN_UNKNOWN_STATION);
    const unsigned char *end = railway_image + sizeof railway_image;
    assert(startrain_railway_checksum(&railway) >> 16 == (uint32_t)(end[-1] << 8 | end[-2]));

    startrain_position where;
    assert(ok(startrain_railway_position(&railway, BIRCH, &where, &report)));
    assert(where.latitude == 50100000 && where.longitude == 8000000);
    assert(ok(startrain_railway_position(&railway, DEPOT, &where, &report)));
    assert(where.latitude == STARTRAIN_NOT_KNOWN && where.longitude == STARTRAIN_NOT_KNOWN);

    startrain_nearby *near = malloc(ROOM * sizeof *near);
    assert(ok(startrain_railway_nearest(&railway, 50210000, 8000000, near, ROOM, &count, &report)));
    assert(count == 5 && near[0].station == CEDAR && near[0].metres == 1112);
    assert(near[1].station == DALE && near[4].station == ASH);
    assert(failed(startrain_railway_nearest(&railway, 90000001, 0, near, 1, &count, &report),
                  STARTRAIN_INVALID_POSITION, 0, 0));
    assert(says("the latitude is beyond 90 degrees, or the longitude beyond 180") && count == 0);
    free(near);
}

static void test_signs(void) {
    startrain_signs signs;
    assert(board(&railway, BIRCH) == 2);
    assert(ok(startrain_railway_signs(&railway, &rows[0].call, &signs, &report)));
    assert(is(signs.heading, "7") && signs.run_wheelchair == STARTRAIN_NOT_KNOWN);
    assert(ok(startrain_railway_signs(&railway, &rows[1].call, &signs, &report)));
    assert(is(rows[1].call.headsign, "4711") && is(signs.towards, "Dale"));
    assert(signs.pickup == STARTRAIN_STOPPING_PHONE && signs.drop_off == STARTRAIN_STOPPING_DRIVER);
    assert(signs.terminus == DALE && signs.is_shown);
    assert(signs.run_wheelchair == 1 && signs.stop_wheelchair == 0);
    for (int32_t row = 0, wheelchair = 1; row < 2; row++, wheelchair = 1) {
        assert(ok(startrain_railway_departure_wheelchair(&railway, &rows[row], STARTRAIN_ANYWHERE,
                                                         &wheelchair, &report)));
        assert(wheelchair == 0); /* Birch has steps, whatever is known of the run. */
    }

    char text[5];
    const startrain_string accented = STARTRAIN_STRING("a  b\xC3\xBC!");
    assert(startrain_single_spaced(&signs.heading, text, 5) == 4 && !strcmp(text, "Os 1"));
    assert(startrain_single_spaced(&accented, text, 5) == 6 && !strcmp(text, "a b"));
    assert(startrain_single_spaced(&accented, NULL, 0) == 6);

    startrain_call calls[ROOM];
    assert(ok(startrain_railway_run_calls(&railway, &rows[1].call, calls, ROOM, &count, &report)));
    assert(count == 6 && ok(startrain_railway_signs(&railway, &calls[1], &signs, &report)));
    assert(!signs.is_shown && signs.pickup == STARTRAIN_STOPPING_NONE);
    memset(calls, 0, sizeof calls);
    assert(failed(startrain_railway_signs(&railway, calls, &signs, &report),
                  STARTRAIN_OTHER_RAILWAY, 0, 0));

    assert(startrain_railway_is_overnight(&railway, DALE, AT(9, 0), AT(24 + 6, 0)));
    assert(!startrain_railway_is_overnight(&railway, DALE, AT(9, 0), AT(24, 0)));
    uint32_t two;
    assert(ok(startrain_railway_parse_time(&railway, "2027-10-31 2:00", &two, &report)));
    for (uint32_t hour = 0; hour < 3; hour++)
        assert(startrain_railway_repeat(&railway, ASH, two - HOUR + hour * HOUR) == (int)hour);
    assert(startrain_parse_time_of_day("1:01") == 3660 && startrain_parse_time_of_day("1") == -1);
}

static uint32_t bus_fare(void *context, const startrain_run *run, uint32_t station, uint32_t time) {
    (void)station, (void)time;
    return startrain_tariff_line(run).mode == STARTRAIN_MODE_BUS ? *(uint32_t *)context : 0;
}

static void test_needs(void) {
    startrain_question question = STARTRAIN_QUESTION(&view, ASH, DALE, AT(7, 30));
    startrain_string lines[] = {STARTRAIN_STRING("Ex"), STARTRAIN_STRING("7")};
    startrain_needs needs = STARTRAIN_NEEDS;
#define APPLY startrain_railway_with_needs(&view, &railway, &needs, &report)
    assert(ok(APPLY) && costs(plan(&question), 0) && journey.arrives == AT(8, 30));
    assert(!legs[0].is_promised && legs[1].is_promised && legs[0].wheelchair == 0);
    needs.modes = 1 << STARTRAIN_MODE_RAIL | 1 << STARTRAIN_MODE_OTHER;
    assert(ok(APPLY) && costs(plan(&question), 0) && journey.arrives == AT(9, 0));
    needs.lines = lines, needs.line_count = 2;
    assert(ok(APPLY) && costs(plan(&question), -1) && board(&view, ASH) == 1);
    needs.line_count = 0, needs.modes = 0, needs.wheelchair = 1;
    assert(ok(APPLY) && board(&view, BIRCH) == 0 && board(&railway, BIRCH) == 2);
    assert(costs(plan(&question), 0) && legs[0].wheelchair == 1);
    question.to = CEDAR;
    assert(costs(plan(&question), 0) && legs[0].wheelchair == STARTRAIN_NOT_KNOWN);

    needs.line_count = 2, lines[1].bytes = "8";
    assert(failed(APPLY, STARTRAIN_UNKNOWN_LINE, 1, 0) && plan(&question) == STARTRAIN_NOT_STARTED);
    lines[1].bytes = "\xFF";
    assert(failed(APPLY, STARTRAIN_UNKNOWN_LINE, 1, 0));
    needs.modes = 1;
    assert(failed(APPLY, STARTRAIN_UNKNOWN_OPTION, 0, 1));
    needs.size = 4;
    assert(failed(APPLY, STARTRAIN_UNKNOWN_OPTION, 0, 4));

    startrain_line all[ROOM];
    assert(ok(startrain_railway_all_lines(&railway, 1, all, ROOM, &count, &report)) && count == 2);
}

static void test_tariff(void) {
    uint32_t fare = 5;
    startrain_question question = STARTRAIN_QUESTION(&railway, ASH, DALE, AT(8, 1));
    question.by = AT(12, 0), question.tariff.boarding = bus_fare, question.tariff.context = &fare;
    assert(costs(plan(&question), 0) && journey.arrives == AT(9, 0));
    question.by = AT(8, 30);
    assert(costs(plan(&question), 5) && legs[1].fare == 5);
    assert(startrain_tariff_line(&legs[1].run).mode == STARTRAIN_MODE_UNKNOWN);

    /* The first to arrive is told, whatever it costs, unless it is forbidden. */
    startrain_no_journey beyond;
#define EXPLAIN startrain_railway_explain(&question, arena, sizeof arena, legs, 2, &beyond, &report)
    question.by = AT(8, 10);
    assert(ok(EXPLAIN) && beyond.first_arrives == AT(8, 30) && beyond.next_train == 0);
    fare = STARTRAIN_FORBIDDEN;
    assert(ok(EXPLAIN) && beyond.first_arrives == AT(9, 0));
    question.is_arriving = 1;
    assert(ok(EXPLAIN) && beyond.first_arrives == 0 && beyond.last_leaves == AT(8, 5) - DAY);
    question.to = DEPOT;
    assert(ok(EXPLAIN) && beyond.last_leaves == 0 && beyond.next_train == AT(8, 5));

    const uint32_t saturday = AT(4 * 24, 0);
    assert(startrain_railway_next_departure(&railway, ASH, CEDAR, saturday) == AT(6 * 24 + 8, 0));
    assert(startrain_railway_next_departure(&railway, DEPOT, STARTRAIN_ANYWHERE, saturday) == 0);
    assert(startrain_railway_is_idle(&railway, ASH, saturday));
    assert(!startrain_railway_is_idle(&railway, ASH, saturday - 1));
}

static void test_good_journeys(void) {
    startrain_good_journeys *list = malloc(sizeof *list), copy;
#define NEXT(of, room) \
    startrain_good_journeys_next(of, arena, sizeof arena, legs, room, NULL, 0, &journey, &report)
    const startrain_question forwards = STARTRAIN_QUESTION(&railway, ASH, DALE, AT(7, 30));
    assert(ok(startrain_good_journeys_start(list, &forwards, &report)));
    assert(costs(NEXT(list, 1), 0) && journey.leg_count == 1 && journey.arrives == AT(9, 0));
    assert(failed(NEXT(list, 1), STARTRAIN_LEGS_TOO_SHORT, 0, 2));
    copy = *list;
    assert(NEXT(&copy, 2) == STARTRAIN_NOT_STARTED);
    for (int twice = 0; twice < 2; twice++, *list = copy) {
        assert(costs(NEXT(list, 2), 0) && is(legs[1].run.label, "9001"));
        assert(costs(NEXT(list, 2), -1) && journey.leg_count == 0);
    }

    const startrain_question back = STARTRAIN_QUESTION_ARRIVING(&railway, ASH, DALE, AT(12, 0));
    assert(ok(startrain_good_journeys_start(list, &back, &report)));
    assert(costs(NEXT(list, 2), 0) && journey.arrives == AT(9, 0));
    assert(costs(NEXT(list, 2), 0) && journey.arrives == AT(8, 30));
    free(list);
}

static void test_writer(void) {
    const startrain_date date = {2027, 3, 2};
    startrain_call fast, first, slow[ROOM];
    assert(ok(startrain_railway_find_runs(&railway, "Ex 2", &date, &fast, 1, &count, &report)));
    assert(ok(startrain_railway_find_runs(&railway, "Os  1", &date, &first, 1, &count, &report)));
    assert(ok(startrain_railway_run_calls(&railway, &first, slow, ROOM, &count, &report)));

    enum { NEEDED = 20 + 2 * 16 + 3 * 8 };
    unsigned char *buffer = malloc(NEEDED);
    startrain_update_writer writer;
    size_t bytes;
    for (size_t room = NEEDED - 1; room <= NEEDED; room++) {
        assert(ok(startrain_update_writer_start(&writer, &railway, buffer, room, &report)));
        assert(ok(startrain_update_writer_cancel(&writer, &fast, &report)));
        assert(ok(startrain_update_writer_skip(&writer, &slow[2], &report)));
        assert(ok(startrain_update_writer_delay(&writer, &slow[3], -60, &report)));
        assert(ok(startrain_update_writer_platform(&writer, &slow[3], "4a", &report)));
        assert(startrain_update_writer_delay(&writer, slow, DAY + 1, &report) ==
               STARTRAIN_DELAY_TOO_LONG);
        assert(startrain_update_writer_platform(&writer, slow, "too long", &report) ==
               STARTRAIN_PLATFORM_TOO_LONG);
        const int32_t code = startrain_update_writer_finish(&writer, AT(7, 0), &bytes, &report);
        assert(room == NEEDED ? ok(code) : failed(code, STARTRAIN_BUFFER_TOO_SMALL, 0, NEEDED));
    }
    assert(startrain_update_writer_skip(&writer, slow, &report) == STARTRAIN_NOT_STARTED);
    assert(ok(startrain_railway_with_update(&view, &railway, buffer, bytes, &report)));
    assert(bytes == NEEDED && startrain_railway_update_made(&view) == AT(7, 0));

    /* A call of the timetable has its status in the view. */
    startrain_status status;
    assert(ok(startrain_railway_status(&view, &fast, &status, &report)) && status.is_cancelled);
    assert(ok(startrain_railway_status(&view, &slow[2], &status, &report)) && status.is_cancelled);
    assert(board(&view, CEDAR) == 1 && rows[0].call.departs == AT(8, 39));
    assert(ok(startrain_railway_status(&view, &rows[0].call, &status, &report)));
    assert(status.delay == -60 && status.planned_departs == AT(8, 40) && !status.is_cancelled);
    assert(is(rows[0].call.platform, "4a") && is(status.planned_platform, ""));

    startrain_update_reader reader;
    assert(startrain_update_reader_start(&reader, &railway, NULL, 0, NULL, 0, 0, &report) ==
           STARTRAIN_IMAGE_NOT_LIVE);
    free(buffer);
}

int main(void) {
    assert(ok(startrain_railway_open(&railway, railway_image, sizeof railway_image, &report)));
    test_search();
    test_ids_and_positions();
    test_signs();
    test_needs();
    test_tariff();
    test_good_journeys();
    test_writer();
    return 0;
}
