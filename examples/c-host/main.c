/* Reads a timetable from standard input, and prints the least cost and the trains to take. */
#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "startrain.h"

static unsigned long line = 1;

static void fail(const char *cause) {
    fprintf(stderr, "line %lu: %s\n", line, cause);
    exit(1);
}

/* The next character that is not white space, left unread. */
static int peek(void) {
    int c;
    while (isspace(c = getchar()))
        line += c == '\n';
    return ungetc(c, stdin);
}

static uint32_t number(void) {
    if (peek() == EOF)
        fail("the input ends too soon");
    uint64_t value = 0;
    int c;
    while ((c = getchar()) != EOF && !isspace(c))
        if (!isdigit(c) || (value = 10 * value + (unsigned)(c - '0')) > UINT32_MAX)
            fail("expected a number from 0 to 4294967295");
    ungetc(c, stdin);
    return (uint32_t)value;
}

static void *allocate(size_t count, size_t size) {
    void *memory = calloc(count + 1, size);
    if (!memory)
        fail("out of memory");
    return memory;
}

int main(void) {
    size_t n = number(), m = number(), w = number();
    size_t arena_bytes = startrain_itinerary_arena_bytes(n, m, w);
    if (arena_bytes == 0)
        fail(startrain_error_text(STARTRAIN_TOO_MANY));

    uint32_t *prices = allocate(n, sizeof *prices);
    startrain_train *trains = allocate(m, sizeof *trains);
    startrain_meal *meals = allocate(w, sizeof *meals);
    for (size_t i = 0; i < n; i++)
        prices[i] = number();
    for (startrain_train *train = trains; train < trains + m; train++) {
        train->from = number();
        train->to = number();
        train->departs = number();
        train->arrives = number();
        train->fare = number();
    }
    for (startrain_meal *meal = meals; meal < meals + w; meal++) {
        meal->opens = number();
        meal->closes = number();
    }
    if (peek() != EOF)
        fail("there is more input than the header announces");

    startrain_timetable timetable = {prices, n, trains, m, meals, w};
    void *arena = allocate(arena_bytes, 1);
    uint32_t *taken = allocate(m, sizeof *taken);
    startrain_serving *served = allocate(w, sizeof *served);
    startrain_result result;
    int32_t code = startrain_itinerary(&timetable, 0, (uint32_t)n - 1, arena, arena_bytes, taken, m,
                                       served, w, &result);
    if (code != STARTRAIN_OK) {
        fprintf(stderr, "%s (index %" PRIu32 ", value %" PRIu64 ")\n", startrain_error_text(code),
                result.index, result.value);
        return 1;
    }

    printf("answer: %" PRId64 "\ntrains:", result.cost);
    for (uint32_t i = 0; i < result.train_count; i++)
        printf(" %" PRIu32, taken[i]);
    putchar('\n');
    return 0;
}
