"""What follows from a frame's floors: where drift is measured, and how a floor's load is spread over its joints."""

from typing import NamedTuple

import numpy as np

from ..kernels.arrays import Floats, Ints
from .frame import ARM, NEAR, Frame, X, Y, Z
from .loads import Loads


class Storeys(NamedTuple):
    """A *line* is a column or wall from one floor to the next, through any joints between. Drift is measured on it.

    A *deck* is what twists as one under an eccentric force: a level, or each of its floors if it has several.
    """

    tops: Ints  # [line]: its highest member, which stands for it
    ends: Ints  # [line, (foot, head)]
    heights: Floats  # [line]
    shares: Floats  # [joint]: of its level's area
    deck: Ints  # [joint]
    torques: Floats  # [joint, direction]: balanced forces that put a unit torque about z on each deck
    widths: Floats  # [deck, direction]


def storeys_of(frame: Frame) -> Storeys:
    below, above = frame.neighbours[:, Z, 0], frame.neighbours[:, Z, 1]
    stops = frame.is_on_level | frame.is_support | (below < 0) | (above < 0)
    tops = np.flatnonzero(frame.is_upright & stops[frame.ends[:, 1]])
    feet, heads = frame.ends[tops].T.copy()
    while (between := ~stops[feet]).any():
        feet[between] = frame.ends[below[feet[between]], 0]
    heights = frame.points[heads, Z] - frame.points[feet, Z]
    deck = _decks(frame)
    return Storeys(tops, np.column_stack([feet, heads]), heights, _shares(frame), deck, *_twist(frame, deck))


def plan_area(points: Floats) -> float:
    x, y = points[:, X] - points[0, X], points[:, Y] - points[0, Y]
    return abs(float(x[:-1] @ y[1:] - y[:-1] @ x[1:])) / 2


def _shares(frame: Frame) -> Floats:
    """By the area of the panels at each joint; without any, by the length of its beams, or else equally."""
    count, beams = len(frame.points), frame.is_beam | (frame.role == ARM)
    areas = np.zeros(count)
    for _, corners in frame.panels:
        areas[list(corners)] += plan_area(frame.points[list(corners)]) / len(corners)
    lengths = np.bincount(frame.ends[beams].ravel(), np.repeat(frame.length[beams], 2), count)
    shares = np.zeros(count)
    for measure in (areas, lengths, frame.is_on_level * 1.0, np.ones(count)):
        totals = np.bincount(frame.level, measure)[frame.level]
        wanted = (np.bincount(frame.level, shares)[frame.level] == 0) & (totals > 0)
        shares[wanted] = measure[wanted] / totals[wanted]
    return shares


def _decks(frame: Frame) -> Ints:
    deck = frame.level.copy()
    for level in range(1, frame.storeys + 1):
        joints = np.flatnonzero(frame.level == level)
        tied = joints[frame.floor[joints] >= 0]
        if len(set(frame.floor[tied].tolist())) > 1:
            apart = np.linalg.norm(frame.points[joints, None] - frame.points[tied], axis=2)
            deck[joints] = frame.storeys + 1 + frame.floor[tied[apart.argmin(axis=1)]]
    return np.unique(deck, return_inverse=True)[1]


def _twist(frame: Frame, deck: Ints) -> tuple[Floats, Floats]:
    torques, widths = np.zeros((len(deck), 2)), np.zeros((deck.max() + 1, 2))
    for own in range(len(widths)):
        joints = np.flatnonzero(deck == own)
        widths[own] = np.ptp(frame.points[joints, :Z], axis=0)
        for preferred in (frame.is_on_level, frame.floor >= 0):
            joints = joints[preferred[joints]] if preferred[joints].sum() > 1 else joints
        arms = frame.points[joints, :Z] - frame.points[joints, :Z].mean(axis=0)
        if (polar := (arms**2).sum()) > NEAR**2:
            torques[joints] = arms[:, ::-1] * [-1, 1] / polar
    return torques, widths


def lateral_loads(frame: Frame, storeys: Storeys, forces: Floats, direction: int) -> Loads:
    """A force for each floor: in 3D over its area, and in 2D at its first joint."""
    loads, shares = Loads.none(frame), storeys.shares
    if not frame.is_3d:
        is_free = ~frame.held[:, X]
        order = np.lexsort((frame.points[:, X], ~frame.is_on_level, ~is_free, storeys.deck))
        firsts = order[np.r_[True, np.diff(storeys.deck[order]) != 0]]
        of_decks, shares = np.bincount(storeys.deck, shares), np.zeros(len(shares))
        shares[firsts] = of_decks / np.bincount(frame.level[firsts], of_decks)[frame.level[firsts]]
    loads.joint[:, direction] = shares * np.r_[0, forces][frame.level]
    return loads


def leaning_loads(frame: Frame, storeys: Storeys, weights: Floats) -> Loads:
    """A weight for each floor, over its area."""
    loads = Loads.none(frame)
    loads.leaning[:] = storeys.shares * np.r_[0, weights][frame.level]
    return loads


def leaning_on_lines(frame: Frame, storeys: Storeys, leaning: Floats) -> Floats:
    """[line, case] from [joint, case]: the leaning weight that acts through each line's drift.

    A joint's weight goes down the line below it, or else down the nearest line of its storey.
    """
    (feet, heads), carried = storeys.ends.T, np.zeros((len(storeys.tops), leaning.shape[1]))
    waiting, levels = leaning.copy(), frame.level[heads]
    for level in range(frame.storeys, 0, -1) if leaning.any() and len(heads) else ():
        joints = np.flatnonzero((frame.level == level) & ~frame.held[:, Z])
        lines = np.flatnonzero(levels == level)
        if not len(lines):  # such as a roof on rafters, which stands on the lines of the storey below
            lower = levels[levels < level]
            lines = np.flatnonzero(levels == lower.max()) if len(lower) else lines
        if len(lines):
            apart = np.linalg.norm(frame.points[joints, None] - frame.points[heads[lines]], axis=2)
            down = lines[apart.argmin(axis=1)]
            weights, waiting[joints] = waiting[joints], 0.0
            np.add.at(carried, down, weights)
            np.add.at(waiting, feet[down], weights)
    return carried
