"""Cholesky factors of a symmetric matrix, sparse or full, in tiles of eight by eight that stay in registers.

The tiles of the upper triangle that hold anything are stored strip by strip. A strip is eight columns, from its top
tile down to the diagonal. Eight right-hand sides are solved at once, and sizes are multiples of eight.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from .arrays import Floats, Ints
from .compiled import inlined, kernel
from .simd import LANES, aligned_zeros, item, load, store

TILE = LANES * LANES
Tile = tuple[Any, ...]
"""Eight rows of eight lanes."""


class Pattern(NamedTuple):
    """Strip j holds the tiles from starts[j] to starts[j + 1]. It includes those that factorising fills in."""

    starts: Ints
    rows: Ints  # [tile]: its place down the strip


class Factors(NamedTuple):
    upper: Floats  # the matrix, and then its factor
    inverse: Floats  # of the factor's diagonal
    found: Ints  # [row of tiles]: scratch


def full_pattern(size: int) -> Pattern:
    """Its first strips are the pattern of any smaller matrix."""
    strips = np.arange(size // LANES + 1)
    return Pattern(strips * (strips + 1) // 2, np.tril_indices(size // LANES)[1].copy())


def new_factors(pattern: Pattern) -> Factors:
    strips = len(pattern.starts) - 1
    return Factors(
        aligned_zeros(TILE * len(pattern.rows)), np.zeros(LANES * strips), np.zeros(strips, np.int64)
    )


def position(pattern: Pattern, rows: Ints, columns: Ints) -> Ints:
    """In the storage, of entries on or above the diagonal."""
    count = len(pattern.starts)
    keys = np.repeat(np.arange(count - 1), np.diff(pattern.starts)) * count + pattern.rows
    tiles = np.searchsorted(keys, columns // LANES * count + rows // LANES)
    return TILE * tiles + LANES * (rows % LANES) + columns % LANES


def entries_of(pattern: Pattern, positions: Ints) -> tuple[Ints, Ints]:
    """The inverse of `position`."""
    tiles, within = np.divmod(positions, TILE)
    strips = np.searchsorted(pattern.starts, tiles, side="right") - 1
    return LANES * pattern.rows[tiles] + within // LANES, LANES * strips + within % LANES


def packed(matrix: Floats) -> Floats:
    """A full matrix, as it is stored."""
    pattern, (rows, columns) = full_pattern(len(matrix)), np.triu_indices(len(matrix))
    stored = new_factors(pattern).upper
    stored[position(pattern, rows, columns)] = matrix[rows, columns]
    return stored


@inlined
def _load_tile(array: Floats, at: int) -> Tile:
    a, b, c, d = load(array, at), load(array, at + 8), load(array, at + 16), load(array, at + 24)
    return a, b, c, d, load(array, at + 32), load(array, at + 40), load(array, at + 48), load(array, at + 56)


@inlined
def _store_tile(array: Floats, at: int, tile: Tile) -> None:
    for row in range(LANES):
        store(array, at + LANES * row, tile[row])


@inlined
def _less_product(tile: Tile, upper: Floats, left: int, array: Floats, right: int) -> Tile:
    """Less the transpose of the tile at `left`, times the tile at `right`."""
    a, b, c, d, e, f, g, h = tile
    for row in range(LANES):
        above, k = load(array, right + row * LANES), left + row * LANES
        a, b = a - item(upper, k) * above, b - item(upper, k + 1) * above
        c, d = c - item(upper, k + 2) * above, d - item(upper, k + 3) * above
        e, f = e - item(upper, k + 4) * above, f - item(upper, k + 5) * above
        g, h = g - item(upper, k + 6) * above, h - item(upper, k + 7) * above
    return a, b, c, d, e, f, g, h


@inlined
def _less_rows(row: Any, upper: Floats, at: int, step: int, rows: Tile) -> Any:
    """Less each of `rows`, times the entries from `at` on."""
    for k in range(len(rows)):
        row -= item(upper, at + k * step) * rows[k]
    return row


@inlined
def _forward(tile: Tile, upper: Floats, at: int, inverse: Floats, first: int) -> Tile:
    """Divided by the transpose of the triangle at `at`."""
    a = item(inverse, first) * tile[0]
    b = item(inverse, first + 1) * _less_rows(tile[1], upper, at + 1, LANES, (a,))
    c = item(inverse, first + 2) * _less_rows(tile[2], upper, at + 2, LANES, (a, b))
    d = item(inverse, first + 3) * _less_rows(tile[3], upper, at + 3, LANES, (a, b, c))
    e = item(inverse, first + 4) * _less_rows(tile[4], upper, at + 4, LANES, (a, b, c, d))
    f = item(inverse, first + 5) * _less_rows(tile[5], upper, at + 5, LANES, (a, b, c, d, e))
    g = item(inverse, first + 6) * _less_rows(tile[6], upper, at + 6, LANES, (a, b, c, d, e, f))
    h = item(inverse, first + 7) * _less_rows(tile[7], upper, at + 7, LANES, (a, b, c, d, e, f, g))
    return a, b, c, d, e, f, g, h


@inlined
def _backward(tile: Tile, upper: Floats, at: int, inverse: Floats, first: int) -> Tile:
    """Divided by the triangle at `at`."""
    h = item(inverse, first + 7) * tile[7]
    g = item(inverse, first + 6) * _less_rows(tile[6], upper, at + 55, -1, (h,))
    f = item(inverse, first + 5) * _less_rows(tile[5], upper, at + 47, -1, (h, g))
    e = item(inverse, first + 4) * _less_rows(tile[4], upper, at + 39, -1, (h, g, f))
    d = item(inverse, first + 3) * _less_rows(tile[3], upper, at + 31, -1, (h, g, f, e))
    c = item(inverse, first + 2) * _less_rows(tile[2], upper, at + 23, -1, (h, g, f, e, d))
    b = item(inverse, first + 1) * _less_rows(tile[1], upper, at + 15, -1, (h, g, f, e, d, c))
    a = item(inverse, first) * _less_rows(tile[0], upper, at + 7, -1, (h, g, f, e, d, c, b))
    return a, b, c, d, e, f, g, h


@inlined
def _factorise_tile(upper: Floats, at: int, inverse: Floats, first: int) -> bool:
    """`inverse` comes with the matrix's own diagonal, beside which a pivot must not vanish."""
    for row in range(LANES):
        pivot, own = item(upper, at + row * (LANES + 1)), load(upper, at + row * LANES)
        if not pivot > 1e-12 * abs(item(inverse, first + row)):
            return False
        scaled = (1 / pivot) * own
        for later in range(row + 1, LANES):
            below = at + later * LANES
            store(upper, below, load(upper, below) - item(upper, at + row * LANES + later) * scaled)
        inverse[first + row] = root = math.sqrt(1 / pivot)
        store(upper, at + row * LANES, root * own)
    return True


