// A stand-in for the judge's header, written from the statement.
#pragma once
#include <vector>

using Column = std::vector<int>;
long long solve(int, int, int, Column, Column, Column, Column, Column, Column, Column, Column);
