/* The cheapest journey through a train timetable, when meals are free on board.
 *
 * The caller owns all memory. The library allocates nothing and has no state of its own, so calls
 * with different buffers may run at the same time. Planets, trains and meals are numbered from 0.
 *
 * - No buffer may overlap another. A pointer may be null only if its length is 0.
 * - A buffer that is written to may be uninitialised. An arena may also have any alignment.
 * - A function that returns int32_t returns one of the codes, and fills in its report or result.
 * - A callback that returns int returns 0 to go on, and anything else for STARTRAIN_CANCELLED. No
 *   callback may throw, jump out, or use the reader or scan that called it.
 */
#ifndef STARTRAIN_H
#define STARTRAIN_H

#include <stddef.h>
#include <stdint.h>

#define STARTRAIN_VERSION "0.1.0"
#define STARTRAIN_VERSION_MAJOR 0
#define STARTRAIN_VERSION_MINOR 1
#define STARTRAIN_VERSION_PATCH 0

/* The most planets, the most trains and the most meals. A later release may raise it. */
#define STARTRAIN_MAX_COUNT 1000000

#ifdef __cplusplus
extern "C" {
#endif

typedef struct startrain_train {
    uint32_t from, to, departs, arrives, fare;
} startrain_train;

typedef struct startrain_meal {
    uint32_t opens, closes;
} startrain_meal;

typedef struct startrain_timetable {
    const uint32_t *prices; /* of a meal on each planet */
    size_t planet_count;
    const startrain_train *trains;
    size_t train_count;
    const startrain_meal *meals;
    size_t meal_count;
} startrain_timetable;

/* When and where one meal is eaten. */
typedef struct startrain_serving {
    uint32_t time;
    uint32_t on_planet; /* 1 if `place` is a planet, and 0 if it is a train */
    uint32_t place;
    uint32_t price;
} startrain_serving;

/* The cost to one planet. */
typedef struct startrain_reach {
    int64_t cost; /* -1 if it cannot be reached */
    uint64_t reserved;
} startrain_reach;

/* ---- Answers and errors ---- */

/* Later releases may add codes. */
enum {                                     /* index   value                 */
    STARTRAIN_OK = 0,
    STARTRAIN_NULL = 1,
    STARTRAIN_MISALIGNED = 2,
    STARTRAIN_NO_PLANETS = 3,
    STARTRAIN_TOO_MANY = 4,                /*         the count             */
    STARTRAIN_UNKNOWN_PLANET = 5,          /* train   the planet            */
    STARTRAIN_TRAIN_TIMES = 6,             /* train   its arrival           */
    STARTRAIN_MEAL_TIMES = 7,              /* meal    its closing time      */
    STARTRAIN_UNKNOWN_ENDPOINT = 8,        /*         the planet            */
    STARTRAIN_ARENA_TOO_SMALL = 9,         /*         the bytes needed      */
    STARTRAIN_TRAINS_TOO_SHORT = 10,       /*         the entries needed    */
    STARTRAIN_MEALS_TOO_SHORT = 11,        /*         the entries needed    */
    STARTRAIN_INTERNAL = 12,
    STARTRAIN_COSTS_TOO_SHORT = 13,        /*         the entries needed    */
    STARTRAIN_UNKNOWN_OPTION = 14,         /*         the size or the flags */
    STARTRAIN_CANCELLED = 15,
    STARTRAIN_DEADLINE_BEFORE_START = 16,  /*         the deadline          */
    STARTRAIN_UNKNOWN_TRAIN = 17,          /* step    its train             */
    STARTRAIN_WRONG_PLANET = 18,           /* step    its train             */
    STARTRAIN_MISSED_TRAIN = 19,           /* step    its train             */
    STARTRAIN_WRONG_DESTINATION = 20,      /*         the planet reached    */
    STARTRAIN_BEFORE_START = 21,           /* step    its train             */
    STARTRAIN_PAST_DEADLINE = 22,          /* step    its train             */
    STARTRAIN_BAD_TEXT = 23,
    STARTRAIN_NOT_STARTED = 24,
    STARTRAIN_OUT_OF_ORDER = 25,           /* train   its departure         */
    STARTRAIN_ARENA_FULL = 26,             /* train                         */
    STARTRAIN_TRAIL_TOO_SHORT = 27,        /*         the entries needed    */
    STARTRAIN_REPLAY_DIFFERS = 28,

    /* Only for a railway. It also gives codes above, with no `value` but a count or a size. */
    STARTRAIN_NOT_AN_IMAGE = 29,
    STARTRAIN_IMAGE_CUT = 30,              /*         the bytes needed      */
    STARTRAIN_IMAGE_DAMAGED = 31,
    STARTRAIN_IMAGE_NEWER = 32,            /*         its version           */
    STARTRAIN_UNKNOWN_STATION = 33,
    STARTRAIN_INVALID_TIME = 34,
    STARTRAIN_NOT_COVERED = 35,
    STARTRAIN_DEADLINE_TOO_LATE = 36,
    STARTRAIN_ZERO_CHANGE_TIME = 37,
    STARTRAIN_TOO_LARGE = 38,
    STARTRAIN_LEGS_TOO_SHORT = 39,         /*         the entries needed    */
    STARTRAIN_TARIFF_CHANGED = 40,
    STARTRAIN_IMAGE_TOO_OLD = 41,
    STARTRAIN_UNKNOWN_LINE = 42,           /* line                          */
    STARTRAIN_INVALID_POSITION = 43,
    STARTRAIN_OTHER_RAILWAY = 44,

    /* Only for an update. */
    STARTRAIN_IMAGE_NOT_LIVE = 45,
    STARTRAIN_BUFFER_TOO_SMALL = 46,       /*         the bytes needed      */
    STARTRAIN_SCRATCH_TOO_SMALL = 47,      /*         the bytes needed      */
    STARTRAIN_MESSAGE_CUT = 48,            /*         the bytes read        */
    STARTRAIN_MESSAGE_DAMAGED = 49,        /*         the bytes read        */
    STARTRAIN_MESSAGE_WEB_PAGE = 50,
    STARTRAIN_MESSAGE_JSON = 51,
    STARTRAIN_MESSAGE_GZIP = 52,
    STARTRAIN_MESSAGE_DIFFERENTIAL = 53,
    STARTRAIN_MESSAGE_TOO_LARGE = 54,
    STARTRAIN_ENTITY_TOO_LARGE = 55,
    STARTRAIN_TOO_MANY_TRIPS = 56,
    STARTRAIN_DELAY_TOO_LONG = 57,
    STARTRAIN_PLATFORM_TOO_LONG = 58,
    STARTRAIN_NO_UPDATE = 59
};

/* A constant sentence for any code, even an unknown one. Those of a railway or an update share
 * one, and startrain_message tells them apart. */
const char *startrain_error_text(int32_t code);

/* What a call found. Read it or copy it, but do not change it. */
typedef struct startrain_report {
    int64_t cost;         /* -1 if there is no journey, or the call gives no single cost */
    uint32_t train_count; /* the trains of the journey */
    uint32_t index;       /* after an error: see the codes */
    uint64_t value;
    uint32_t line;        /* of a mistake in a text, from 1; otherwise 0 */
    int32_t code;         /* what the call returned */
    uint64_t private_[16];
} startrain_report;

/* Writes the whole message of a report, as one line of ASCII, such as
 *
 *     line 6: the fare of train 3: "94.5" is not a whole number in plain digits
 *
 * Like snprintf, it cuts the text to fit, ends it with a zero, and returns its full length. */
size_t startrain_message(const startrain_report *report, char *text, size_t text_bytes);

/* ---- Questions about a whole timetable, with its trains in any order ---- */

/* Make it with STARTRAIN_QUERY, and then set any options. A later release may add some at the end:
 * `size` tells it which ones a program knows of. */
typedef struct startrain_query {
    size_t size;
    const startrain_timetable *timetable;
    uint32_t from, to;
    uint32_t at; /* the start: no train departs earlier, and meals that closed earlier are over */
    uint32_t by; /* the deadline: no train arrives later */
    int (*progress)(void *context); /* or null; called after each bounded piece of work */
    void *context;
} startrain_query;

#define STARTRAIN_QUERY(timetable, from, to)                                                 \
    {sizeof(startrain_query), (timetable), (uint32_t)(from), (uint32_t)(to), 0, UINT32_MAX, \
     NULL, NULL}

/* The bytes of arena for any timetable up to these counts, or 0 if one is past the limit. A later
 * release may need less, but never more. */
size_t startrain_arena_bytes(size_t planets, size_t trains, size_t meals);
size_t startrain_itinerary_arena_bytes(size_t planets, size_t trains, size_t meals);

/* The same as constant expressions, of type unsigned long or wider. They evaluate each argument
 * many times. */
#define STARTRAIN_ARENA_BYTES(n, m, w) STARTRAIN_QUERY_BYTES_(1UL * (n), 1UL * (m), 1UL * (w), 0)
#define STARTRAIN_ITINERARY_ARENA_BYTES(n, m, w) \
    STARTRAIN_QUERY_BYTES_(1UL * (n), 1UL * (m), 1UL * (w), 4)

/* Finds the least total of fares and meals. */
int32_t startrain_query_cost(const startrain_query *query, void *arena, size_t arena_bytes,
                             startrain_report *report);

/* Writes the cost to each planet, with the same arena. The query's `to` plays no part. */
int32_t startrain_query_costs(const startrain_query *query, void *arena, size_t arena_bytes,
                              startrain_reach *costs, size_t cost_room, startrain_report *report);

/* Finds the best journey, in the larger arena, and writes its trains in travel order and a serving
 * for each meal. Room for all the timetable's trains is always enough. Without a journey, neither
 * list holds anything of use. */
int32_t startrain_query_itinerary(const startrain_query *query, void *arena, size_t arena_bytes,
                                  uint32_t *trains, size_t train_room, startrain_serving *meals,
                                  size_t meal_room, startrain_report *report);

/* Finds the cost of taking exactly these trains, or the first step that is impossible. */
int32_t startrain_query_check(const startrain_query *query, const uint32_t *trains,
                              size_t train_count, startrain_report *report);

/* The cost and the itinerary with no options and no message, in the least flash and stack. */
typedef struct startrain_result {
    int64_t cost; /* all four as in a report */
    uint32_t train_count;
    uint32_t index;
    uint64_t value;
} startrain_result;

int32_t startrain_solve(const startrain_timetable *timetable, uint32_t from, uint32_t to,
                        void *arena, size_t arena_bytes, startrain_result *result);
int32_t startrain_itinerary(const startrain_timetable *timetable, uint32_t from, uint32_t to,
                            void *arena, size_t arena_bytes, uint32_t *trains, size_t train_room,
                            startrain_serving *meals, size_t meal_room, startrain_result *result);

/* ---- The scan: trains in order of departure, in memory that does not grow with them ---- */

/* The bytes of arena for any timetable of up to so many planets and meals, with at most `under_way`
 * trains under way and `open_meals` meals open at once; or 0 if a count is past the limit. */
size_t startrain_scan_arena_bytes(size_t planets, size_t meals, size_t under_way,
                                  size_t open_meals);
#define STARTRAIN_SCAN_ARENA_BYTES(n, w, u, k) \
    STARTRAIN_SCAN_BYTES_(1ULL * (n), 1ULL * (w), 1ULL * (u), 1ULL * (k))

/* Measures those two in a timetable whose trains may be in any order. For the arena, 96 bytes and
 * 18 for each train or each meal, whichever are more, is enough. */
int32_t startrain_peaks(const startrain_timetable *timetable, void *arena, size_t arena_bytes,
                        size_t *under_way, size_t *open_meals, startrain_report *report);

/* It must stay where it is while it is used, and needs no cleaning up. One that is zeroed, copied
 * or ended gives STARTRAIN_NOT_STARTED. So does a copy that is assigned back after a push, an end
 * or a different start in the same arena, as told by a 32-bit digest: part of a scan is in its
 * arena and its trail. To go back to an earlier state, save and restore all three. */
typedef struct startrain_scan {
    uint64_t private_[128];
} startrain_scan;

/* Starts with no trains: those of the query's timetable are not pushed, and it need not have any.
 * The structs are copied, but the timetable's arrays, the arena and the trail must be left alone
 * for as long as the scan is used.
 *
 * A smaller arena may be tried: STARTRAIN_ARENA_TOO_SMALL gives the least that can start. The trail
 * remembers one number for each of the latest trains. Costs need none. */
int32_t startrain_scan_start(startrain_scan *scan, const startrain_query *query, void *arena,
                             size_t arena_bytes, uint32_t *trail, size_t trail_room,
                             startrain_report *report);

/* Takes the next train. One that is invalid or out of order is refused, but still has its number,
 * and the scan goes on. After STARTRAIN_ARENA_FULL or STARTRAIN_CANCELLED, start again. */
int32_t startrain_scan_push(startrain_scan *scan, const startrain_train *train,
                            startrain_report *report);

/* The cost to one planet or to each, by the trains so far. More may be pushed afterwards. */
int32_t startrain_scan_cost(startrain_scan *scan, uint32_t planet, startrain_report *report);
int32_t startrain_scan_costs(startrain_scan *scan, startrain_reach *costs, size_t cost_room,
                             startrain_report *report);

/* The cost and the trains of the best journey so far, from the trail alone. A trail with an entry
 * for each train is always enough. After STARTRAIN_TRAIL_TOO_SHORT, the scan goes on. */
int32_t startrain_scan_trains(startrain_scan *scan, uint32_t *trains, size_t train_room,
                              startrain_report *report);

/* Ends the scan, and finds the best journey with its meals, from a trail of any length but 0. For C
 * trains and a trail of T, the trains are gone over at most ceil(C / T) times, the pushes included,
 * or twice that if the journey takes more than 2,000; and then once more for the meals.
 *
 * `replay` points to the train that was pushed with this number, or is null past the last. It is
 * asked for 0, 1, 2 and so on, and then again from 0, and may use the same memory each time. With
 * no `replay`, the trains are those of the query's timetable. */
int32_t startrain_scan_itinerary(startrain_scan *scan,
                                 const startrain_train *(*replay)(void *context, uint32_t number),
                                 void *context, uint32_t *trains, size_t train_room,
                                 startrain_serving *meals, size_t meal_room,
                                 startrain_report *report);

/* ---- The text format ---- */

/* A flag: also refuse what the contest does not allow. */
#define STARTRAIN_CONTEST_LIMITS 1u

/* Reads a whole text into an arena of 4 N + 20 M + 8 W + 3 bytes, and points `timetable` into it.
 * To learn that size, call it with no arena: only the header is read. */
int32_t startrain_read(const void *text, size_t text_bytes, uint32_t flags, void *arena,
                       size_t arena_bytes, startrain_timetable *timetable,
                       startrain_report *report);

/* Receives the counts, and then each record in the order of the text. Records are valid, and never
 * more than the counts say. Any of the functions may be null. */
typedef struct startrain_sink {
    int (*header)(void *context, size_t planets, size_t trains, size_t meals);
    int (*planet)(void *context, uint32_t price);
    int (*train)(void *context, const startrain_train *train);
    int (*meal)(void *context, const startrain_meal *meal);
    void *context;
} startrain_sink;

/* Reads a text in chunks. It must stay where it is from its start to its finish, and needs no
 * cleaning up. One that is zeroed, copied or finished gives STARTRAIN_NOT_STARTED.
 *
 * All its state is in the struct, so assigning a copy back rewinds it to where the copy was made.
 * The sink then receives records again, and must be rewound too. */
typedef struct startrain_reader {
    uint64_t private_[64];
} startrain_reader;

/* The sink is copied. */
int32_t startrain_reader_start(startrain_reader *reader, const startrain_sink *sink, uint32_t flags,
                               startrain_report *report);

/* A chunk may end anywhere. A mistake in the text is reported again by every later call. */
int32_t startrain_reader_feed(startrain_reader *reader, const void *text, size_t text_bytes,
                              startrain_report *report);

/* 1 if every record has been read, with white space after the last. On a line that never ends,
 * such as a UART, this is the time to finish. */
int startrain_reader_is_complete(const startrain_reader *reader);

/* Ends the text, and checks that nothing is missing. Trust the records only if it succeeds. */
int32_t startrain_reader_finish(startrain_reader *reader, startrain_report *report);

/* ---- Real railways ----
 *
 * Times are Unix times, and durations are in seconds. Money is in any unit, such as cents. Stations
 * are numbered from 0 in the order of their names, so another image numbers them differently. */

/* An open image. It must stay where it is while it is used, and needs no cleaning up. One that is
 * zeroed or copied, or that failed to open, gives STARTRAIN_NOT_STARTED. Only opening changes it,
 * so calls that run at the same time may share it. */
typedef struct startrain_railway {
    uint64_t private_[96];
} startrain_railway;

/* Checks every byte of an image, which `startrain rail pack` makes. It may have any alignment, and
 * bytes after its end. It is not copied, and must be left alone while the railway is used. */
int32_t startrain_railway_open(startrain_railway *railway, const void *image, size_t image_bytes,
                               startrain_report *report);

/* The image's checksum, which tells it from other images, or 0 if the railway is not open. */
uint32_t startrain_railway_checksum(const startrain_railway *railway);

/* UTF-8 from the feed, which lies in the image or an update. It is never null, does NOT end with a
 * zero, and may hold control characters. Use printf("%.*s", (int)name.length, name.bytes). */
typedef struct startrain_string {
    const char *bytes;
    size_t length;
} startrain_string;

#define STARTRAIN_STRING(literal) {"" literal, sizeof(literal) - 1}

/* Writes a text as a sign shows it, with one space for several in a row. Like snprintf, it cuts the
 * text to fit, but between characters, ends it with a zero, and returns its full length. */
size_t startrain_single_spaced(const startrain_string *text, char *shown, size_t shown_bytes);

/* A delay, an angle or a mark that the feed or the update does not give. */
#define STARTRAIN_NOT_KNOWN INT32_MIN

/* The number of stations, and the name of one. They are 0 and empty if there is no such thing. */
uint32_t startrain_railway_stations(const startrain_railway *railway);
startrain_string startrain_railway_name(const startrain_railway *railway, uint32_t station);

/* Finds the station of exactly this name, which ends with a zero. */
int32_t startrain_railway_find(const startrain_railway *railway, const char *name,
                               uint32_t *station, startrain_report *report);

typedef struct startrain_date {
    uint16_t year;
    uint8_t month, day; /* from 1 */
} startrain_date;

/* What some clocks show. */
typedef struct startrain_local_time {
    startrain_date date;
    uint8_t hour, minute, second;
    int32_t utc_offset; /* the seconds by which they are ahead of UTC */
} startrain_local_time;

/* The first and the last date of the feed's calendars. A question must start within them. */
int32_t startrain_railway_dates(const startrain_railway *railway, startrain_date *first,
                                startrain_date *last, startrain_report *report);

/* The dates for which the feed says that it is valid, or else the same. Outside them trains may be
 * missing, so warn of a question there. */
int32_t startrain_railway_valid_dates(const startrain_railway *railway, startrain_date *first,
                                      startrain_date *last, startrain_report *report);

/* What a station's clocks show. Show each time on those of the station at which it happens. */
int32_t startrain_railway_local_time_at(const startrain_railway *railway, uint32_t station,
                                        uint32_t time, startrain_local_time *local,
                                        startrain_report *report);

/* The reverse, which ignores `utc_offset`. Of a time that the clocks show twice it gives the first,
 * and a skipped 02:30 is 03:30. */
int32_t startrain_railway_unix_time_at(const startrain_railway *railway, uint32_t station,
                                       const startrain_local_time *local, uint32_t *time,
                                       startrain_report *report);

/* The same for a text such as "2027-03-02T07:30" or "2027-03-02 7:30". Seconds may follow, of which
 * a fraction is dropped, and then Z or an offset such as +01:00. */
int32_t startrain_railway_parse_time_at(const startrain_railway *railway, uint32_t station,
                                        const char *text, uint32_t *time, startrain_report *report);

/* Those three on the agency's clocks, which on most railways are every station's. */
int32_t startrain_railway_local_time(const startrain_railway *railway, uint32_t time,
                                     startrain_local_time *local, startrain_report *report);
int32_t startrain_railway_unix_time(const startrain_railway *railway,
                                    const startrain_local_time *local, uint32_t *time,
                                    startrain_report *report);
int32_t startrain_railway_parse_time(const startrain_railway *railway, const char *text,
                                     uint32_t *time, startrain_report *report);

/* The seconds after midnight of a text such as "7:30" or "07:30:15", up to "24:00"; or else -1. */
int32_t startrain_parse_time_of_day(const char *text);

/* 1 or 2 if a station's clocks show this time for the first or the second of two times, because
 * they go back, and otherwise 0. Mark such times, or 02:20 may seem to follow 02:30. */
int startrain_railway_repeat(const startrain_railway *railway, uint32_t station, uint32_t time);

/* 1 if a wait at a station is overnight, with two hours between midnight and 06:00; or else 0. */
int startrain_railway_is_overnight(const startrain_railway *railway, uint32_t station,
                                   uint32_t since, uint32_t until);

/* One train on one day. */
typedef struct startrain_run {
    startrain_string label; /* such as "IC 21"; it may be empty */
    uint32_t starts;        /* when it leaves its first station */
} startrain_run;

/* What `boarding` or `hop` returns to forbid it. */
#define STARTRAIN_FORBIDDEN UINT32_MAX

/* The fare for boarding a run, the fare for riding it from one call to the next, and the price of a
 * meal at a station. Meals are always free on board, at the origin and at the destination.
 *
 * A function that is null charges nothing. Each is asked the same thing many times, and must give
 * the same answer each time. `run` lasts only for the call. See startrain_tariff_line too. */
typedef struct startrain_tariff {
    uint32_t (*boarding)(void *context, const startrain_run *run, uint32_t station,
                         uint32_t departs);
    uint32_t (*hop)(void *context, const startrain_run *run, uint32_t from, uint32_t to,
                    uint32_t departs);
    uint32_t (*meal)(void *context, uint32_t station);
    void *context;
} startrain_tariff;

/* Make it with one of the two macros, and then set any options. It may grow as a query may.
 *
 * The best journey is the cheapest, then the earliest to arrive, then the one with the fewest
 * rides, and then the last to leave. If `is_arriving`, the second and the last change places. */
typedef struct startrain_question {
    size_t size;
    const startrain_railway *railway;
    uint32_t from, to;
    uint32_t at;                 /* the start */
    uint32_t by;                 /* the deadline, within 366 days; or 0 for 24 hours after `at` */
    uint32_t change_time;        /* the least time for a change or a walk, more than 0 */
    const startrain_meal *meals; /* in any order */
    size_t meal_count;
    startrain_tariff tariff;
    int (*progress)(void *context); /* or null; called after each piece of work */
    void *context;
    uint32_t is_arriving; /* 1 or 0. If 1, `by` is needed, and an `at` of 0 is 24 hours before it,
                           * or the feed's first instant if that is later. */
} startrain_question;

#define STARTRAIN_QUESTION(railway, from, to, at) STARTRAIN_QUESTION_(railway, from, to, at, 0, 0)
#define STARTRAIN_QUESTION_ARRIVING(railway, from, to, by) \
    STARTRAIN_QUESTION_(railway, from, to, 0, by, 1)

/* Adds a meal of every day to a question: each window that lies strictly between its start and its
 * deadline, so set those first. `opens` and `closes` are seconds after midnight on the agency's
 * clocks, up to 86,400. If `closes` is the earlier, it is on the next day. 0 to 86,400 is all day.
 *
 * The question's meals so far and the new ones are written to `meals`, which becomes its list. That
 * may be the list that it has already. After an error, neither has changed. */
int32_t startrain_railway_daily_meals(startrain_question *question, uint32_t opens, uint32_t closes,
                                      startrain_meal *meals, size_t meal_room,
                                      startrain_report *report);

/* The bytes of arena for any question with up to so many meals, of which at most `open_meals` share
 * an instant, and up to this change time. It is 0 if the railway is not open, or if no size can be
 * promised. For a `static`, `startrain embed` writes the same number as RAILWAY_ARENA_BYTES. */
size_t startrain_railway_arena_bytes(const startrain_railway *railway, size_t meals,
                                     size_t open_meals, uint32_t change_time);

/* The same for the railway with any update of up to so many runs, as the function above gives it
 * for a view's own update. Delays can bunch trains, so STARTRAIN_ARENA_FULL is then possible, if
 * rare, and a larger arena serves. For a `static`, give `startrain embed` --updated-runs. */
size_t startrain_railway_live_arena_bytes(const startrain_railway *railway, size_t meals,
                                          size_t open_meals, uint32_t change_time,
                                          size_t updated_runs);

/* A stretch on one run, from one of its calls to any later one, or else a walk. */
typedef struct startrain_leg {
    uint64_t fare; /* for boarding, and for each hop */
    uint32_t from, to, departs, arrives;
    uint32_t is_walk; /* 1 or 0 */
    startrain_run run; /* empty for a walk */
    uint32_t is_seated; /* 1 if the travellers stay on board from the leg before, and otherwise 0 */
    uint32_t is_promised; /* 1 if the change into it is a connection that the feed promises, or 0 */
    int32_t wheelchair;   /* on a view with needs, 1 if the feed says that its run and its ends take
                           * one, or 0 if one does not; otherwise STARTRAIN_NOT_KNOWN */
    uint32_t reserved[3]; /* the library's own */
} startrain_leg;

/* A meal whose whole window is spent waiting at a station, where it costs more than 0. */
typedef struct startrain_paid_meal {
    startrain_meal window;
    uint32_t station, price;
} startrain_paid_meal;

/* All 0 after an error, or if there is no journey. */
typedef struct startrain_journey {
    uint32_t arrives; /* with no legs, the start, or if `is_arriving` the deadline */
    uint32_t leg_count, meal_count;
    uint32_t reserved; /* the library's own */
} startrain_journey;

/* Finds the best journey, and writes its legs in travel order and the meals that are paid for. Room
 * for all the question's meals is always enough. The report has the cost, or -1 for no journey.
 *
 * A smaller arena may be tried: STARTRAIN_ARENA_TOO_SMALL gives the least that can start, and
 * STARTRAIN_ARENA_FULL says that it ran out. */
int32_t startrain_railway_plan(const startrain_question *question, void *arena, size_t arena_bytes,
                               startrain_leg *legs, size_t leg_room, startrain_paid_meal *meals,
                               size_t meal_room, startrain_journey *journey,
                               startrain_report *report);

/* Given a question and its journey, makes it ask for the next one: the best of those that leave
 * later, or if `is_arriving` of those that arrive sooner. It sets `at` and `by`, and returns 1.
 *
 * It changes nothing and returns 0 after an error, no journey, or a journey with no ride, and if no
 * time is left for another. */
int startrain_railway_next(startrain_question *question, const startrain_journey *journey);

/* The good journeys of a question: those that no other beats on leaving, arriving and rides. So a
 * slower train with no change is listed beside a faster journey with one. It must stay where it is,
 * and needs no cleaning up. Assigning a copy back rewinds it. */
typedef struct startrain_good_journeys {
    uint64_t private_[64];
} startrain_good_journeys;

/* The question is copied, but its railway and its meals must be left alone. */
int32_t startrain_good_journeys_start(startrain_good_journeys *list,
                                      const startrain_question *question, startrain_report *report);

/* Writes the next as startrain_railway_plan does, with a cost of -1 once none is left. A journey
 * that is only a walk is first. The rest come in order of leaving, or if `is_arriving`, from the
 * last to arrive backwards. After an error the list is as it was, so ask again with more room.
 *
 * This and startrain_railway_explain call `progress` only before they search. */
int32_t startrain_good_journeys_next(startrain_good_journeys *list, void *arena, size_t arena_bytes,
                                     startrain_leg *legs, size_t leg_room,
                                     startrain_paid_meal *meals, size_t meal_room,
                                     startrain_journey *journey, startrain_report *report);

/* At most one of the times is not 0. If all are, no train leaves the origin within a year. */
typedef struct startrain_no_journey {
    uint32_t first_arrives; /* of the journeys in the week from the start */
    uint32_t last_leaves;   /* if `is_arriving`, of those in the week before the deadline */
    uint32_t next_train;    /* if that week has none, the next from the origin to anywhere */
    uint32_t reserved;
} startrain_no_journey;

/* Looks further, after a question had no journey. It heeds only what the tariff forbids, and takes
 * up to seven times as long as for one day. The legs are only its working memory. */
int32_t startrain_railway_explain(const startrain_question *question, void *arena,
                                  size_t arena_bytes, startrain_leg *legs, size_t leg_room,
                                  startrain_no_journey *beyond, startrain_report *report);

/* ---- What a traveller is told ----
 *
 * These need no arena, and link no planner. Each writes as many entries as there is room for, from
 * the first on, and sets `count` to the number written, which is 0 after an error. */

/* Later releases may add modes. */
enum {
    STARTRAIN_MODE_UNKNOWN = 0, /* an image of version 1 has no lines */
    STARTRAIN_MODE_TRAM = 1,
    STARTRAIN_MODE_METRO = 2, /* or a monorail */
    STARTRAIN_MODE_RAIL = 3,
    STARTRAIN_MODE_BUS = 4, /* also one that replaces a train */
    STARTRAIN_MODE_FERRY = 5,
    STARTRAIN_MODE_OTHER = 6
};

typedef struct startrain_line {
    startrain_string name; /* its short name, or else its long one; it may be empty */
    int32_t colour;        /* 0xRRGGBB, or -1 if the feed gives none */
    int32_t mode;
} startrain_line;

/* The line of the very `run` that a tariff's function is being asked about, not of a copy. */
startrain_line startrain_tariff_line(const startrain_run *run);

/* One stop of a run. A function that takes one accepts it from any view of the same image. */
typedef struct startrain_call {
    uint32_t station, arrives, departs;
    startrain_run run;
    startrain_line line;
    startrain_string headsign; /* the destination that it shows as it departs */
    startrain_string platform; /* empty if the feed gives none */
    uint32_t reserved[2];      /* the library's own */
} startrain_call;

/* The calls of a leg that was planned on this railway, with both its ends. A walk has none. The
 * first tells which train to take, so room for one is often enough. */
int32_t startrain_railway_calls(const startrain_railway *railway, const startrain_leg *leg,
                                startrain_call *calls, size_t call_room, size_t *count,
                                startrain_report *report);

/* Every call of the run that makes this one. */
int32_t startrain_railway_run_calls(const startrain_railway *railway, const startrain_call *call,
                                    startrain_call *calls, size_t call_room, size_t *count,
                                    startrain_report *report);

/* How a run picks up or sets down, by the timetable. */
enum {
    STARTRAIN_STOPPING_REGULAR = 0,
    STARTRAIN_STOPPING_NONE = 1,
    STARTRAIN_STOPPING_PHONE = 2, /* for those who have telephoned first */
    STARTRAIN_STOPPING_DRIVER = 3 /* for those who ask the driver */
};

typedef struct startrain_signs {
    startrain_string heading; /* what to lead with: a train's label, or any other mode's line */
    startrain_string towards; /* the headsign, or the terminus if that has no letter */
    uint32_t terminus;        /* the last station at which one may leave the run */
    int32_t pickup, drop_off;
    uint32_t is_shown; /* 0 for a passing point, which a list of stops leaves out; otherwise 1 */
    int32_t run_wheelchair, stop_wheelchair; /* 1 if it takes one, 0, or STARTRAIN_NOT_KNOWN */
    uint32_t reserved[4];
} startrain_signs;

int32_t startrain_railway_signs(const startrain_railway *railway, const startrain_call *call,
                                startrain_signs *signs, startrain_report *report);

typedef struct startrain_departure {
    startrain_call call;
    uint32_t arrives; /* the earliest arrival at `to`, or 0 if that is STARTRAIN_ANYWHERE */
} startrain_departure;

#define STARTRAIN_ANYWHERE UINT32_MAX

/* A departure board: the calls at a station where one may board, from `at` until 24 hours later, in
 * time order. If `to` is a station, it has only those from which one may ride there, on that run or
 * on one into which one stays seated once. With an update it also has what is cancelled, so show
 * each row's startrain_railway_status. */
int32_t startrain_railway_departures(const startrain_railway *railway, uint32_t station,
                                     uint32_t to, uint32_t at, startrain_departure *rows,
                                     size_t row_room, size_t *count, startrain_report *report);

/* Whether a wheelchair can take a row of the board for `to`: 1, 0, or STARTRAIN_NOT_KNOWN. */
int32_t startrain_railway_departure_wheelchair(const startrain_railway *railway,
                                               const startrain_departure *row, uint32_t to,
                                               int32_t *wheelchair, startrain_report *report);

/* For an empty board: when its first train leaves in the 366 days from `at`, or 0 if none does. */
uint32_t startrain_railway_next_departure(const startrain_railway *railway, uint32_t station,
                                          uint32_t to, uint32_t at);

/* 1 if nothing runs anywhere on the date that a station's clocks show at a time; or else 0. */
int startrain_railway_is_idle(const startrain_railway *railway, uint32_t station, uint32_t time);

/* Every line but the first `skip`. Several may have one name. */
int32_t startrain_railway_all_lines(const startrain_railway *railway, size_t skip,
                                    startrain_line *lines, size_t line_room, size_t *count,
                                    startrain_report *report);

/* The lines that call at a station. Each costs a pass over the timetable. */
int32_t startrain_railway_lines(const startrain_railway *railway, uint32_t station,
                                startrain_line *lines, size_t line_room, size_t *count,
                                startrain_report *report);

/* A stop_code of the feed, such as "NDLS". A station may have several, and may share one. */
typedef struct startrain_station_code {
    startrain_string text;
    uint32_t station;
} startrain_station_code;

/* Every code but the first `skip`, so that a short list can take them a part at a time. */
int32_t startrain_railway_codes(const startrain_railway *railway, size_t skip,
                                startrain_station_code *codes, size_t code_room, size_t *count,
                                startrain_report *report);

/* ---- Choosing a station ----
 *
 * docs/stations.md has the rules. Lists are cut to fit, as above. An image that has no ids and
 * positions gives STARTRAIN_IMAGE_TOO_OLD to the functions that need them. */

typedef struct startrain_fits {
    uint32_t all;  /* the stations that fit at all */
    uint32_t best; /* the first so many are those that the text may mean; if 1, it names that one */
} startrain_fits;

typedef struct startrain_candidate {
    uint32_t station;
    uint32_t rank; /* the lower, the better it fits */
} startrain_candidate;

/* The stations that fit what a person has typed, the best first. An empty text lists them all. */
int32_t startrain_railway_search(const startrain_railway *railway, const char *text,
                                 startrain_fits *fits, startrain_candidate *rows, size_t row_room,
                                 size_t *count, startrain_report *report);

/* What may have been meant by a text that fits nothing. */
int32_t startrain_railway_similar(const startrain_railway *railway, const char *text,
                                  uint32_t *stations, size_t station_room, size_t *count,
                                  startrain_report *report);

/* Every station but the first `skip`, in the order for people: without case or accents. */
int32_t startrain_railway_alphabetical(const startrain_railway *railway, size_t skip,
                                       uint32_t *stations, size_t station_room, size_t *count,
                                       startrain_report *report);

/* A station's stop_id, and the reverse. Names change with a feed, so remember a station by this. */
int32_t startrain_railway_station_id(const startrain_railway *railway, uint32_t station,
                                     startrain_string *id, startrain_report *report);
int32_t startrain_railway_find_id(const startrain_railway *railway, const char *id,
                                  uint32_t *station, startrain_report *report);

typedef struct startrain_position {
    int32_t latitude, longitude; /* in millionths of a degree, or both STARTRAIN_NOT_KNOWN */
} startrain_position;

int32_t startrain_railway_position(const startrain_railway *railway, uint32_t station,
                                   startrain_position *position, startrain_report *report);

typedef struct startrain_nearby {
    uint32_t station, metres; /* in a straight line */
    uint64_t reserved;
} startrain_nearby;

/* The stations nearest to a point, in millionths of a degree, nearest first. */
int32_t startrain_railway_nearest(const startrain_railway *railway, int32_t latitude,
                                  int32_t longitude, startrain_nearby *rows, size_t row_room,
                                  size_t *count, startrain_report *report);

/* ---- Needs and live delays ----
 *
 * Each makes a view: a second railway, which every function takes, and which is not open after an
 * error. A view may be made of a view, so as to have both. All that it was made of must be left
 * alone while it is used. */

/* Make it with STARTRAIN_NEEDS, and then set any options. It may grow as a query may. */
typedef struct startrain_needs {
    size_t size;
    const startrain_string *lines; /* only lines of exactly these names, unless there are none */
    size_t line_count;
    uint32_t modes;      /* only these, such as 1 << STARTRAIN_MODE_TRAM, unless it is 0 */
    uint32_t wheelchair; /* 1 to avoid what the feed marks as taking none. What it leaves unknown is
                          * allowed, and a leg or startrain_railway_signs tells. */
} startrain_needs;

#define STARTRAIN_NEEDS {sizeof(startrain_needs), NULL, 0, 0, 0}

/* The railway with these needs instead of any that it had. The struct is copied, not `lines`. */
int32_t startrain_railway_with_needs(startrain_railway *view, const startrain_railway *railway,
                                     const startrain_needs *needs, startrain_report *report);

/* The railway with the update in a buffer, which a reader or a writer has finished, instead of any
 * that it had. Its times and platforms are the expected ones, and it needs a larger arena. */
int32_t startrain_railway_with_update(startrain_railway *view, const startrain_railway *railway,
                                      const void *buffer, size_t buffer_bytes,
                                      startrain_report *report);

/* When a view's update was made, or 0 if it has none that says so. Do not trust an old one. */
uint32_t startrain_railway_update_made(const startrain_railway *railway);

/* How a call differs from the timetable. */
typedef struct startrain_status {
    startrain_string planned_platform;
    uint32_t planned_arrives, planned_departs;
    int32_t arrival_delay, delay; /* below 0 if early, or STARTRAIN_NOT_KNOWN */
    uint32_t is_cancelled;        /* 1 if the run is cancelled or passes through, and otherwise 0 */
    uint32_t reserved[3];
} startrain_status;

int32_t startrain_railway_status(const startrain_railway *railway, const startrain_call *call,
                                 startrain_status *status, startrain_report *report);

/* Reads a GTFS-Realtime message in chunks. It must stay where it is from its start to its finish,
 * and needs no cleaning up. Part of it is in its buffers, so never assign a copy back. */
typedef struct startrain_update_reader {
    uint64_t private_[56];
} startrain_update_reader;

/* The image must have been packed with --live. Whatever the buffer held is gone, so keep the last
 * good update in a second one. The scratch holds one trip update, for which 2 KiB is enough on most
 * railways. `now` is the time to go by if the message has none. */
int32_t startrain_update_reader_start(startrain_update_reader *reader,
                                      const startrain_railway *railway, void *buffer,
                                      size_t buffer_bytes, void *scratch, size_t scratch_bytes,
                                      uint32_t now, startrain_report *report);

/* A chunk may end anywhere. A fault of the message is reported again by every later call. */
int32_t startrain_update_reader_feed(startrain_update_reader *reader, const void *chunk,
                                     size_t chunk_bytes, startrain_report *report);

/* All 0 after an error. If trip updates are unused and none is used, the message may belong to
 * another edition of the feed. */
typedef struct startrain_update_summary {
    size_t bytes;          /* of the buffer that were needed, at whose front the update lies */
    uint32_t made;         /* or 0 if the message does not say */
    uint32_t runs;         /* that it updates */
    uint32_t used, unused; /* trip updates; the next three count the unused by their cause */
    uint32_t unknown_trips, not_running, not_in_timetable;
    uint32_t unused_calls; /* stop time updates of used trips that name none of their calls */
    uint32_t reserved[4];
} startrain_update_summary;

/* Ends the message, and only then does the buffer hold an update. One that is cut between two
 * entities looks whole, so check that the download was. */
int32_t startrain_update_reader_finish(startrain_update_reader *reader,
                                       startrain_update_summary *summary, startrain_report *report);

/* Makes an update by hand, of any image, a change at a time. It is to be kept as a reader is. */
typedef struct startrain_update_writer {
    uint64_t private_[32];
} startrain_update_writer;

/* The first call of each run with exactly this label on a service day, in the order in which they
 * start, cut to fit. startrain_railway_run_calls gives the rest. A board's calls serve too. */
int32_t startrain_railway_find_runs(const startrain_railway *railway, const char *label,
                                    const startrain_date *date, startrain_call *calls,
                                    size_t call_room, size_t *count, startrain_report *report);

/* The buffer needs 20 bytes, 16 more for each run, and 8 for each delay, skip and platform. */
int32_t startrain_update_writer_start(startrain_update_writer *writer,
                                      const startrain_railway *railway, void *buffer,
                                      size_t buffer_bytes, startrain_report *report);

/* Delays the run from this call on, until one with a delay of its own, by up to 24 hours. */
int32_t startrain_update_writer_delay(startrain_update_writer *writer, const startrain_call *call,
                                      int32_t seconds, startrain_report *report);

/* Cancels the call's whole run, or has the run pass through this call. */
int32_t startrain_update_writer_cancel(startrain_update_writer *writer, const startrain_call *call,
                                       startrain_report *report);
int32_t startrain_update_writer_skip(startrain_update_writer *writer, const startrain_call *call,
                                     startrain_report *report);

/* The platform has up to six bytes, or else is a text of the image. */
int32_t startrain_update_writer_platform(startrain_update_writer *writer,
                                         const startrain_call *call, const char *platform,
                                         startrain_report *report);

/* Ends the update, which was `made` then, or 0 if that is not known. It takes so many `bytes`. */
int32_t startrain_update_writer_finish(startrain_update_writer *writer, uint32_t made,
                                       size_t *bytes, startrain_report *report);

#ifdef __cplusplus
}
#endif

