"""Any elastic structure in OpenSees. Call `analyse` through `isolation.Child`.

The model takes only the structure's description, and works out its own rigid zones, own weight, seismic
forces and fixed-end forces. A 2D frame is a 3D one held in its plane.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...kernels.arrays import Floats
from ...structure.frame import Z
from ...structure.structure import Properties, Structure
from ..response import AXIAL, DRIFT, MEMBER_ROWS, MOMENT, TORQUE
from . import static
from .elements import elements_of, kinds_of
from .library import opensees
from .loading import Loading
from .nodes import nodes_of

_ADRIFT = 1e6  # m: only a mechanism that rounding has let through moves so far


def analyse(structure: Structure, properties: Properties) -> Floats | None:
    """The response as [combination, row], or None if OpenSees finds no stable equilibrium."""
    if not (structure.second_order and structure.p_small_delta):
        return FrameModel(structure, properties).responses()
    first = FrameModel(replace(structure, second_order=False), properties).responses()
    if first is None:
        return None
    model = FrameModel(structure, properties, axial_forces(structure, first))
    responses = model.responses()
    if responses is None:
        return None
    return responses if model.is_stable(axial_forces(structure, np.vstack([first, responses]))) else None


def axial_forces(structure: Structure, responses: Floats) -> Floats:
    """[combination, member]"""
    return responses[:, AXIAL : len(structure.group) * MEMBER_ROWS : MEMBER_ROWS]


class FrameModel:
    """With their `axial` forces as [combination, member], members are divided for P-δ."""

    def __init__(self, structure: Structure, properties: Properties, axial: Floats | None = None) -> None:
        self.structure, self.frame = structure, structure.frame
        self.solver = static.BAND if axial is None else static.SPARSE
        largest = None if axial is None else np.abs(axial).max(axis=0, initial=0)
        self.elements = elements_of(structure, properties, largest)
        self.nodes = nodes_of(self.frame, self.elements)
        self.loading = Loading(structure, properties, self.elements)

    def tables(self) -> static.Tables:
        nodes, storeys, tags = self.nodes, self.structure.storeys, self.nodes.tags.tolist()
        kinds, of_elements = kinds_of(self.structure, self.elements)
        elements = np.column_stack([nodes.tags[self.elements.ends], of_elements]).tolist()
        used = {name: self.loading.cases[name] for factors in self.loading.factors for name in factors}
        lines = zip(nodes.tags[storeys.ends].tolist(), storeys.heights.tolist(), strict=True)
        return static.Tables(
            nodes={tags[n]: tuple(nodes.points[n].tolist()) for n in np.argsort(tags)},
            fixed={tags[n]: tuple(map(int, held)) for n, held in enumerate(nodes.held) if held.any()},
            springs=[
                (tags[nodes.grounds[joint]], tags[joint], freedom, tuple(axis.tolist()), stiffness)
                for joint, freedom, axis, stiffness in nodes.springs
            ],
            floors={tags[master]: nodes.tags[joints].tolist() for master, joints in nodes.floors.items()},
            kinds=kinds,
            elements={tag: tuple(row) for tag, row in enumerate(elements, 1)},
            lines=[(foot, head, height) for (foot, head), height in lines],
            loads={name: self._loads(case.nodal) for name, case in used.items()},
            leaning={
                name: {line: weight for line, weight in enumerate(case.leaning.tolist()) if weight}
                for name, case in used.items()
                if self.structure.second_order and case.leaning.any()
            },
            solver=self.solver,
        )

    def _loads(self, nodal: Floats) -> list[tuple[static.Numbers, list[int]]]:
        """Each different load, with the nodes that bear it. What is only rounding does not tell two apart."""
        digits = 11 - int(np.log10(np.abs(nodal).max() or 1.0))
        nodes: dict[static.Numbers, list[int]] = {}
        for tag, forces in zip(self.nodes.tags.tolist(), nodal.round(digits).tolist(), strict=False):
            if any(forces):
                nodes.setdefault(tuple(forces), []).append(tag)
        return list(nodes.items())

    def solve_each(self) -> Iterator[bool]:
        """Whether the frame stands under each combination. OpenSees holds that state until the next."""
        tables = self.tables()
        static.build(opensees(), tables)
        return static.solve_each(opensees(), tables, self.loading.factors)

    def responses(self) -> Floats | None:
        responses = np.zeros(
            (len(self.loading.factors), len(self.frame.ends) * MEMBER_ROWS + self.frame.points.size)
        )
        for combination, stands in enumerate(self.solve_each()):
            moved = self.moved()
            if not (stands and np.abs(moved).max() < _ADRIFT):
                return None
            responses[combination] = np.r_[
                self._rows(self.loading.factors[combination], moved).ravel(), moved.ravel()
            ]
        return responses

    def is_stable(self, axial: Floats) -> bool:
        """Under each combination's forces in first order, and then in second. The sparse solver does not tell.

        A frame that bears each member's largest compression all at once bears every combination.
        """
        leaning = np.array([self.loading.leaning(factors) for factors in self.loading.factors] * 2)
        if not len(axial) or self._bears(axial.min(axis=0), leaning.max(axis=0)):
            return True
        return all(map(self._bears, axial, leaning))

    def _bears(self, axial: Floats, leaning: Floats) -> bool:
        """Whether the band solver accepts the unloaded frame, with a spring of N/L across each element."""
        elements, tables = self.elements, self.tables()
        stiffness = (axial * self.structure.sways)[elements.member] / np.diff(elements.span)[:, 0]
        springs = [
            (*self.nodes.tags[elements.ends[element]].tolist(), 1, across, float(stiffness[element]))
            for element in np.flatnonzero(stiffness)
            for across in self.frame.across[elements.member[element]].tolist()
        ]
        tables = tables._replace(
            springs=tables.springs + springs,
            kinds={tag: kind._replace(sways=False) for tag, kind in tables.kinds.items()},
            loads={},
            leaning={"all": {line: weight for line, weight in enumerate(leaning.tolist()) if weight}},
            solver=static.BAND,
        )
        static.build(opensees(), tables)
        return next(static.solve_each(opensees(), tables, [{"all": 1.0}]))

    def moved(self) -> Floats:
        """[joint, axis], in the state that OpenSees holds."""
        ops = opensees()
        return np.array([ops.nodeDisp(tag)[:3] for tag in self.nodes.tags[: len(self.frame.points)].tolist()])

    def _rows(self, factors: dict[str, float], moved: Floats) -> Floats:
        """[member, row]"""
        ops, frame, storeys, outer = opensees(), self.frame, self.structure.storeys, self.elements.outer
        read = np.unique(outer)
        forces = np.zeros((len(self.elements.member), 2, 2, 3))  # [element, end, (force, moment), axis]
        forces[read] = np.reshape([ops.eleForce(element + 1) for element in read.tolist()], (-1, 2, 2, 3))
        locked = np.zeros((len(forces), 2, 2))
        for name, factor in factors.items():
            locked += factor * self.loading.cases[name].locked
        rows, axes = np.zeros((len(outer), MEMBER_ROWS)), np.cross(frame.along[:, None], frame.across)
        rows[:, [AXIAL, TORQUE]] = np.einsum("mfa,ma->mf", forces[outer[:, 1], 1], frame.along)
        for end, own in enumerate(outer.T):
            moments = np.einsum("ma,mpa->mp", forces[own, end, 1], axes)
            rows[:, MOMENT + end : DRIFT : 2] = moments + locked[own, :, end]
        feet, heads = storeys.ends.T
        rows[storeys.tops, DRIFT:] = (moved[heads] - moved[feet])[:, :Z] / storeys.heights[:, None]
        return rows
