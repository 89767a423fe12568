/* The railway, on the bundled feed as `startrain embed --meals 4 --change 10` writes it. */
#include "check.h"
#include "railway.h"

enum { HIGH_TARN = 1, KINGSMOOR, FELLGATE, LAKESIDE, MUEHLBROOK, SEAHOLM = 8, WENDLE };
enum { LEGS = 8, MEAL_ROOM = RAILWAY_MEALS };

static startrain_railway railway;
static startrain_journey journey;
/* On the heap, uninitialised and of their exact sizes, for the memory checker. */
static unsigned char *arena;
static startrain_leg *legs;
static startrain_paid_meal *paid;

static int32_t plan_in(const startrain_question *question, size_t bytes, size_t leg_room,
                       size_t meal_room) {
    return startrain_railway_plan(question, arena + 1, bytes, legs, leg_room, paid, meal_room,
                                  &journey, &report);
}

static int32_t plan(const startrain_question *question) {
    return plan_in(question, RAILWAY_ARENA_BYTES, LEGS, MEAL_ROOM);
}

static int32_t open_image(startrain_railway *into, const void *image, size_t bytes) {
    return startrain_railway_open(into, image, bytes, &report);
}

static void test_opening(void) {
    const size_t bytes = sizeof railway_image;
    unsigned char *copy = malloc(bytes + 9), *image = copy + 1;
    startrain_railway *other = malloc(sizeof *other);
    memcpy(image, railway_image, bytes);
    assert(ok(open_image(other, image, bytes + 8)));
    assert(startrain_railway_stations(other) == RAILWAY_STATIONS);

    assert(failed(open_image(other, image, bytes - 1), STARTRAIN_IMAGE_CUT, 0, bytes));
    assert(startrain_railway_stations(other) == 0);
    assert(failed(open_image(other, NULL, 0), STARTRAIN_NOT_AN_IMAGE, 0, 0));
    assert(says("this is not a railway image"));
    assert(failed(open_image(other, NULL, bytes), STARTRAIN_NULL, 0, 0));
    assert(says("a pointer is null"));
    assert(failed(open_image(NULL, image, bytes), STARTRAIN_NULL, 0, 0));
    assert(failed(open_image((void *)image, railway_image, bytes), STARTRAIN_MISALIGNED, 0, 0));
    assert(startrain_railway_open(other, image, bytes, NULL) == STARTRAIN_NULL);
    image[bytes / 2] ^= 1;
    assert(failed(open_image(other, image, bytes), STARTRAIN_IMAGE_DAMAGED, 0, 0));
    image[8] = 200;
    assert(failed(open_image(other, image, bytes), STARTRAIN_IMAGE_NEWER, 0, 200));

    /* A copy is of no use where it lies, but may be assigned back. */
    const startrain_question of_copy = STARTRAIN_QUESTION(other, SEAHOLM, WENDLE, AT(7, 30));
    const startrain_question question = STARTRAIN_QUESTION(&railway, SEAHOLM, WENDLE, AT(7, 30));
    *other = railway;
    assert(failed(plan(&of_copy), STARTRAIN_NOT_STARTED, 0, 0));
    assert(is(startrain_railway_name(other, 0), ""));
    assert(startrain_railway_arena_bytes(other, 0, 0, 180) == 0);
    memset(&railway, 0, sizeof railway);
    assert(failed(plan(&question), STARTRAIN_NOT_STARTED, 0, 0));
    railway = *other;
    assert(costs(plan(&question), 0) && journey.arrives == AT(8, 30));
    free(copy), free(other);
}