/* ---- Private ---- */

#define STARTRAIN_QUESTION_(railway, from, to, at, by, is_arriving)                          \
    {sizeof(startrain_question), (railway), (uint32_t)(from), (uint32_t)(to), (uint32_t)(at), \
     (uint32_t)(by), 180, NULL, 0, {NULL, NULL, NULL, NULL}, NULL, NULL, (is_arriving)}

/* The arenas' layouts, mostly in words of 8 bytes, as in memory-budget.md. */
#define STARTRAIN_FITS_(count) ((count) <= STARTRAIN_MAX_COUNT)
/* Adding 1 spares a warning that no unsigned number is less than a literal 0. */
#define STARTRAIN_LESS_(a, b) ((a) + 1 < (b) + 1)
#define STARTRAIN_MAX_(a, b) (STARTRAIN_LESS_(b, a) ? (a) : (b))
#define STARTRAIN_MIN_(a, b) (STARTRAIN_LESS_(a, b) ? (a) : (b))
#define STARTRAIN_HALF_(count) (((count) + 1) / 2)
#define STARTRAIN_BITS_(count) (((count) + 63) / 64)

/* The binary digits of x, but at most 12. */
#define STARTRAIN_DIGITS_(x) \
    (STARTRAIN_NIBBLE_(x) + STARTRAIN_NIBBLE_((x) >> 4) + STARTRAIN_NIBBLE_((x) >> 8))
