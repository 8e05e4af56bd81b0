"""The frame with wide-column walls in OpenSees. Call `analyse` through `isolation.Child`.

The whole frame is modelled, with nothing condensed. Walls are Timoshenko beams, and their arms are stiff beams.
"""

from dataclasses import replace

import numpy as np

from ...kernels.arrays import Floats
from ...structure.frame import X, Y, Z
from ...structure.loads import Loads
from ...structure.structure import DEAD, Combination, Structure
from ..linear.condensed.description import SHEAR_AREA, SHEAR_MODULUS, WalledFrame
from .frame import FrameModel

ARM = 1e4  # times the wall's gross flexural stiffness
_AXES = np.eye(3)


def analyse(building: WalledFrame, thickness: Floats) -> Floats | None:
    """The response as [row, case], or None if OpenSees finds no stable equilibrium."""
    return WideColumns(building, thickness).cases()


class WideColumns(FrameModel):
    def __init__(self, building: WalledFrame, thickness: Floats) -> None:
        self.building, self.thickness = building, thickness
        self.standing: list[int] = np.flatnonzero(thickness > 0).tolist()
        self.replaced = set(building.columns[self.standing].ravel().tolist())
        self._weights: dict[str, Floats] = {}
        super().__init__(_with_weight_of_walls(building, thickness), building.properties)
        self._tag = 2 * len(self.frame.axis) + len(self.frame.points) + self.frame.storeys
        self._nodes: dict[tuple[float, ...], int] = {}
        self.elements = {panel: self.add_panel(panel) for panel in self.standing}
        for storey in range(self.frame.storeys if building.second_order else 0):
            self._add_leaning_column(storey)
        self.ops.algorithm("Linear")

    def cases(self) -> Floats | None:
        sideways = [Combination("", {}, (1.0 - d, float(d))) for d in (X, Y)]
        twisted = [replace(combination, torsion=combination.seismic) for combination in sideways]
        solved = [
            self.solve(combination) for combination in (*self.structure.combinations, *sideways, *twisted)
        ]
        if any(case is None for case in solved):
            return None
        response = np.array(solved).T
        response[:, -2:] -= response[:, -4:-2]
        return response

    def new_tag(self) -> int:
        self._tag += 1
        return self._tag

    def master(self, level: int) -> int:
        return len(self.frame.points) + level

    def node_at(self, point: Floats, level: int | None, held: tuple[int, ...] = (0,) * 6) -> int:
        """A node, made once, that moves with the floor at `level` if that is given."""
        key = (*np.round(point, 9).tolist(), *held)
        if key not in self._nodes:
            self._nodes[key] = node = self.new_tag()
            self.ops.node(node, *point.tolist())
            if level == 0 or any(held):
                self.ops.fix(node, *(held if level else (1,) * 6))
            if level:
                self.ops.rigidDiaphragm(3, self.master(level), node)
        return self._nodes[key]

    def add_beam(self, ends: list[int], normal: Floats, section: tuple[float, ...], *options: object) -> None:
        """`section` is EA, GJ, and EI about the axis across `normal` and about `normal`."""
        tag, (EA, *others) = self.new_tag(), map(float, section)
        self.ops.geomTransf("Linear", tag, *normal.tolist())
        self.ops.element("elasticBeamColumn", tag, *ends, EA, 1.0, 1.0, *others, tag, *options)

    def add_panel(self, panel: int) -> list[int]:
        """Returns the elements that stand on its foot."""
        b, t = self.building, float(self.thickness[panel])
        direction, storey, L = int(b.direction[panel]), int(b.storey[panel]), float(b.length[panel])
        held = (0, 0, 0, int(direction == X), int(direction == Y), 0)
        foot, head = (
            self.node_at(self.frame.points[joints[panel]].mean(axis=0), storey + end, held)
            for end, joints in enumerate((b.feet, b.heads))
        )
        tag, normal, E, A, I = self.new_tag(), _AXES[1 - direction], b.modulus, t * L, t * L**3 / 12
        self.ops.geomTransf("Linear", tag, *normal.tolist())
        section = (A, 1e-12, 1e-12, b.cracked * I, SHEAR_AREA * A, SHEAR_AREA * A)
        self.ops.element("ElasticTimoshenkoBeam", tag, foot, head, E, SHEAR_MODULUS * E, *section, tag)
        for joint, clamped in zip(b.heads[panel].tolist(), b.clamps[panel], strict=True):
            self.add_beam(
                [head, joint], normal, (0, 0, 0, ARM * E * I), *(() if clamped else ("-releasez", 2))
            )
        return [tag]

    def foot_forces(self, panel: int) -> Floats:
        """The forces and moments on a panel at the middle of its foot."""
        return np.array(self.ops.eleForce(self.elements[panel][0])[:6])

    def _add_member(self, member: int) -> None:
        if member in self.replaced:
            self.sections["EA"][member] = 0.0
        super()._add_member(member)

    def _point_loads(self, member: int, loads: Loads, own_weight: float) -> list[tuple[float, float]]:
        loaded = own_weight or loads.line[member] or loads.area[member].any()
        return super()._point_loads(member, loads, own_weight) if loaded else []

    def _joint_weights(self, factors: dict[str, float]) -> Floats:
        if repr(factors) not in self._weights:
            self._weights[repr(factors)] = super()._joint_weights(factors)
        return self._weights[repr(factors)]

    def _add_leaning_column(self, storey: int) -> None:
        """A column of negative stiffness, under the centre of the gravity load above, stands for P-Δ."""
        frame, heights = self.frame, np.r_[0, np.cumsum(self.frame.spacings[Z])]
        weights = self._joint_weights(self.building.leaning) * (frame.level > storey)
        if weights.any():
            P, h = weights.sum(), frame.spacings[Z][storey]
            centre = weights @ frame.points[:, :Z] / P
            polar = weights @ ((frame.points[:, :Z] - centre) ** 2).sum(axis=1)
            ends = [
                self.node_at(np.r_[centre, heights[k]], k, (0, 0, 1, 1, 1, 0)) for k in (storey, storey + 1)
            ]
            self.add_beam(ends, _AXES[X], (0, -polar, -P * h**2 / 12, -P * h**2 / 12))

    def _response(self, on_zones: Floats) -> Floats:
        b, panels, floors = self.building, np.zeros((len(self.thickness), 3)), []
        for panel in self.standing:
            along, forces = _AXES[b.direction[panel]], -self.foot_forces(panel)
            V, M = forces[:3] @ along, forces[3:] @ np.cross(_AXES[Z], along)
            panels[panel] = forces[Z], M - V * b.height[panel] / 2, V
        for level in range(1, self.frame.storeys + 1):
            (x, y, _), moved = self.ops.nodeCoord(self.master(level)), self.ops.nodeDisp(self.master(level))
            floors += [moved[X] + moved[5] * y, moved[Y] - moved[5] * x, moved[5]]
        return np.r_[panels.ravel(), floors]


def _with_weight_of_walls(building: WalledFrame, thickness: Floats) -> Structure:
    """A quarter of each panel's weight hangs on each of its corners."""
    structure, weight = building.structure, Loads.none(building.frame)
    if not structure.self_weight:
        return structure
    for panel, t in enumerate(thickness):
        corners = [*building.feet[panel], *building.heads[panel]]
        weight.joint[corners, Z] -= (
            building.unit_weight * t * building.length[panel] * building.height[panel] / 4
        )
    return replace(structure, cases=structure.cases | {DEAD: structure.cases[DEAD].plus(weight)})
