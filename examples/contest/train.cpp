// The contest's solve(), over the C interface. Link it with a judge's grader and the library.
#include <cstdio>
#include <cstdlib>
#include <vector>

#include "startrain.h"
#include "train.h"

long long solve(int N, int M, int W, std::vector<int> T, std::vector<int> X, std::vector<int> Y,
                std::vector<int> A, std::vector<int> B, std::vector<int> C, std::vector<int> L,
                std::vector<int> R) {
    // The contest's signature has no way to report an error, and -1 is an answer.
    auto at = [](const std::vector<int> &values, int index) {
        if (values.at(index) < 0) {
            std::fprintf(stderr, "startrain: %d at index %d is negative\n", values[index], index);
            std::exit(1);
        }
        return static_cast<uint32_t>(values[index]);
    };
    std::vector<uint32_t> prices(N);
    std::vector<startrain_train> trains(M);
    std::vector<startrain_meal> meals(W);
    for (int i = 0; i < N; i++)
        prices[i] = at(T, i);
    for (int i = 0; i < M; i++)
        trains[i] = {at(X, i), at(Y, i), at(A, i), at(B, i), at(C, i)};
    for (int i = 0; i < W; i++)
        meals[i] = {at(L, i), at(R, i)};

    const startrain_timetable timetable = {prices.data(), prices.size(), trains.data(),
                                           trains.size(), meals.data(),  meals.size()};
    std::vector<unsigned char> arena(startrain_arena_bytes(N, M, W));
    startrain_result result;
    if (int32_t code = startrain_solve(&timetable, 0, N - 1, arena.data(), arena.size(), &result)) {
        std::fprintf(stderr, "startrain: %s (index %u, value %llu)\n", startrain_error_text(code),
                     result.index, static_cast<unsigned long long>(result.value));
        std::exit(1);
    }
    return result.cost;
}
