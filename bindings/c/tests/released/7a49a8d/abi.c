/* A program that calls every function of the header beside it. Neither file is ever edited.
 * "railway-v1.h" is tests/data/railway-v1.rail, as `startrain embed` writes it. */
#undef NDEBUG
#include <assert.h>
#include <string.h>

#include "startrain.h"

#include "railway-v1.h"

#define OK(call) assert((call) == STARTRAIN_OK)
#define COSTS(call, expected) assert((call) == STARTRAIN_OK && report.cost == (expected))

static const char TEXT[] =
    "3 3 2\n20 30 40\n0 1 1 15 10\n0 2 18 40 99\n1 2 20 30 5\n16 19\n17 25\n";

static startrain_report report;
static startrain_timetable timetable;
static unsigned char arena[8192];
static uint32_t taken[3];
static startrain_serving served[2];
static startrain_reach reach[3];

static int count(void *context) { return ++*(int *)context == 0; }

static int add_fare(void *context, const startrain_train *train) {
    *(uint32_t *)context += train->fare;
    return 0;
}

static void test_text(void) {
    static unsigned char lists[4 * 3 + 20 * 3 + 8 * 2 + 3];
    OK(startrain_read(TEXT, strlen(TEXT), STARTRAIN_CONTEST_LIMITS, lists, sizeof lists, &timetable,
                      &report));
    assert(timetable.train_count == 3 && timetable.meals[1].closes == 25);

    static startrain_reader reader;
    uint32_t fares = 0;
    const startrain_sink sink = {NULL, NULL, add_fare, NULL, &fares};
    OK(startrain_reader_start(&reader, &sink, 0, &report));
    OK(startrain_reader_feed(&reader, TEXT, strlen(TEXT), &report));
    assert(startrain_reader_is_complete(&reader) == 1 && fares == 114);
    OK(startrain_reader_finish(&reader, &report));

    char message[8];
    assert(startrain_reader_finish(&reader, &report) == STARTRAIN_NOT_STARTED);
    const char *sentence = startrain_error_text(report.code);
    assert(startrain_message(&report, message, sizeof message) == strlen(sentence));
    assert(memcmp(message, sentence, 7) == 0 && message[7] == 0);
}

/* Checks the journey that a call has written, and wipes it for the next. */
static void check_journey(void) {
    assert(taken[0] == 0 && taken[1] == 2 && served[0].price == 30 && served[1].time == 20);
    memset(taken, 0xFF, sizeof taken);
    memset(served, 0xFF, sizeof served);
}

static void test_query(void) {
    const size_t bytes = STARTRAIN_ARENA_BYTES(3, 3, 2);
    const size_t more = STARTRAIN_ITINERARY_ARENA_BYTES(3, 3, 2);
    assert(startrain_arena_bytes(3, 3, 2) <= bytes);
    assert(startrain_itinerary_arena_bytes(3, 3, 2) <= more);

    int calls = 0;
    startrain_query query = STARTRAIN_QUERY(&timetable, 0, 2);
    query.progress = count;
    query.context = &calls;
    COSTS(startrain_query_cost(&query, arena, bytes, &report), 45);
    OK(startrain_query_costs(&query, arena, bytes, reach, 3, &report));
    assert(reach[0].cost == 40 && reach[1].cost == 70 && reach[2].cost == 45 && calls > 0);
    COSTS(startrain_query_itinerary(&query, arena, more, taken, 3, served, 2, &report), 45);
    COSTS(startrain_query_check(&query, taken, report.train_count, &report), 45);
    check_journey();

    startrain_result result;
    OK(startrain_solve(&timetable, 0, 1, arena, bytes, &result));
    assert(result.cost == 70);
    OK(startrain_itinerary(&timetable, 0, 2, arena, more, taken, 3, served, 2, &result));
    check_journey();
}

static const startrain_train *replay(void *context, uint32_t number) {
    return number < 3 ? ((startrain_timetable *)context)->trains + number : NULL;
}

