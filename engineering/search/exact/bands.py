"""Every way to take one cost from each list whose sum lies in a band, a few at a time, in constant memory."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...kernels.arrays import Floats, Ints
from ...kernels.compiled import kernel

_BINS = 4000


class Sums:
    """Each list is in rising order. A sum is always added up from the first list, so bands never overlap."""

    def __init__(self, costs: Sequence[Floats]) -> None:
        self.costs, self.sizes = costs, np.array([len(own) for own in costs])
        self._table = np.zeros((len(costs), self.sizes.max()))
        self._least, self._most = np.zeros(len(costs) + 1), np.zeros(len(costs) + 1)
        for index, own in reversed(list(enumerate(costs))):
            self._table[index, : len(own)] = own
            self._least[index] = self._least[index + 1] + own[0]
            self._most[index] = self._most[index + 1] + own[-1]
        self.least, self.most = float(self._least[0]), float(self._most[0])

    def within(self, low: float, high: float, count: int) -> Iterator[tuple[Ints, Floats]]:
        """The places and sums with low ≤ sum < high, at most `count` at once."""
        cursor, partial = np.full(len(self.sizes) + 1, -1), np.zeros(len(self.sizes) + 1)
        cursor[-1] = 0  # the depth
        while cursor[-1] >= 0:
            places, sums = np.empty((count, len(self.sizes)), np.int64), np.empty(count)
            found = _walk(
                self._table, self.sizes, self._least, self._most, low, high, cursor, partial, places, sums
            )
            yield places[:found], sums[:found]

    def counts(self, high: float) -> tuple[Floats, Floats]:
        """Levels up to `high`, and about how many sums lie below each."""
        step = max(min(high, self.most) - self.least, 1e-300) / _BINS
        ways = np.zeros(_BINS + len(self.sizes))
        ways[0] = 1.0
        for own in self.costs:
            bins = np.rint(np.minimum((own - own[0]) / step, 2 * len(ways))).astype(int)
            ways = np.minimum(np.convolve(ways, np.bincount(bins[bins < len(ways)]))[: len(ways)], 1e200)
        return self.least + step * np.arange(1.0, len(ways) + 1, dtype=np.float64), np.cumsum(ways)


@kernel
def _walk(
    table: Floats,
    sizes: Ints,
    least: Floats,
    most: Floats,
    low: float,
    high: float,
    cursor: Ints,
    partial: Floats,
    places: Ints,
    sums: Floats,
) -> int:
    """A depth-first walk that goes on from `cursor`. It pauses when `sums` is full, or after a while."""
    found, depth, last = 0, cursor[-1], len(sizes) - 1
    slack = 1e-9 * (abs(least[0]) + abs(most[0]))  # bounds are added in another order than sums
    for _ in range(20_000_000):
        if depth < 0 or found == len(sums):
            break
        cursor[depth] += 1
        if cursor[depth] == sizes[depth]:
            depth -= 1
            continue
        total = partial[depth] + table[depth, cursor[depth]]
        if total + least[depth + 1] >= high + slack:
            depth -= 1
        elif depth == last:
            if low <= total < high:
                for variable in range(len(sizes)):
                    places[found, variable] = cursor[variable]
                sums[found], found = total, found + 1
        elif total + most[depth + 1] >= low - slack:
            depth += 1
            partial[depth], cursor[depth] = total, -1
    cursor[-1] = depth
    return found