static void test_stations(void) {
    uint32_t station;
    assert(ok(startrain_railway_find(&railway, "M\xC3\xBChlbrook", &station, &report)));
    assert(station == MUEHLBROOK);
    assert(is(startrain_railway_name(&railway, WENDLE), "Wendle Junction"));
    assert(is(startrain_railway_name(&railway, RAILWAY_STATIONS), ""));
    const char *unknown[] = {"", "Sea", "seaholm", "M\xFChlbrook"};
    for (size_t i = 0; i < 4; i++)
        assert(failed(startrain_railway_find(&railway, unknown[i], &station, &report),
                      STARTRAIN_UNKNOWN_STATION, 0, 0));
    assert(startrain_railway_find(&railway, NULL, &station, &report) == STARTRAIN_NULL);
    assert(startrain_railway_find(&railway, "Seaholm", NULL, &report) == STARTRAIN_NULL);
}

static void test_times(void) {
    startrain_date first, last;
    assert(ok(startrain_railway_dates(&railway, &first, &last, &report)));
    assert(first.year == 2000 && first.month == 1 && first.day == 1);
    assert(last.year == 2099 && last.month == 12 && last.day == 31);

    uint32_t time, again;
    startrain_local_time local;
    assert(ok(startrain_railway_parse_time(&railway, "2027-03-02T07:30", &time, &report)));
    assert(time == AT(7, 30));
    /* The clocks skip this time. */
    assert(ok(startrain_railway_parse_time(&railway, "2027-03-28 02:30:15", &time, &report)));
    assert(ok(startrain_railway_local_time(&railway, time, &local, &report)));
    assert(local.date.year == 2027 && local.date.month == 3 && local.date.day == 28);
    assert(local.hour == 3 && local.minute == 30 && local.second == 15);
    assert(local.utc_offset == 2 * HOUR);
    assert(ok(startrain_railway_unix_time(&railway, &local, &again, &report)) && again == time);

    local.date.day = 32;
    assert(startrain_railway_unix_time(&railway, &local, &time, &report) == STARTRAIN_INVALID_TIME);
    assert(startrain_railway_parse_time(&railway, "7", &time, &report) == STARTRAIN_INVALID_TIME);
    assert(startrain_railway_parse_time(&railway, NULL, &time, &report) == STARTRAIN_NULL);
    assert(startrain_railway_local_time(&railway, time, NULL, &report) == STARTRAIN_NULL);
    assert(startrain_railway_unix_time(&railway, NULL, &time, &report) == STARTRAIN_NULL);
    assert(startrain_railway_dates(&railway, &first, NULL, &report) == STARTRAIN_NULL);
}

static void test_legs(void) {
    startrain_question question = STARTRAIN_QUESTION(&railway, SEAHOLM, HIGH_TARN, AT(7, 30));
    assert(costs(plan(&question), 0));
    assert(journey.arrives == AT(9, 58) && journey.leg_count == 3 && journey.meal_count == 0);
    assert(!legs[0].is_walk && is(legs[0].run.label, "IC 21") && legs[0].run.starts == AT(8, 5));
    assert(legs[0].from == SEAHOLM && legs[0].to == KINGSMOOR && legs[0].fare == 0);
    assert(legs[1].is_walk && is(legs[1].run.label, "") && legs[1].to == FELLGATE);
    assert(legs[1].departs == AT(9, 0) && legs[1].arrives == AT(9, 7));
    assert(is(legs[2].run.label, "Fell line") && legs[2].departs == AT(9, 10));
    startrain_call call;
    size_t count;
    assert(ok(startrain_railway_calls(&railway, &legs[1], &call, 1, &count, &report)) && !count);

    question.change_time = 10 * MINUTE;
    assert(costs(plan(&question), 0) && legs[1].arrives == AT(9, 10));
    question.by = AT(9, 57);
    assert(costs(plan(&question), -1) && journey.leg_count == 0 && journey.arrives == 0);
    question.to = SEAHOLM;
    assert(costs(plan_in(&question, RAILWAY_ARENA_BYTES, 0, 0), 0));
    assert(journey.leg_count == 0 && journey.arrives == AT(7, 30));
}

