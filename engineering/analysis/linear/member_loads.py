"""The loads between each member's joints, in its own axes and for every combination. No design changes them.

An even load over a whole member is one number. Any other divides the member into pieces, on each of which the moment of the
simply supported member is a cubic. Members with the same loads share their pieces.
"""

import math
from typing import NamedTuple

import numpy as np

from ...kernels.arrays import Floats, Ints
from ...structure.frame import Frame, Z
from ...structure.loads import Loads
from ...structure.structure import Structure

# A piece: where it starts, and there the moment's second and first integral, the moment, and its three derivatives.
START, INTEGRALS, BENDING, SHEAR, LOAD, SLOPE, PIECE_ROWS = 0, 1, 3, 4, 5, 6, 7
# A member: its even downward load in each plane, and the least and the most that loads along it add to its axial force.
LEAST_PULL, MOST_PULL, LOAD_ROWS = 2, 3, 4
_ALONG = 2


class MemberLoads(NamedTuple):
    even: Floats  # [combination, member, `LOAD_ROWS`]
    pieces: Floats  # [combination, piece, `PIECE_ROWS`]
    first: Ints  # [member, plane]: among the pieces
    counts: Ints


def member_loads(structure: Structure) -> MemberLoads:
    frame, cases = structure.frame, list(structure.cases.values())
    factors = np.array(
        [[c.factors.get(case, 0.0) for case in structure.cases] for c in structure.combinations]
    )
    factors = factors.reshape(len(structure.combinations), len(cases))
    line = factors @ np.reshape([loads.line for loads in cases], (len(cases), len(frame.ends)))
    even = np.zeros((*line.shape, LOAD_ROWS))
    even[..., :2] = line[..., None] * frame.across[:, :, Z]
    even[..., MOST_PULL] = np.abs(line * frame.along[:, Z]) * frame.length / 2
    even[..., LEAST_PULL] = -even[..., MOST_PULL]
    first, count = np.zeros((2, len(frame.ends), 2), np.int64)
    uneven = [index for index, loads in enumerate(cases) if len(loads.spans) and factors[:, index].any()]
    if not uneven:
        return MemberLoads(even, np.zeros((len(factors), 1, PIECE_ROWS)), first, count)

    member, start, width, values = _pieces(frame, [cases[index] for index in uneven])
    factors, bounds = factors[:, uneven], np.flatnonzero(np.r_[True, np.diff(member) != 0, True])
    kept, known = [], dict[bytes, int]()
    is_loaded = np.logical_or.reduceat(np.abs(values[:, :, SHEAR - 1 :]).max(axis=(2, 3)) > 1e-9, bounds[:-1])
    for own, axis in np.argwhere(is_loaded).tolist():
        m, pieces = member[bounds[own]], slice(bounds[own], bounds[own + 1])
        if axis == _ALONG:
            ends = [_advanced(values[pieces, axis], share * width[pieces]) for share in (0, 0.5, 1)]
            pulls = -np.concatenate(ends)[:, SHEAR - 1] @ factors.T
            even[:, m, LEAST_PULL] += pulls.min(axis=0)
            even[:, m, MOST_PULL] += pulls.max(axis=0)
            continue
        key = (start[pieces].round(10) + 0).tobytes() + (values[pieces, axis].round(7) + 0).tobytes()
        if key not in known:
            known[key] = len(kept)
            kept += [(piece, axis) for piece in range(pieces.start, pieces.stop)]
        first[m, axis], count[m, axis] = known[key], pieces.stop - pieces.start
    piece, axis = np.array(kept or [(0, 0)]).T
    table = np.zeros((len(factors), len(piece), PIECE_ROWS))
    table[..., START], table[..., INTEGRALS:] = (
        start[piece],
        np.einsum("pkc,nc->npk", values[piece, axis], factors),
    )
    return MemberLoads(even, table, first, count)


def _pieces(frame: Frame, cases: list[Loads]) -> tuple[Ints, Floats, Floats, Floats]:
    """Each piece's member, start and width, and [piece, (strong, weak, along), row after `START`, case]."""
    spans = np.concatenate([loads.spans for loads in cases])
    case = np.repeat(np.arange(len(cases)), [len(loads.spans) for loads in cases])
    axes = np.concatenate([frame.across, frame.along[:, None]], axis=1)[spans["member"]]
    first, last = (np.einsum("lpa,la->lp", axes, spans[name]) for name in ("first", "last"))
    is_point = (spans["end"] == spans["start"])[:, None]
    slope = (last - first) / np.where(is_point, np.inf, (spans["end"] - spans["start"])[:, None])
    jumps = np.zeros(
        (3, len(spans), 3, PIECE_ROWS - 1)
    )  # at the member's start, the load's start and its end
    jumps[1, ..., SHEAR - 1] = first * is_point
    jumps[1:, ..., LOAD - 1] = np.array([first, -last]) * ~is_point
    jumps[1:, ..., SLOPE - 1] = slope, -slope

    at = np.r_[np.zeros(len(spans)), spans["start"], spans["end"]]
    owner = np.tile(spans["member"], 3)
    inside = np.flatnonzero(at < frame.length[owner] - 1e-9)
    inside = inside[np.lexsort((at[inside], owner[inside]))]
    is_new = np.r_[True, (np.diff(owner[inside]) != 0) | (np.diff(at[inside]) > 1e-9)]
    member, start = owner[inside[is_new]], at[inside[is_new]]
    values = np.zeros((len(member), len(cases), 3, PIECE_ROWS - 1))
    np.add.at(
        values, (np.cumsum(is_new) - 1, np.tile(case, 3)[inside]), jumps.reshape(-1, *jumps.shape[2:])[inside]
    )
    values = np.moveaxis(values, 1, -1)

    is_last = np.r_[np.diff(member) != 0, True]
    width = np.where(is_last, frame.length[member], np.roll(start, -1)) - start
    rank = np.arange(len(member)) - np.searchsorted(member, member)
    for later in (np.flatnonzero(rank == own) for own in range(1, rank.max() + 1)):
        values[later] += _advanced(values[later - 1], width[later - 1])
    last_piece = np.searchsorted(member, member, side="right") - 1
    at_end = _advanced(values[last_piece], width[last_piece])[..., BENDING - 1, :]
    reaction = np.zeros(values.shape)
    reaction[..., SHEAR - 1, :] = -at_end / frame.length[member, None, None]
    return member, start, width, values + _advanced(reaction, start)


def _advanced(values: Floats, distance: Floats) -> Floats:
    """The same rows further along, by Taylor's series. The rows are the last axis but one."""
    rows, x = values.shape[-2], distance.reshape(-1, *[1] * (values.ndim - 1))
    further = values.copy()
    for order in range(1, rows):
        further[..., : rows - order, :] += values[..., order:, :] * x**order / math.factorial(order)
    return further
