// A stand-in for the judge's grader: reads the text format, and prints what solve() returns.
#include <initializer_list>
#include <iostream>

#include "train.h"

static void read_rows(int count, std::initializer_list<Column *> columns) {
    for (int row = 0; row < count && std::cin; row++)
        for (Column *column : columns)
            std::cin >> column->emplace_back();
}

int main() {
    int n = 0, m = 0, w = 0;
    Column t, x, y, a, b, c, l, r;
    std::cin >> n >> m >> w;
    read_rows(n, {&t});
    read_rows(m, {&x, &y, &a, &b, &c});
    read_rows(w, {&l, &r});
    if (!std::cin) {
        std::cerr << "a number is missing or does not fit an int\n";
        return 1;
    }
    std::cout << solve(n, m, w, t, x, y, a, b, c, l, r) << '\n';
}