static void test_next_journeys(void) {
    startrain_question question = STARTRAIN_QUESTION(&railway, SEAHOLM, KINGSMOOR, AT(7, 30));
    assert(costs(plan(&question), 0) && legs[0].departs == AT(8, 5));
    assert(startrain_railway_next(&question, &journey) == 1);
    assert(question.at == AT(8, 5) + 1 && question.by == AT(24 + 7, 30));
    assert(costs(plan(&question), 0) && legs[0].departs == AT(8, 40));
    uint32_t last = 0;
    do last = legs[0].departs;
    while (startrain_railway_next(&question, &journey) && costs(plan(&question), 0));
    assert(last == AT(24 + 5, 40) && !startrain_railway_next(&question, &journey));

    startrain_question walk = STARTRAIN_QUESTION(&railway, KINGSMOOR, FELLGATE, AT(7, 30));
    assert(costs(plan(&walk), 0) && !startrain_railway_next(&walk, &journey) && walk.by == 0);
    assert(!startrain_railway_next(NULL, &journey) && !startrain_railway_next(&walk, NULL));
}

static void test_arriving(void) {
    startrain_question question = STARTRAIN_QUESTION_ARRIVING(&railway, SEAHOLM, WENDLE, AT(9, 0));
    assert(costs(plan(&question), 0) && legs[0].departs == AT(8, 5));
    assert(startrain_railway_next(&question, &journey) == 1);
    assert(question.at == AT(9, 0) - DAY && question.by == AT(8, 36) - 1);
    assert(costs(plan(&question), 0) && legs[0].departs == AT(7, 40));
    question.at = AT(7, 41);
    assert(costs(plan(&question), -1));
    question.at = question.by = 0;
    assert(failed(plan(&question), STARTRAIN_NOT_COVERED, 0, 0));
}

/* A program of an earlier header has a question that ends before `is_arriving`. */
static void test_shorter_question(void) {
    startrain_meal meals[1];
    startrain_question question = STARTRAIN_QUESTION(&railway, SEAHOLM, WENDLE, AT(7, 30));
    question.size = offsetof(startrain_question, is_arriving), question.is_arriving = 77;
    assert(ok(startrain_railway_daily_meals(&question, HOUR, 2 * HOUR, meals, 1, &report)));
    assert(costs(plan(&question), 0) && journey.arrives == AT(8, 30));
    assert(startrain_railway_next(&question, &journey) && question.is_arriving == 77);
}

static uint32_t boarding(void *express_fare, const startrain_run *run, uint32_t station,
                         uint32_t departs) {
    if (!is(run->label, "IC 21")) return 100 + station;
    return departs == AT(8, 5) ? *(uint32_t *)express_fare : STARTRAIN_FORBIDDEN;
}

static uint32_t last_hop_fare = 7;

static uint32_t hop(void *context, const startrain_run *run, uint32_t from, uint32_t to,
                    uint32_t departs) {
    (void)context;
    int is_last = run->starts == AT(8, 5) && from == WENDLE && to == KINGSMOOR;
    return is_last && departs == AT(8, 38) ? last_hop_fare : 0;
}

static uint32_t hotel(void *context, uint32_t station) {
    (void)context;
    return station == FELLGATE ? 4000 : 9000;
}

static void test_fares(void) {
    uint32_t express_fare = 50;
    startrain_question question = STARTRAIN_QUESTION(&railway, SEAHOLM, KINGSMOOR, AT(7, 50));
    question.tariff = (startrain_tariff){boarding, hop, NULL, &express_fare};
    assert(costs(plan(&question), 57) && journey.leg_count == 1 && legs[0].fare == 57);
    express_fare = 500;
    assert(costs(plan(&question), 100 + SEAHOLM) && is(legs[0].run.label, "R1"));

    /* Only the express is in time. */
    question.by = AT(9, 0);
    express_fare = STARTRAIN_FORBIDDEN - 1;
    assert(costs(plan(&question), 4294967294 + 7) && legs[0].fare == 4294967294 + 7);
    express_fare = STARTRAIN_FORBIDDEN;
    assert(costs(plan(&question), -1));
    express_fare = 50, last_hop_fare = STARTRAIN_FORBIDDEN;
    assert(costs(plan(&question), -1));
}

