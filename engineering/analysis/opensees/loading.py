"""A structure's loads as OpenSees takes them: on nodes, with the elements' fixed-end moments kept to add back."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...kernels.arrays import Floats, Ints
from ...structure.floors import leaning_on_lines
from ...structure.frame import X, Y, Z
from ...structure.loads import DOWN, Loads, span_loads
from ...structure.structure import DEAD, Combination, Properties, Structure
from .elements import Elements

_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(3)


class Case(NamedTuple):
    nodal: Floats  # [point, freedom]
    locked: Floats  # [element, plane, end]: the moments on it while its ends are held
    weights: Floats  # [joint]: the share of the load that it carries downward, or that leans on it
    leaning: Floats  # [line]


class Loading:
    """The structure's own cases, and one more for each seismic force, torque or notional load that is asked for."""

    def __init__(self, structure: Structure, properties: Properties, elements: Elements) -> None:
        self.structure, self.frame, self.elements = structure, structure.frame, elements
        self.own_weight = properties["weight"][structure.group] * self.frame.members["weight"]
        self.cases: dict[str, Case] = {}
        self.factors = [self._factors(combination) for combination in structure.combinations]

    def weights(self, factors: dict[str, float]) -> Floats:
        """[joint]"""
        none = np.zeros(len(self.frame.points))
        return sum((factor * self._case(name).weights for name, factor in factors.items()), none)

    def leaning(self, factors: dict[str, float]) -> Floats:
        """[line]"""
        none = np.zeros(len(self.structure.storeys.tops))
        return sum((factor * self._case(name).leaning for name, factor in factors.items()), none)

    def seismic_weights(self) -> Floats:
        return self.weights(self.structure.seismic.weight) * self.structure.has_mass

    def _factors(self, combination: Combination) -> dict[str, float]:
        """Of `cases`."""
        factors = {name: factor for name, factor in combination.factors.items() if factor}
        for name in factors:
            self._case(name)
        for axis, direction in (("x", X), ("y", Y)):
            along = np.eye(2)[direction]
            if factor := combination.seismic[direction]:
                factors[self._sideways(f"seismic along {axis}", self._seismic()[:, None] * along)] = factor
            if factor := combination.torsion[direction]:
                name = f"seismic along {axis}: its torque at an arm of the floor's width"
                factors[self._sideways(name, self._torque(direction))] = factor
            for case, factor in combination.factors.items() if combination.notional[direction] else ():
                name = self._sideways(
                    f"weight of {case} along {axis}", self.weights({case: 1})[:, None] * along
                )
                factors[name] = factor * combination.notional[direction]
        return factors

    def _seismic(self) -> Floats:
        weights, seismic = self.seismic_weights(), self.structure.seismic
        shares = (
            weights * np.maximum(self.frame.points[:, Z] - self.frame.elevations[0], 0) ** seismic.exponent
        )
        return shares * seismic.coefficient * weights.sum() / (shares.sum() or 1.0)

    def _torque(self, direction: int) -> Floats:
        storeys = self.structure.storeys
        torques = np.bincount(storeys.deck, self._seismic()) * storeys.widths[:, 1 - direction]
        return torques[storeys.deck, None] * storeys.torques

    def _sideways(self, name: str, forces: Floats) -> str:
        if name not in self.cases:
            self.cases[name] = self._empty()
            self.cases[name].nodal[: len(forces), :Z] = forces
        return name

    def _empty(self) -> Case:
        points, count, lines = (
            len(self.elements.points),
            len(self.elements.member),
            self.structure.storeys.tops,
        )
        shapes = (points, 6), (count, 2, 2), len(self.frame.points), len(lines)
        return Case(*(np.zeros(shape) for shape in shapes))

    def _case(self, name: str) -> Case:
        if name not in self.cases:
            frame, case = self.frame, self._empty()
            loads = self.structure.cases.get(name) or Loads.none(frame)
            line = loads.line + self.own_weight * (name == DEAD and self.structure.self_weight)
            members, even = np.flatnonzero(line), np.outer(line[line != 0], DOWN)
            spans = span_loads(members, 0 * frame.length[members], frame.length[members], even, even)
            self._add_forces(case, *_point_loads(self.elements, np.concatenate([spans, loads.spans])))
            case.nodal[: len(frame.points)] += loads.joint
            case.weights[:] += loads.leaning - loads.joint[:, Z]
            case.leaning[:] = leaning_on_lines(frame, self.structure.storeys, loads.leaning[:, None])[:, 0]
            self.cases[name] = case
        return self.cases[name]

    def _add_forces(self, case: Case, element: Ints, x: Floats, forces: Floats) -> None:
        """What acts along a member goes straight to its joints, so that its axial force is the mean."""
        frame, elements = self.frame, self.elements
        member, (left, right) = elements.member[element], elements.span[element].T
        pull = frame.along[member] * (forces * frame.along[member]).sum(axis=1, keepdims=True)
        for end in (0, 1):
            of_member = np.abs(1 - end - x / frame.length[member])
            of_element = np.abs(1 - end - (x - left) / (right - left))
            np.add.at(case.weights, frame.ends[member, end], -of_member * forces[:, Z])
            np.add.at(case.nodal[:, :3], frame.ends[member, end], of_member[:, None] * pull)
            np.add.at(case.nodal[:, :3], elements.ends[element, end], of_element[:, None] * (forces - pull))
        for plane in (0, 1):
            across = frame.across[elements.member, plane]
            moments = _fixed_end_moments(elements, plane, element, x, (forces * across[element]).sum(axis=1))
            shear = across * moments.sum(axis=1, keepdims=True) / np.diff(elements.span)
            axis, case.locked[:, plane] = np.cross(frame.along[elements.member], across), moments
            for end, sign in enumerate((1, -1)):
                held = np.hstack([sign * shear, moments[:, [end]] * axis])
                np.subtract.at(case.nodal, elements.ends[:, end], held)


