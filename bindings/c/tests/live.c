/* Reading a message: the bundled feed, packed with --live, and the bytes of coast.pb. */
#include "live.h"
#include "check.h"

static const unsigned char MESSAGE[] = {
#include "message.h"
};

enum { HIGH_TARN = 1, SEAHOLM = 8, WENDLE, BUFFER = 256, SCRATCH = 128 };

static startrain_railway railway, live;
static startrain_update_reader reader;
static startrain_update_summary summary;
/* On the heap and uninitialised, for the memory checker. */
static unsigned char *buffer, *scratch;

static int32_t read_in(const void *message, size_t bytes, size_t chunk, size_t room, size_t spare) {
    assert(ok(startrain_update_reader_start(&reader, &railway, buffer, room, scratch, spare,
                                            AT(7, 30), &report)));
    for (size_t done = 0; done < bytes; done += chunk) {
        const size_t length = bytes - done < chunk ? bytes - done : chunk;
        startrain_update_reader_feed(&reader, (const char *)message + done, length, &report);
    }
    return startrain_update_reader_finish(&reader, &summary, &report);
}

static int32_t apply(void) {
    return startrain_railway_with_update(&live, &railway, buffer, BUFFER, &report);
}

static void test_faults(void) {
#define READ(text) read_in(text, sizeof text - 1, 2, BUFFER, SCRATCH)
    assert(failed(READ("<html>"), STARTRAIN_MESSAGE_WEB_PAGE, 0, 0));
    assert(failed(READ("{}"), STARTRAIN_MESSAGE_JSON, 0, 0));
    assert(failed(READ("\x1F\x8B\x08"), STARTRAIN_MESSAGE_GZIP, 0, 0));
    assert(failed(READ("\x0A\x02\x10\x01"), STARTRAIN_MESSAGE_DIFFERENTIAL, 0, 0));
    assert(failed(READ("\x0A\x00\x00"), STARTRAIN_MESSAGE_DAMAGED, 0, 3));
    assert(failed(READ("\x12\xFF\xFF\xFF\x7F"), STARTRAIN_MESSAGE_TOO_LARGE, 0, 0));
    assert(failed(READ("\x0A\xFF\xFF\x7F"), STARTRAIN_ENTITY_TOO_LARGE, 0, 0));
    assert(failed(read_in(MESSAGE, 40, 7, BUFFER, SCRATCH), STARTRAIN_MESSAGE_CUT, 0, 40));
    assert(says("the message is cut short after 40 bytes") && summary.used == 0);
    assert(apply() == STARTRAIN_NO_UPDATE && startrain_railway_stations(&live) == 0);
    assert(startrain_update_reader_feed(&reader, MESSAGE, 1, &report) == STARTRAIN_NOT_STARTED);

    /* Each size that is reported is enough to get further. */
    size_t spare = 0;
    while (read_in(MESSAGE, sizeof MESSAGE, 64, 0, spare) == STARTRAIN_SCRATCH_TOO_SMALL) {
        assert(report.value > spare && report.value <= SCRATCH);
        spare = (size_t)report.value;
    }
    assert(report.code == STARTRAIN_BUFFER_TOO_SMALL);
    const size_t needed = (size_t)report.value;
    assert(ok(read_in(MESSAGE, sizeof MESSAGE, 64, needed, spare)) && summary.bytes == needed);
}

static void test_board(void) {
    startrain_departure rows[2];
    startrain_status status;
    size_t count;
    assert(ok(startrain_railway_departures(&live, SEAHOLM, STARTRAIN_ANYWHERE, AT(7, 30), rows, 2,
                                           &count, &report)));
    assert(ok(startrain_railway_status(&live, &rows[0].call, &status, &report)));
    assert(status.is_cancelled && status.delay == STARTRAIN_NOT_KNOWN);
    assert(ok(startrain_railway_status(&live, &rows[1].call, &status, &report)));
    assert(rows[1].call.departs == AT(8, 10) && status.planned_departs == AT(8, 5));
    assert(status.delay == 300 && !status.is_cancelled);
}

static void test_journey(void) {
    const size_t bytes = startrain_railway_live_arena_bytes(&railway, 0, 0, 180, summary.runs);
    assert(bytes > RAILWAY_ARENA_BYTES && startrain_railway_arena_bytes(&live, 0, 0, 180) == bytes);
    void *arena = malloc(bytes);
    startrain_leg legs[3];
    startrain_journey journey;
    startrain_question question = STARTRAIN_QUESTION(&live, SEAHOLM, HIGH_TARN, AT(7, 30));
#define PLAN startrain_railway_plan(&question, arena, bytes, legs, 3, NULL, 0, &journey, &report)
    assert(costs(PLAN, 0) && legs[0].departs == AT(8, 10) && legs[2].departs == AT(9, 14));

    startrain_call calls[2];
    startrain_status status;
    size_t count;
    assert(ok(startrain_railway_calls(&live, legs, calls, 2, &count, &report)));
    assert(ok(startrain_railway_status(&live, &calls[1], &status, &report)));
    assert(is(calls[1].platform, "2") && is(status.planned_platform, "1"));
    assert(status.arrival_delay == 300 && status.planned_arrives == AT(8, 36));

    /* With needs too, in either order, IC 21 is still late, and the tram is out of bounds. */
    static startrain_railway trains, both[2];
    startrain_needs needs = STARTRAIN_NEEDS;
    needs.modes = 1 << STARTRAIN_MODE_RAIL;
    assert(ok(startrain_railway_with_needs(&both[0], &live, &needs, &report)));
    assert(ok(startrain_railway_with_needs(&trains, &railway, &needs, &report)));
    assert(ok(startrain_railway_with_update(&both[1], &trains, buffer, summary.bytes, &report)));
    for (question.railway = both; question.railway < both + 2; question.railway++) {
        question.to = WENDLE;
        assert(costs(PLAN, 0) && legs[0].departs == AT(8, 10));
        question.to = HIGH_TARN;
        assert(costs(PLAN, -1));
    }
    free(arena);
}

int main(void) {
    buffer = malloc(BUFFER), scratch = malloc(SCRATCH);
    assert(ok(startrain_railway_open(&railway, railway_image, sizeof railway_image, &report)));
    test_faults();
    for (size_t chunk = 1; chunk < 2 * sizeof MESSAGE; chunk *= 3) {
        assert(ok(read_in(MESSAGE, sizeof MESSAGE, chunk, BUFFER, SCRATCH)) && ok(apply()));
        assert(summary.used == 4 && summary.runs == 4 && summary.unused == 0);
        assert(summary.made == AT(7, 28) && startrain_railway_update_made(&live) == AT(7, 28));
        test_board();
    }
    test_journey();
    free(buffer), free(scratch);
    return 0;
}