static void test_scan(void) {
    size_t under_way, open_meals;
    OK(startrain_peaks(&timetable, arena, 96 + 18 * 3, &under_way, &open_meals, &report));
    assert(under_way == 2 && open_meals == 2);
    const size_t bytes = STARTRAIN_SCAN_ARENA_BYTES(3, 2, 2, 2);
    assert(startrain_scan_arena_bytes(3, 2, 2, 2) <= bytes);

    static startrain_scan scan;
    static uint32_t trail[3];
    const startrain_query query = STARTRAIN_QUERY(&timetable, 0, 2);
    OK(startrain_scan_start(&scan, &query, arena, bytes, trail, 3, &report));
    for (int i = 0; i < 3; i++)
        OK(startrain_scan_push(&scan, &timetable.trains[i], &report));
    COSTS(startrain_scan_cost(&scan, 1, &report), 70);
    memset(reach, 0, sizeof reach);
    OK(startrain_scan_costs(&scan, reach, 3, &report));
    assert(reach[2].cost == 45);
    COSTS(startrain_scan_trains(&scan, taken, 3, &report), 45);
    COSTS(startrain_scan_itinerary(&scan, replay, &timetable, taken, 3, served, 2, &report), 45);
    check_journey();
}

static int is(startrain_string text, const char *expected) {
    return text.length == strlen(expected) && memcmp(text.bytes, expected, text.length) == 0;
}

static uint32_t boarding(void *context, const startrain_run *run, uint32_t station,
                         uint32_t departs) {
    (void)context, (void)station;
    assert(run->starts <= departs);
    return is(run->label, "IC 21") || is(run->label, "Fell line") ? 100 : STARTRAIN_FORBIDDEN;
}

static uint32_t meal(void *context, uint32_t station) { return *(uint32_t *)context + station; }

static void test_railway(void) {
    enum { HIGH_TARN = 1, FELLGATE = 3, MINUTE = 60, HOUR = 3600 };
    static startrain_railway railway;
    uint32_t from, at, again, price = 10;
    OK(startrain_railway_open(&railway, railway_image, sizeof railway_image, &report));
    assert(startrain_railway_stations(&railway) == 10);
    assert(is(startrain_railway_name(&railway, HIGH_TARN), "High Tarn"));
    OK(startrain_railway_find(&railway, "Seaholm", &from, &report));

    startrain_date first, last;
    startrain_local_time local;
    OK(startrain_railway_dates(&railway, &first, &last, &report));
    assert(first.year == 2027 && first.month == 1 && last.month == 12 && last.day == 31);
    OK(startrain_railway_parse_time(&railway, "2027-03-02T07:30", &at, &report));
    OK(startrain_railway_local_time(&railway, at, &local, &report));
    assert(local.date.day == 2 && local.hour == 7 && local.minute == 30);
    assert(local.utc_offset == HOUR);
    OK(startrain_railway_unix_time(&railway, &local, &again, &report));
    assert(at == 1803969000 && again == at);

    /* The meal falls between the end of the walk, at 09:07, and the train of 09:10. */
    startrain_meal meals[1];
    startrain_question question = STARTRAIN_QUESTION(&railway, from, HIGH_TARN, at);
    question.by = at + 3 * HOUR;
    question.tariff = (startrain_tariff){boarding, NULL, meal, &price};
    OK(startrain_railway_daily_meals(&question, 548 * MINUTE, 549 * MINUTE, meals, 1, &report));
    assert(startrain_railway_arena_bytes(&railway, 0, 0, 300) <= 1604);
    const size_t bytes = startrain_railway_arena_bytes(&railway, 1, 1, 180);
    assert(bytes <= sizeof arena);

    static startrain_leg legs[3];
    startrain_paid_meal paid[1];
    startrain_journey journey;
    COSTS(startrain_railway_plan(&question, arena, bytes, legs, 3, paid, 1, &journey, &report),
          213);
    assert(journey.arrives == at + 148 * MINUTE);
    assert(journey.leg_count == 3 && journey.meal_count == 1);
    assert(legs[0].from == from && legs[0].departs == at + 35 * MINUTE && legs[1].is_walk);
    assert(is(legs[2].run.label, "Fell line") && legs[2].fare == 100 && legs[2].to == HIGH_TARN);
    assert(paid[0].station == FELLGATE && paid[0].window.opens == at + 98 * MINUTE);
}

int main(void) {
    test_text();
    test_query();
    test_scan();
    test_railway();
    return 0;
}