def _point_loads(elements: Elements, spans: np.ndarray) -> tuple[Ints, Floats, Floats]:
    """The element, the place along its member and the force of point loads that give the same end forces.

    They stand at the Gauss points of each part of a load that is on one element, and on one side of a rigid zone's edge.
    """
    first, last = elements.outer[spans["member"]].T
    load = np.repeat(np.arange(len(spans)), last - first + 1)
    element, spans = first[load] + np.arange(len(load)) - np.searchsorted(load, load), spans[load]
    start, end, (left, right) = spans["start"], spans["end"], elements.span[element].T
    is_on = ((left <= start) | (element == first[load])) & ((start < right) | (element == last[load]))
    is_on &= start == end
    parts = [(element[is_on], start[is_on], spans["first"][is_on])]
    edges = np.clip([left, *elements.flexible[element].T, right], start, end)
    for low, high in pairwise(edges):
        on = high > low
        for place, weight in zip(_GAUSS_POINTS, _GAUSS_WEIGHTS, strict=True):
            x, width = (low + high + place * (high - low))[on] / 2, (high - low)[on, None] * weight / 2
            share = ((x - start[on]) / (end - start)[on])[:, None]
            parts.append(
                (element[on], x, width * ((1 - share) * spans["first"][on] + share * spans["last"][on]))
            )
    element, x, forces = (np.concatenate(part) for part in zip(*parts, strict=True))
    return element, x, forces


def _fixed_end_moments(elements: Elements, plane: int, element: Ints, x: Floats, force: Floats) -> Floats:
    """[element, end], by virtual work on each element as a simply supported beam."""
    L, flexible = np.diff(elements.span)[:, 0], elements.flexible - elements.span[:, :1]
    EI, GA = elements.stiffness[:, 1 + plane], elements.stiffness[:, 4 + plane]

    flexibility, turns = np.zeros((len(L), 2, 2)), np.zeros((len(L), 2))
    for at, width in _gauss(*flexible.T):
        unit = np.column_stack([at / L - 1, at / L])  # the moment there, from a unit moment on each end
        bending = unit[:, :, None] * unit[:, None, :] / EI[:, None, None]
        flexibility += width[:, None, None] * (bending + (1 / (GA * L**2))[:, None, None])

    (start, end), a, length = flexible[element].T, x - elements.span[element, 0], L[element]
    under = np.clip(a, start, end)
    for low, high, support in ((start, under, 0.0), (under, end, 1.0)):
        shear = force * (a / length - 1 + support)
        for at, width in _gauss(low, high):
            moment, unit = shear * (at - support * length), np.column_stack([at / length - 1, at / length])
            work = unit * (moment / EI[element])[:, None] + (shear / (GA[element] * length))[:, None]
            np.add.at(turns, element, width[:, None] * work)

    is_held = ~elements.released[:, :, 1 + plane]
    flexibility = np.where(is_held[:, :, None] & is_held[:, None, :], flexibility, np.eye(2))
    return -np.einsum("eij,ej->ei", np.linalg.inv(flexibility), turns * is_held)


def _gauss(low: Floats, high: Floats) -> list[tuple[Floats, Floats]]:
    """Two places and their widths, which integrate a cubic exactly."""
    return [((low + high + side * (high - low) / np.sqrt(3)) / 2, (high - low) / 2) for side in (-1, 1)]
