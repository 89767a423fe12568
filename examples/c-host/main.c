/* Reads a timetable from standard input, and prints the least cost and the trains to take. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "startrain.h"

static startrain_report report;

static void fail(const char *message) {
    fprintf(stderr, "%s\n", message);
    exit(1);
}

static void require(int32_t code) {
    if (code != STARTRAIN_OK) {
        char message[512];
        startrain_message(&report, message, sizeof message);
        fail(message);
    }
}

static void *allocate(size_t bytes) {
    void *memory = malloc(bytes ? bytes : 1);
    if (!memory)
        fail("out of memory");
    return memory;
}

/* The reader's sink: the timetable, and where its next records go. */
static startrain_timetable timetable;

typedef struct {
    uint32_t *price;
    startrain_train *train;
    startrain_meal *meal;
} next_records;

static int on_header(void *context, size_t n, size_t m, size_t w) {
    next_records *next = context;
    next->price = allocate(n * sizeof *next->price);
    next->train = allocate(m * sizeof *next->train);
    next->meal = allocate(w * sizeof *next->meal);
    timetable = (startrain_timetable){next->price, n, next->train, m, next->meal, w};
    return 0;
}

static int on_planet(void *context, uint32_t price) {
    *((next_records *)context)->price++ = price;
    return 0;
}

static int on_train(void *context, const startrain_train *train) {
    *((next_records *)context)->train++ = *train;
    return 0;
}

static int on_meal(void *context, const startrain_meal *meal) {
    *((next_records *)context)->meal++ = *meal;
    return 0;
}

static void read_timetable(void) {
    next_records next;
    const startrain_sink sink = {on_header, on_planet, on_train, on_meal, &next};
    startrain_reader reader;
    require(startrain_reader_start(&reader, &sink, 0, &report));
    char chunk[BUFSIZ];
    for (size_t bytes; (bytes = fread(chunk, 1, sizeof chunk, stdin)) > 0;)
        require(startrain_reader_feed(&reader, chunk, bytes, &report));
    if (ferror(stdin))
        fail("standard input cannot be read");
    require(startrain_reader_finish(&reader, &report));
}

int main(void) {
    read_timetable();
    size_t n = timetable.planet_count, m = timetable.train_count, w = timetable.meal_count;
    size_t arena_bytes = startrain_itinerary_arena_bytes(n, m, w);
    void *arena = allocate(arena_bytes);
    uint32_t *taken = allocate(m * sizeof *taken);
    startrain_serving *served = allocate(w * sizeof *served);

    const startrain_query query = STARTRAIN_QUERY(&timetable, 0, n - 1);
    require(startrain_query_itinerary(&query, arena, arena_bytes, taken, m, served, w, &report));

    printf("answer: %" PRId64 "\ntrains:", report.cost);
    for (uint32_t i = 0; i < report.train_count; i++)
        printf(" %" PRIu32, taken[i]);
    putchar('\n');
    free(arena), free(taken), free(served);
    return 0;
}