static void test_meals(void) {
    const startrain_meal supper = {AT(18, 0), AT(19, 0)};
    startrain_meal *meals = malloc(MEAL_ROOM * sizeof *meals);
    startrain_question question = STARTRAIN_QUESTION(&railway, SEAHOLM, HIGH_TARN, AT(19, 30));
    question.by = AT(24 + 8, 0);
    question.tariff.meal = hotel;
    question.meals = &supper, question.meal_count = 1;
    assert(ok(startrain_railway_daily_meals(&question, HOUR, 5 * HOUR, meals, MEAL_ROOM, &report)));
    assert(ok(startrain_railway_daily_meals(&question, 12 * HOUR, 13 * HOUR, meals, 2, &report)));
    assert(question.meals == meals && question.meal_count == 2 && meals[0].opens == supper.opens);

    assert(costs(plan(&question), 4000) && journey.meal_count == 1);
    assert(paid[0].window.opens == AT(25, 0) && paid[0].window.closes == AT(29, 0));
    assert(paid[0].station == FELLGATE && paid[0].price == 4000);
    assert(failed(plan_in(&question, RAILWAY_ARENA_BYTES, LEGS, 0),
                  STARTRAIN_MEALS_TOO_SHORT, 0, 1));
    assert(journey.leg_count == 0);

    question.by = AT(3 * 24, 0);
    assert(failed(startrain_railway_daily_meals(&question, 23 * HOUR, HOUR, meals, 3, &report),
                  STARTRAIN_MEALS_TOO_SHORT, 0, 4));
    assert(failed(startrain_railway_daily_meals(&question, 0, DAY + 1, meals, MEAL_ROOM, &report),
                  STARTRAIN_INVALID_TIME, 0, 0));
    assert(startrain_railway_daily_meals(&question, 0, 1, NULL, 9, &report) == STARTRAIN_NULL);
    assert(ok(startrain_railway_daily_meals(&question, 23 * HOUR, HOUR, meals, 4, &report)));
    assert(question.meal_count == 4 && meals[3].opens == AT(47, 0) && meals[3].closes == AT(49, 0));
    meals[3].closes = 0;
    assert(failed(plan(&question), STARTRAIN_MEAL_TIMES, 3, 0));

    question.meal_count = 0;
    assert(ok(startrain_railway_daily_meals(&question, 0, DAY, meals, MEAL_ROOM, &report)));
    assert(question.meal_count == 1 && meals[0].opens == AT(24, 0) && meals[0].closes == AT(48, 0));
    free(meals);
}

#define REFUSED(change, code, value)                  \
    do {                                              \
        startrain_question wrong = question;          \
        wrong.change;                                 \
        assert(failed(plan(&wrong), code, 0, value)); \
    } while (0)

