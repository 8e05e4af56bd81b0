"""The elastic frame in OpenSees. Call `analyse` through `isolation.Child`.

The model takes only the structure's description, and works out its own rigid zones, own weight, seismic
forces and fixed-end forces. A 2D frame is a 3D one held in its plane.
"""

from itertools import pairwise
from typing import Any

import numpy as np

from ...kernels.arrays import Floats, Records
from ...structure.frame import X, Y, Z
from ...structure.loads import Loads
from ...structure.structure import Combination, Structure
from ..response import AXIAL, DRIFT, MEMBER_ROWS, MOMENT, TORQUE
from .library import opensees

_AXES = np.eye(3)
_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(3)


def analyse(structure: Structure, properties: Records) -> Floats | None:
    """The response as [combination, row], or None if OpenSees finds no stable equilibrium."""
    model = FrameModel(structure, properties)
    responses = []
    for combination in structure.combinations:
        response = model.solve(combination)
        if response is None:
            return None
        responses.append(response)
    return np.array(responses)


class FrameModel:
    def __init__(self, structure: Structure, properties: Records) -> None:
        self.ops: Any = opensees()
        self.structure, self.frame, self.sections = structure, structure.frame, properties[structure.group]
        self.along = _AXES[self.frame.axis]
        self.strong = _AXES[np.where(self.frame.is_column, structure.web, Z)]
        self.zones = [[self._zone(m, joint) for joint in ends] for m, ends in enumerate(self.frame.ends)]
        self.ops.wipe()
        self.ops.model("basic", "-ndm", 3, "-ndf", 6)
        self._add_joints()
        for member in range(len(self.frame.axis)):
            self._add_member(member)
        self.ops.timeSeries("Constant", 1)
        self.ops.constraints("Transformation")
        self.ops.numberer("RCM")
        self.ops.system("BandSPD")  # which refuses a tangent stiffness that has buckled
        self.ops.test("NormDispIncr", 1e-9, 100)
        self.ops.algorithm("Newton")
        self.ops.integrator("LoadControl", 1.0)
        self.ops.analysis("Static")

    def _zone(self, member: int, joint: int) -> float:
        frame, size = self.frame, self.sections["size"]
        meeting = [[m for m in pair if m >= 0] for pair in frame.neighbours[joint]]
        if frame.is_column[member]:
            extent = min((max(size[m, 0] for m in beams) for beams in meeting[:Z] if beams), default=0.0)
        else:
            extent = max(size[m, int(self.structure.web[m] != frame.axis[member])] for m in meeting[Z])
        return float(self.structure.rigid_zone * extent / 2)

    def _add_joints(self) -> None:
        frame, ops = self.frame, self.ops
        for joint, point in enumerate(frame.points.tolist()):
            ops.node(joint, *point)
            if frame.level[joint] == 0:
                turns = int(not frame.pinned)
                ops.fix(joint, 1, 1, 1, turns if frame.is_3d else 1, turns, 1)
            elif not frame.is_3d:
                ops.fix(joint, 0, 1, 0, 1, 0, 1)
        for level in range(1, frame.storeys + 1) if self.structure.rigid_floors else ():
            joints = np.flatnonzero(frame.level == level).tolist()
            if frame.is_3d:
                master = len(frame.points) + level
                ops.node(master, *frame.points[joints[0]].tolist())
                ops.fix(master, 0, 0, 1, 1, 1, 0)
                ops.rigidDiaphragm(3, master, *joints)
            else:
                for joint in joints[1:]:
                    ops.equalDOF(joints[0], joint, 1)

    def _add_member(self, member: int) -> None:
        """One element that bends between the rigid zones, and one that stretches between the joints.

        OpenSees takes P-Δ over an element's flexible length only, so the second element, which has no
        rigid zones, carries it for the whole storey.
        """
        section, (i, j) = self.sections[member], self.frame.ends[member].tolist()
        normal, (start, end) = np.cross(self.along[member], self.strong[member]).tolist(), self.zones[member]
        offsets = [*(start * self.along[member]).tolist(), *(-end * self.along[member]).tolist()]
        sways = self.structure.second_order and self.frame.is_column[member]
        bending, stretching = 2 * member, 2 * member + 1
        self.ops.geomTransf("Linear", bending, *normal, "-jntOffset", *offsets)
        self.ops.geomTransf("PDelta" if sways else "Linear", stretching, *normal)
        strong, weak = section["EI"].tolist()
        EA, GJ = float(section["EA"]), float(section["GJ"])
        self.ops.element("elasticBeamColumn", bending, i, j, 0.0, 1.0, 1.0, 0.0, weak, strong, bending)
        self.ops.element("elasticBeamColumn", stretching, i, j, EA, 1.0, 1.0, GJ, 0.0, 0.0, stretching)

    def _point_loads(self, member: int, loads: Loads, own_weight: float) -> list[tuple[float, float]]:
        """(position, downward force) at Gauss points, which gives a beam's end forces exactly."""
        L, ramps, (start, end) = self.frame.length[member], self.structure.ramps[member], self.zones[member]
        points = []
        for left, right in pairwise(np.unique([0, start, *ramps, *(L - ramps), L - end, L])):
            x = (left + right) / 2 + (right - left) / 2 * _GAUSS_POINTS
            intensity = loads.line[member] + own_weight * self.sections["weight"][member]
            intensity += np.minimum(np.minimum(x, L - x)[:, None], ramps) @ loads.area[member]
            points += zip(x.tolist(), (intensity * _GAUSS_WEIGHTS * (right - left) / 2).tolist(), strict=True)
        return points

    def _joint_weights(self, factors: dict[str, float]) -> Floats:
        loads, own_weight = self.structure.combined(factors), self.structure.own_weight_factor(factors)
        weights = -loads.joint[:, Z]
        for member, ends in enumerate(self.frame.ends):
            weights[ends] += sum(force for _, force in self._point_loads(member, loads, own_weight)) / 2
        return weights

    def _seismic_forces(self, combination: Combination) -> Floats:
        frame, seismic = self.frame, self.structure.seismic
        weights = self._joint_weights(seismic.weight) * (frame.level > 0)
        shares = weights * frame.points[:, Z] ** seismic.exponent
        shares *= seismic.coefficient * weights.sum() / (shares.sum() or 1.0)
        forces = np.outer(shares, combination.seismic)
        for level in range(1, frame.storeys + 1):
            on = frame.level == level
            plan = frame.points[on, :Z] - frame.points[on, :Z].mean(axis=0)
            torque = shares[on].sum() * np.dot(combination.torsion, np.ptp(plan, axis=0)[[Y, X]])
            forces[on] += torque * plan[:, [Y, X]] * [-1, 1] / np.sum(plan**2)
        return forces

    def solve(self, combination: Combination) -> Floats | None:
        frame, ops = self.frame, self.ops
        loads = self.structure.combined(combination.factors)
        own_weight = self.structure.own_weight_factor(combination.factors)
        nodal = np.hstack([loads.joint, np.zeros_like(loads.joint)])
        if any(combination.seismic):
            nodal[:, :Z] += self._seismic_forces(combination)
        if any(combination.notional):
            nodal[:, :Z] += np.outer(self._joint_weights(combination.factors), combination.notional)

        ops.pattern("Plain", 1, 1)
        on_zones = np.zeros((len(frame.axis), 2))  # moments of the loads that stand on the rigid zones
        for member, ends in enumerate(frame.ends):
            L, (start, end) = float(frame.length[member]), self.zones[member]
            if frame.is_column[member]:
                nodal[ends, Z] -= own_weight * self.sections["weight"][member] * L / 2
                continue
            for x, force in self._point_loads(member, loads, own_weight):
                if start <= x <= L - end:
                    share = (x - start) / (L - start - end)
                    ops.eleLoad("-ele", 2 * member, "-type", "-beamPoint", -force, 0.0, share)
                else:
                    near = int(x > start)
                    nodal[ends[near], Z] -= force
                    on_zones[member, near] += force * (x - near * L)
            nodal[ends, 3:] -= np.outer(on_zones[member], np.cross(self.along[member], _AXES[Z]))
        for joint, forces in enumerate(nodal.tolist()):
            ops.load(joint, *forces)

        response = self._response(on_zones) if ops.analyze(1) == 0 else None
        ops.remove("loadPattern", 1)
        ops.reset()
        return response

    def _response(self, on_zones: Floats) -> Floats:
        frame, count = self.frame, len(self.frame.axis)
        moved = np.array([self.ops.nodeDisp(joint)[:3] for joint in range(len(frame.points))])
        forces = np.array([self.ops.eleForce(element) for element in range(2 * count)]).reshape(
            count, 2, 2, 2, 3
        )
        bending, (pull, twist) = forces[:, 0, :, 1], forces[:, 1, 1].transpose(1, 0, 2)
        rows = np.zeros((count, MEMBER_ROWS))
        rows[:, AXIAL], rows[:, TORQUE] = (pull * self.along).sum(axis=1), (twist * self.along).sum(axis=1)
        for plane, across in enumerate((self.strong, 1 - self.along - self.strong)):
            moments = np.einsum("mea,ma->me", bending, np.cross(self.along, across))
            rows[:, MOMENT + 2 * plane : MOMENT + 2 * plane + 2] = moments
        rows[:, MOMENT : MOMENT + 2] += on_zones
        sway = (moved[frame.ends[:, 1]] - moved[frame.ends[:, 0]])[:, :Z]
        rows[:, DRIFT:] = sway * (frame.is_column / frame.length)[:, None]
        return np.concatenate([rows.ravel(), moved.ravel()])
