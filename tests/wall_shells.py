"""The same building with its walls as meshes of shells, to measure what the wide column leaves out."""

from dataclasses import replace
from itertools import count, pairwise, product

import numpy as np

from frameopt.engineering.analysis.linear.condensed.description import WalledFrame
from frameopt.engineering.analysis.opensees import static
from frameopt.engineering.analysis.opensees.frame import FrameModel
from frameopt.engineering.analysis.opensees.library import opensees
from frameopt.engineering.analysis.response import MEMBER_ROWS
from frameopt.engineering.kernels.arrays import Floats
from frameopt.engineering.structure.frame import WALL, Z
from frameopt.engineering.structure.walls import SHEAR_MODULUS


def analyse(building: WalledFrame, thickness: Floats, across: int, up: int) -> Floats:
    """The response as [row, case], with `across` by `up` uncracked shells in each panel."""
    ops, model = opensees(), _without_wide_columns(building, thickness)
    tables = model.tables()._replace(solver=static.SPARSE)
    static.build(ops, tables)
    meshes, frame = _Meshes(building, model, across, up), model.frame
    lowest = {panel: meshes.add(panel, thickness[panel]) for panel in np.flatnonzero(thickness > 0)}
    whole, panels = [], np.zeros((building.cases, len(thickness), 3))
    for case, stands in enumerate(static.solve_each(ops, tables, model.loading.factors)):
        assert stands
        whole.append(np.r_[np.zeros(len(frame.ends) * MEMBER_ROWS), model.moved().ravel()])
        for panel, shells in lowest.items():
            along, forces = np.eye(3)[building.direction[panel]], -meshes.foot_forces(panel, shells)
            V, M = forces[:3] @ along, forces[3:] @ np.cross(np.eye(3)[Z], along)
            panels[case, panel] = forces[Z], M - V * building.height[panel] / 2, V
    response = building.response_of(thickness, frame, np.array(whole))
    response[: panels[0].size] = panels.reshape(building.cases, -1).T
    return response


def _without_wide_columns(building: WalledFrame, thickness: Floats) -> FrameModel:
    """The beam over a panel is laid again along the mesh's edge, where it passes the joints' moments to the wall."""
    structure, properties = building.standing(thickness, building.single_cases)
    members, held = np.array(structure.frame.members), structure.frame.held.copy()
    for name in ("EA", "EI"):
        members[name][members["role"] >= WALL] = 0.0
    members["EI"][building.beams[thickness > 0]] *= 1e-9
    held[len(building.frame.points) :, Z:] = True
    held[structure.frame.level == 0, :Z] = True
    frame = replace(structure.frame, members=members, held=held)
    return FrameModel(replace(structure, frame=frame), properties)


class _Meshes:
    def __init__(self, building: WalledFrame, model: FrameModel, across: int, up: int) -> None:
        self.ops, self.building, self.nodes, self.across, self.up = (
            opensees(),
            building,
            model.nodes,
            across,
            up,
        )
        self.tags, self.made = count(1_000_000), {}
        self.masters = {
            int(model.frame.level[joints[0]]): int(model.nodes.tags[master])
            for master, joints in model.nodes.floors.items()
        }

    def add(self, panel: int, thickness: float) -> list[int]:
        """Returns the shells that stand on its foot."""
        ops, b, section, nodes = self.ops, self.building, next(self.tags), self._mesh(panel)
        ops.section(
            "ElasticMembranePlateSection", section, b.modulus, 0.5 / SHEAR_MODULUS - 1, thickness, 0.0
        )
        shells = []
        for row, column in product(range(self.up), range(self.across)):
            shells.append(next(self.tags))
            corners = [*nodes[row][column : column + 2], *nodes[row + 1][column : column + 2][::-1]]
            ops.element("ShellMITC4", shells[-1], *corners, section)
        EI = b.properties["EI"][b.structure.group[b.beams[panel]], 0]
        ops.geomTransf("Linear", section, *np.eye(3)[1 - b.direction[panel]].tolist())
        for ends in pairwise(nodes[-1]):
            ops.element("elasticBeamColumn", next(self.tags), *ends, 0.0, 1.0, 1.0, 0.0, 0.0, EI, section)
        return shells[: self.across]

    def _mesh(self, panel: int) -> list[list[int]]:
        """[row, column]: the nodes, with the frame's joints at the corners."""
        b, storey = self.building, int(self.building.storey[panel])
        joints, levels = {0: b.feet[panel], self.up: b.heads[panel]}, {0: storey, self.up: storey + 1}
        nodes = []
        for row in range(self.up + 1):
            ends = b.frame.points[b.feet[panel]] + np.eye(3)[Z] * b.height[panel] * row / self.up
            points = np.linspace(ends[0], ends[1], self.across + 1)
            if row in joints:
                first, last = self.nodes.tags[joints[row]].tolist()
                nodes.append([first, *(self._node_at(point, levels[row]) for point in points[1:-1]), last])
            else:
                nodes.append([self._node_at(point, None) for point in points])
        return nodes

    def _node_at(self, point: Floats, level: int | None) -> int:
        """A node, made once, that moves with the floor at `level` if that is given."""
        key = tuple(np.round(point, 9).tolist())
        if key not in self.made:
            self.made[key] = node = next(self.tags)
            z = self.ops.nodeCoord(self.masters[level], 3) if level else point[Z]
            self.ops.node(node, *point[:Z].tolist(), z)
            if level:
                self.ops.rigidDiaphragm(3, self.masters[level], node)
            elif level == 0:
                self.ops.fix(node, *(1,) * 6)
        return self.made[key]

    def foot_forces(self, panel: int, shells: list[int]) -> Floats:
        """The forces and moments on a panel at the middle of its foot."""
        centre, total = self.building.frame.points[self.building.feet[panel]].mean(axis=0), np.zeros(6)
        for shell in shells:
            lower = np.reshape(self.ops.eleForce(shell), (4, 6))[:2]
            arms = np.array([self.ops.nodeCoord(node) for node in self.ops.eleNodes(shell)[:2]]) - centre
            total += lower.sum(axis=0) + np.r_[0, 0, 0, np.cross(arms, lower[:, :3]).sum(axis=0)]
        return total
