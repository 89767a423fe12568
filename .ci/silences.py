#!/usr/bin/env python3
"""Print a timetable built to keep the progress hook waiting:    silences.py SHAPE SIZE

The hook is called every so many steps, so each shape repeats one dear kind of step many times in
a row. SIZE, at least 100, bounds each of the three counts.
"""

import sys
from collections.abc import Callable
from typing import NamedTuple

MOST = 2**32 - 1
# More arrivals than a queue keeps out of its line.
LINE = 20


class Train(NamedTuple):
    origin: int
    destination: int
    departs: int
    arrives: int
    fare: int


class Timetable(NamedTuple):
    prices: list[int]
    trains: list[Train]
    meals: list[tuple[int, int]]


def insertions(size: int) -> Timetable:
    """The meals close between two departures, those that are dearest to count all together."""

    def entries_changed(position: int) -> int:
        return (position >> 6 & 31) + (position >> 11 & 31) + (position >> 16)

    order = sorted(range(size), key=entries_changed)
    meals = [(position, size + rank) for rank, position in enumerate(order)]
    return Timetable([1, 1], [Train(0, 1, 2 * size, MOST, 1)], meals)


def crowd(size: int) -> Timetable:
    """The journey takes every train. All but the last run within a moment, as do the meals, so
    that finding a meal's train is a whole binary search, in the checker and in the directory."""
    trains = [Train(hop, hop + 1, 2 * hop, 2 * hop + 1, MOST) for hop in range(size - 1)]
    trains[-1] = trains[-1]._replace(arrives=MOST)
    return Timetable([MOST] * size, trains, [(2 * meal, 2 * meal) for meal in range(size)])


def leads(size: int) -> Timetable:
    """Each arrival in a long queue leads the next by more than 32 bits, and has to be timed."""
    arrivals = size // 6
    hub, noon = 2 * arrivals + 1, 10 * arrivals
    trains: list[Train] = []
    meals: list[tuple[int, int]] = []
    for arrival in range(arrivals):
        planet, time = 2 * arrival, 10 * arrival
        trains += [Train(planet + i, planet + i + 1, time + i, time + i + 1, MOST) for i in (0, 1)]
        trains.append(Train(planet + 2, hub, time + 2, time + 3, 0))
        meals += [(time + 4, noon + 9 + (7919 * (time + i)) % size) for i in range(3)]
    # Everyone pays for these, so that no arrival is too dear to be compared.
    meals += [(noon + 1, noon + 1)] * (3 * arrivals)
    trains += [Train(hub, hub + 1, noon + wait, MOST, 9 - wait) for wait in range(4)]
    return Timetable([0] * hub + [MOST, 0], trains, meals)


def leader(size: int) -> Timetable:
    """Train after train leaves a line that has shrunk to one member, so there is no queue to walk.
    Each is the best yet to the destination, and none arrives until the last has left."""
    trains = [Train(0, 1, 2 * time, 2 * time + 1, time) for time in range(LINE)]
    meals = [(2 * time + 2, 2 * LINE + 5) for time in range(LINE)]
    trains += [Train(1, 2, 2 * LINE + 1, 2 * LINE + 2, MOST)]
    first = 2 * LINE + 9
    trains += [Train(1, 2, first + i, first + size + i, size - i) for i in range(size - LINE - 1)]
    return Timetable([0, MOST, MOST], trains, [*meals, (MOST, MOST)])


def turnover(size: int) -> Timetable:
    """Each train arrives as the next leaves, and is the best yet. A scan collects all the time."""
    trains = [Train(0, 1, time, time + 1, size - time) for time in range(size)]
    return Timetable([MOST, MOST], trains, [(MOST, MOST)])


SHAPES: dict[str, Callable[[int], Timetable]] = {
    shape.__name__: shape for shape in (insertions, crowd, leads, leader, turnover)
}


def main() -> None:
    if len(sys.argv) != 3 or sys.argv[1] not in SHAPES:
        sys.exit(f"usage: silences.py {'|'.join(SHAPES)} SIZE")
    prices, trains, meals = SHAPES[sys.argv[1]](int(sys.argv[2]))
    rows = [(len(prices), len(trains), len(meals)), prices, *trains, *meals]
    print("\n".join(" ".join(map(str, row)) for row in rows))


if __name__ == "__main__":
    main()
