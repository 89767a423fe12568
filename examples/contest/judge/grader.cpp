// A stand-in for the judge's grader: reads the text format, and prints what solve() returns.
#include <climits>
#include <cstdlib>
#include <functional>
#include <iostream>
#include <iterator>
#include <string>

#include "startrain.h"
#include "train.h"

[[noreturn]] static void fail(const std::string &message) {
    std::cerr << message << '\n';
    std::exit(1);
}

// One field of every record, as the contest passes it.
template <class Record, class Field>
static Column column(const Record *records, size_t count, Field field) {
    Column values;
    for (size_t i = 0; i < count; i++) {
        uint32_t value = std::invoke(field, records[i]);
        if (value > INT_MAX)
            fail(std::to_string(value) + " does not fit the contest's int");
        values.push_back(static_cast<int>(value));
    }
    return values;
}

int main() {
    std::ios::sync_with_stdio(false);
    const std::string text(std::istreambuf_iterator<char>(std::cin), {});
    std::vector<unsigned char> arena;
    startrain_timetable timetable;
    startrain_report report;
    while (startrain_read(text.data(), text.size(), 0, arena.data(), arena.size(), &timetable,
                          &report) == STARTRAIN_ARENA_TOO_SMALL)
        arena.resize(report.value);
    if (report.code != STARTRAIN_OK) {
        char message[512];
        startrain_message(&report, message, sizeof message);
        fail(message);
    }

    using Train = startrain_train;
    using Meal = startrain_meal;
    const auto [prices, n, trains, m, meals, w] = timetable;
    std::cout << solve(n, m, w, column(prices, n, [](uint32_t price) { return price; }),
                       column(trains, m, &Train::from), column(trains, m, &Train::to),
                       column(trains, m, &Train::departs), column(trains, m, &Train::arrives),
                       column(trains, m, &Train::fare), column(meals, w, &Meal::opens),
                       column(meals, w, &Meal::closes))
              << '\n';
}
