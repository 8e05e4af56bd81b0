"""An order of the equations in which a sparse matrix is quick to factorise in tiles.

No one order suits every building. A slender one is best swept from the ground up, a long one from end to end, and a
bulky one cut in halves again and again. So several are tried, and the one with the fewest operations is kept.
"""

from collections.abc import Iterator

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee

from .arrays import Bools, Floats, Ints
from .simd import LANES
from .tiles import Pattern

_SMALL = 8 * LANES  # unknowns that are not worth ordering
_LEAF = 6 * LANES  # nor cutting


def best_order(links: sparse.csr_array, points: Floats, is_wide: Bools) -> tuple[Ints, list[int]]:
    """Each unknown's place, which may leave gaps, and the tiles of each row as `pattern_of` takes them.

    `links` is not zero between unknowns that share a member, and `points` says where they are. An unknown that `is_wide`,
    such as a rigid floor's, touches many others.
    """
    pairs = links.nonzero()
    tried = ((places, _filled(places, *pairs)) for places in map(_places, _orders(links, points, is_wide)))
    return min(tried, key=lambda own: sum((row.bit_count() + 2) ** 2 for row in own[1]))


def pattern_of(filled: list[int]) -> Pattern:
    size = (len(filled) + 7) // 8
    bits = (
        np.unpackbits(np.frombuffer(row.to_bytes(size, "little"), np.uint8), bitorder="little")
        for row in filled
    )
    strips = [row + np.flatnonzero(own) for row, own in enumerate(bits)]
    rows, strip = np.repeat(np.arange(len(filled)), [len(own) for own in strips]), np.concatenate(strips)
    return Pattern(np.r_[0, np.cumsum(np.bincount(strip))], rows[np.argsort(strip, kind="stable")])


def _orders(links: sparse.csr_array, points: Floats, is_wide: Bools) -> Iterator[list[Ints]]:
    """Each is a list of parts, and every part starts a new tile."""
    yield [np.arange(len(points))]
    own, wide = np.flatnonzero(~is_wide), np.flatnonzero(is_wide)
    if len(own) <= _SMALL:
        return
    for axis in np.flatnonzero(np.ptp(points[own], axis=0)):
        yield [np.r_[own[np.argsort(points[own, axis].round(3), kind="stable")], wide]]
    inner = sparse.csr_array(links[own][:, own])
    yield [np.r_[own[reverse_cuthill_mckee(sparse.csr_matrix(inner), symmetric_mode=True)], wide]]
    yield [*(own[part] for part in _dissected(inner, points[own], np.arange(len(own)))), wide]


def _dissected(links: sparse.csr_array, points: Floats, unknowns: Ints) -> Iterator[Ints]:
    """Two halves that do not touch, each dissected in turn, and then the cut between them."""
    cuts = []
    for along in points.T if len(unknowns) > _LEAF else ():
        is_low = along < np.median(along) - 1e-6
        if is_low.any():
            is_cut = ~is_low & (links @ is_low.astype(float) != 0)
            cuts.append((is_cut.sum() / min(is_low.sum(), (~is_low).sum()), is_low, is_cut))
    if not cuts:
        yield unknowns
        return
    _, is_low, is_cut = min(cuts, key=lambda cut: cut[0])
    for half in (np.flatnonzero(is_low), np.flatnonzero(~is_low & ~is_cut)):
        yield from _dissected(sparse.csr_array(links[half][:, half]), points[half], unknowns[half])
    yield unknowns[is_cut]


def _places(parts: list[Ints]) -> Ints:
    places, first = np.zeros(sum(map(len, parts)), np.int64), 0
    for part in parts:
        places[part] = first + np.arange(len(part))
        first += -(-len(part) // LANES) * LANES
    return places


def _filled(places: Ints, rows: Ints, columns: Ints) -> list[int]:
    """For each row of tiles, a bit for each tile of the factor, from the diagonal on."""
    tiles = places // LANES
    count = int(tiles.max()) + 1
    row, column = tiles[rows], tiles[columns]
    filled = [1] * count
    for key in np.unique((row * count + column)[row < column]).tolist():
        filled[key // count] |= 1 << (key % count - key // count)
    for index, bits in enumerate(filled):
        if rest := bits ^ 1:
            step = (rest & -rest).bit_length() - 1
            filled[index + step] |= rest >> step
    return filled