#define STARTRAIN_NIBBLE_(x) ((x) >= 8 ? 4UL : (x) >= 4 ? 3UL : (x) >= 2 ? 2UL : (x))

#define STARTRAIN_COUNTING_(w) ((w) / 64 + 8 * ((w) / 2048 + (w) / 65536) + (w) / 131072 + 18)
#define STARTRAIN_LEVELS_(w) STARTRAIN_DIGITS_((STARTRAIN_MAX_(w, 1) - 1) / 128)
#define STARTRAIN_SELECTION_(w) \
    (STARTRAIN_LEVELS_(w) * ((w) / 32 + 1) + (1UL << STARTRAIN_LEVELS_(w)) / 2)
#define STARTRAIN_QUEUES_(n, w) \
    (STARTRAIN_HALF_(n) + STARTRAIN_COUNTING_(w) + STARTRAIN_SELECTION_(w))
#define STARTRAIN_COUNTERS_(keys) (8UL << STARTRAIN_DIGITS_((keys) / 64))

#define STARTRAIN_SORTING_(m, most) \
    (2 * STARTRAIN_HALF_(m) + 2 * STARTRAIN_HALF_(most) + STARTRAIN_COUNTERS_(most))
#define STARTRAIN_SWEEPING_(n, m, w) (2 * ((m) + 1) + STARTRAIN_QUEUES_(n, w))
#define STARTRAIN_SHARED_(n, m, w) \
    STARTRAIN_MAX_(STARTRAIN_SORTING_(m, STARTRAIN_MAX_(m, w)), STARTRAIN_SWEEPING_(n, m, w))