static void test_mistakes(void) {
    const startrain_question question = STARTRAIN_QUESTION(&railway, SEAHOLM, HIGH_TARN, AT(7, 30));
    REFUSED(size = 8, STARTRAIN_UNKNOWN_OPTION, 8);
    REFUSED(railway = NULL, STARTRAIN_NULL, 0);
    REFUSED(from = RAILWAY_STATIONS, STARTRAIN_UNKNOWN_STATION, 0);
    REFUSED(to = UINT32_MAX, STARTRAIN_UNKNOWN_STATION, 0);
    REFUSED(by = AT(7, 29), STARTRAIN_DEADLINE_BEFORE_START, 0);
    REFUSED(by = UINT32_MAX, STARTRAIN_DEADLINE_TOO_LATE, 0);
    REFUSED(change_time = 0, STARTRAIN_ZERO_CHANGE_TIME, 0);
    REFUSED(meal_count = 1, STARTRAIN_NULL, 0);
    REFUSED(meal_count = SIZE_MAX, STARTRAIN_TOO_MANY, SIZE_MAX);
    REFUSED(at = 0, STARTRAIN_NOT_COVERED, 0);
    assert(says("the start time is outside the feed's dates, 2000-01-01 to 2099-12-31"));

    const size_t bytes = RAILWAY_ARENA_BYTES;
    assert(plan(NULL) == STARTRAIN_NULL);
    assert(startrain_railway_plan(&question, NULL, bytes, legs, LEGS, NULL, 0, &journey, &report) ==
           STARTRAIN_NULL);
    assert(startrain_railway_plan(&question, arena, bytes, legs, LEGS, NULL, 0, NULL, &report) ==
           STARTRAIN_NULL);
    assert(startrain_railway_plan(&question, arena, bytes, (void *)((char *)legs + 4), LEGS - 1,
                                  NULL, 0, &journey, &report) == STARTRAIN_MISALIGNED);
    assert(failed(plan_in(&question, bytes, 2, 0), STARTRAIN_LEGS_TOO_SHORT, 0, 3));
    assert(costs(plan_in(&question, bytes, 3, 0), 0) && is(legs[2].run.label, "Fell line"));

    for (int32_t code = STARTRAIN_NOT_AN_IMAGE; code <= STARTRAIN_NO_UPDATE; code++)
        assert(strcmp(startrain_error_text(code), "a railway's error") == 0);
    assert(strcmp(startrain_error_text(STARTRAIN_NO_UPDATE + 1), "unknown error code") == 0);
}

static void test_arenas(void) {
    assert(startrain_railway_arena_bytes(&railway, RAILWAY_MEALS, 1, 600) == RAILWAY_ARENA_BYTES);
    assert(startrain_railway_arena_bytes(&railway, SIZE_MAX, 1, 600) == 0);
    const startrain_question question = STARTRAIN_QUESTION(&railway, SEAHOLM, HIGH_TARN, AT(7, 30));
    assert(plan_in(&question, 0, LEGS, 0) == STARTRAIN_ARENA_TOO_SMALL);
    size_t bytes = (size_t)report.value;
    assert(plan_in(&question, bytes - 1, LEGS, 0) == STARTRAIN_ARENA_TOO_SMALL);
    while (plan_in(&question, bytes, LEGS, 0) == STARTRAIN_ARENA_FULL) bytes += 8;
    assert(bytes <= RAILWAY_ARENA_BYTES && report.cost == 0 && journey.arrives == AT(9, 58));
}

static uint32_t flat(void *context, const startrain_run *run, uint32_t station, uint32_t departs) {
    (void)context, (void)run, (void)station, (void)departs;
    return 1;
}

/* The calls of the hook in a search of so many days, which can be cancelled at each of them. */
static int cancel_everywhere(uint32_t days) {
    startrain_question question = STARTRAIN_QUESTION(&railway, LAKESIDE, HIGH_TARN, AT(7, 30));
    question.by = question.at + days * DAY;
    question.tariff.boarding = flat;
    question.progress = count_down;
    for (int calls = 1;; calls++) {
        int left = calls;
        question.context = &left;
        int32_t code = plan(&question);
        if (left > 0) return assert(costs(code, 3)), calls;
        assert(left == 0 && failed(code, STARTRAIN_CANCELLED, 0, 0) && journey.leg_count == 0);
    }
}

int main(void) {
    arena = malloc(RAILWAY_ARENA_BYTES + 1);
    legs = malloc(LEGS * sizeof *legs);
    paid = malloc(MEAL_ROOM * sizeof *paid);
    assert(ok(open_image(&railway, railway_image, sizeof railway_image)));
    test_opening();
    test_stations();
    test_times();
    test_legs();
    test_next_journeys();
    test_arriving();
    test_shorter_question();
    test_fares();
    test_meals();
    test_mistakes();
    test_arenas();
    assert(cancel_everywhere(1) < cancel_everywhere(5));
    free(arena), free(legs), free(paid);
    return 0;
}