@kernel
def factorise(pattern: Pattern, factors: Factors, size: int) -> bool:
    """Of the first `size` rows and columns. False unless they are positive definite."""
    (starts, rows), (upper, inverse, found) = pattern, factors
    found[:] = -1
    for strip in range(size // LANES):
        top, diagonal = starts[strip], starts[strip + 1] - 1
        for row in range(LANES):
            inverse[LANES * strip + row] = item(upper, TILE * diagonal + row * (LANES + 1))
        for t in range(top, diagonal + 1):
            row, tile = rows[np.uint64(t)], _load_tile(upper, TILE * t)
            triangle = starts[np.uint64(row + 1)] - 1
            for left in range(starts[np.uint64(row)], triangle):
                right = found[np.uint64(rows[np.uint64(left)])]
                if right >= top:
                    tile = _less_product(tile, upper, TILE * left, upper, TILE * right)
            if t < diagonal:
                tile = _forward(tile, upper, TILE * triangle, inverse, LANES * row)
            _store_tile(upper, TILE * t, tile)
            found[np.uint64(row)] = t
        if not _factorise_tile(upper, TILE * diagonal, inverse, LANES * strip):
            return False
    return True


@kernel
def solve(pattern: Pattern, factors: Factors, size: int, x: Floats) -> None:
    """Replaces the right-hand sides in `x`, of shape (equations, 8), with the solutions."""
    (starts, rows), (upper, inverse, _) = pattern, factors
    for strip in range(size // LANES):
        tile, diagonal = _load_tile(x, TILE * strip), starts[strip + 1] - 1
        for t in range(starts[strip], diagonal):
            tile = _less_product(tile, upper, TILE * t, x, TILE * rows[np.uint64(t)])
        _store_tile(x, TILE * strip, _forward(tile, upper, TILE * diagonal, inverse, LANES * strip))
    for strip in range(size // LANES - 1, -1, -1):
        diagonal = starts[strip + 1] - 1
        tile = _backward(_load_tile(x, TILE * strip), upper, TILE * diagonal, inverse, LANES * strip)
        _store_tile(x, TILE * strip, tile)
        for t in range(diagonal - 1, starts[strip] - 1, -1):
            above = TILE * rows[np.uint64(t)]
            for row in range(0, TILE, LANES):
                store(x, above + row, _less_rows(load(x, above + row), upper, TILE * t + row, 1, tile))
