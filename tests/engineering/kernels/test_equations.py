"""The equation solvers against NumPy, and the order of the equations."""

import math

import numpy as np
import pytest
from scipy import sparse

from frameopt.engineering.kernels import band, tiles
from frameopt.engineering.kernels.ordering import best_order, pattern_of
from frameopt.engineering.kernels.simd import aligned_zeros


def lattice(*counts):
    """Three unknowns at each point of a grid, in a shuffled order, each tied to those of its neighbours."""
    points = np.repeat(np.argwhere(np.ones(counts)), 3, axis=0).astype(float)
    points = np.random.default_rng(1).permutation(points)
    return sparse.csr_array(np.abs(points[:, None] - points).sum(axis=2) <= 1, dtype=float), points


@pytest.mark.parametrize("counts", [(1, 1, 2), (4, 1, 12), (5, 5, 5), (20, 2, 2)])
def test_tiles_against_numpy(counts):
    (links, points), rng = lattice(*counts), np.random.default_rng(sum(counts))
    places, filled = best_order(links, points, np.arange(len(points)) < 2)
    pattern, size = pattern_of(filled), 8 * len(filled)
    values = links.toarray() * rng.normal(size=links.shape)
    values += values.T
    values += (0.1 - np.linalg.eigvalsh(values)[0]) * np.eye(len(values))
    matrix, x = np.eye(size), aligned_zeros(size, 8)
    matrix[np.ix_(places, places)], x[:] = values, rng.normal(size=(size, 8))
    i, j = np.nonzero(np.triu(matrix))
    assert np.array_equal(tiles.entries_of(pattern, tiles.position(pattern, i, j)), (i, j))
    for shift, definite in ((0.2, False), (math.nan, False), (0.0, True)):
        factors = tiles.new_factors(pattern)
        factors.upper[tiles.position(pattern, i, j)] = (matrix - shift * np.eye(size))[i, j]
        assert tiles.factorise(pattern, factors, size) == definite
    expected = np.linalg.solve(matrix, x)
    tiles.solve(pattern, factors, size, x)
    assert x == pytest.approx(expected, rel=1e-8)


@pytest.mark.parametrize("size", [8, 16, 72])
def test_the_first_strips_of_a_full_matrix_are_a_smaller_one(size):
    rng, pattern = np.random.default_rng(size), tiles.full_pattern(80)
    root, x, factors = rng.normal(size=(80, 83)), aligned_zeros(size, 8), tiles.new_factors(pattern)
    factors.upper[:], x[:] = tiles.packed(root @ root.T), rng.normal(size=(size, 8))
    expected = np.linalg.solve((root @ root.T)[:size, :size], x)
    assert tiles.factorise(pattern, factors, size)
    tiles.solve(pattern, factors, size, x)
    assert x == pytest.approx(expected, rel=1e-8)


@pytest.mark.parametrize("counts", [(40, 2, 2), (2, 40, 2), (2, 2, 40)])
def test_a_long_shape_gets_a_narrow_band_whichever_way_it_lies_and_is_numbered(counts):
    """A cross-section has 12 unknowns, so a strip needs about three tiles; in the given order it needs thirty."""
    links, points = lattice(*counts)
    filled = best_order(links, points, np.zeros(len(points), bool))[1]
    assert len(pattern_of(filled).rows) < 4 * len(filled)


@pytest.mark.parametrize(("size", "width"), [(1, 0), (7, 3), (40, 8), (60, 23)])
def test_band_solver_against_numpy(size, width):
    rng = np.random.default_rng(size)
    upper = np.triu(np.tril(rng.normal(size=(size, size)) * (rng.random((size, size)) < 0.5), width))
    matrix = upper + upper.T
    matrix += (0.1 - np.linalg.eigvalsh(matrix)[0]) * np.eye(size)
    i, j = np.nonzero(np.triu(matrix))
    profile, loads = band.profile_of(i, j, size), rng.normal(size=(size, 8))
    for shift, definite in ((0.2, False), (math.nan, False), (0.0, True)):
        stored, lower = np.zeros((2, band.storage(profile)))
        stored[i * profile.stride + j] = (matrix - shift * np.eye(size))[i, j]
        assert band.factorise(profile, stored, lower) == definite
    solution = loads.copy()
    band.solve(profile, stored, lower, solution)
    assert solution == pytest.approx(np.linalg.solve(matrix, loads))