#define STARTRAIN_KEPT_(m, w)                                                    \
    (STARTRAIN_HALF_(m) + STARTRAIN_HALF_(w) + 2 * STARTRAIN_BITS_((m) + (w)) + \
     STARTRAIN_BITS_(2 * (m)))
#define STARTRAIN_QUERY_BYTES_(n, m, w, trail)                                         \
    (STARTRAIN_FITS_(n) && STARTRAIN_FITS_(m) && STARTRAIN_FITS_(w)                    \
         ? 7 + 8 * (STARTRAIN_SHARED_(n, m, w) + STARTRAIN_KEPT_(m, w)) + (trail) * (m) \
         : 0)

#define STARTRAIN_TABLES_(n, w) \
    (4 * STARTRAIN_HALF_(w) + STARTRAIN_MAX_(STARTRAIN_QUEUES_(n, w), STARTRAIN_COUNTERS_(w)))
#define STARTRAIN_CELLS_(needed) STARTRAIN_MIN_((needed) * 6 / 5 + 2, STARTRAIN_MAX_COUNT + 1)
#define STARTRAIN_SCAN_BYTES_(n, w, u, k)                                                 \
    (STARTRAIN_FITS_(n) && STARTRAIN_FITS_(w) && STARTRAIN_FITS_(u) && STARTRAIN_FITS_(k) \
         ? 7 + 8 * STARTRAIN_TABLES_(n, w) +                                              \
               23 * STARTRAIN_CELLS_((n) * (STARTRAIN_MIN_(k, w) + 1) + (u))              \
         : 0)

#endif
