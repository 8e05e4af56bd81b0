"""The same building with its walls as meshes of shells, to measure what the wide column leaves out."""

from itertools import pairwise, product

import numpy as np

from frameopt.engineering.analysis.linear.condensed.description import SHEAR_MODULUS, WalledFrame
from frameopt.engineering.analysis.opensees.walls import WideColumns
from frameopt.engineering.kernels.arrays import Floats
from frameopt.engineering.structure.frame import Z


def analyse(building: WalledFrame, thickness: Floats, across: int, up: int) -> Floats | None:
    """As `walls.analyse`, with `across` by `up` uncracked shells in each panel."""
    return _Shells(building, thickness, across, up).cases()


class _Shells(WideColumns):
    """The beam over a panel is laid again along the mesh's edge, where it passes the joints' moments to the wall."""

    def __init__(self, building: WalledFrame, thickness: Floats, across: int, up: int) -> None:
        self.across, self.up = across, up
        self.embedded = set(building.beams[thickness > 0].tolist())
        super().__init__(building, thickness)
        self.ops.system("UmfPack")

    def _add_member(self, member: int) -> None:
        if member in self.embedded:
            self.sections["EI"][member] *= 1e-9
        super()._add_member(member)

    def add_panel(self, panel: int) -> list[int]:
        b, section, nodes = self.building, self.new_tag(), self._mesh(panel)
        poisson = 0.5 / SHEAR_MODULUS - 1
        self.ops.section(
            "ElasticMembranePlateSection", section, b.modulus, poisson, float(self.thickness[panel]), 0.0
        )
        tags = []
        for row, column in product(range(self.up), range(self.across)):
            tags.append(self.new_tag())
            corners = [*nodes[row][column : column + 2], *nodes[row + 1][column : column + 2][::-1]]
            self.ops.element("ShellMITC4", tags[-1], *corners, section)
        EI = b.properties["EI"][b.structure.group[b.beams[panel]], 0]
        for ends in pairwise(nodes[-1]):
            self.add_beam(list(ends), np.eye(3)[1 - b.direction[panel]], (0, 0, 0, EI))
        return tags[: self.across]

    def _mesh(self, panel: int) -> list[list[int]]:
        """[row, column]: the nodes, with the frame's joints at the corners."""
        b, storey = self.building, int(self.building.storey[panel])
        joints, levels = {0: b.feet[panel], self.up: b.heads[panel]}, {0: storey, self.up: storey + 1}
        nodes = []
        for row in range(self.up + 1):
            ends = self.frame.points[b.feet[panel]] + np.eye(3)[Z] * b.height[panel] * row / self.up
            points = np.linspace(ends[0], ends[1], self.across + 1)
            if row in joints:
                first, last = joints[row].tolist()
                nodes.append([first, *(self.node_at(point, levels[row]) for point in points[1:-1]), last])
            else:
                nodes.append([self.node_at(point, None) for point in points])
        return nodes

    def foot_forces(self, panel: int) -> Floats:
        centre, total = self.frame.points[self.building.feet[panel]].mean(axis=0), np.zeros(6)
        for element in self.elements[panel]:
            lower = np.reshape(self.ops.eleForce(element), (4, 6))[:2]
            arms = np.array([self.ops.nodeCoord(node) for node in self.ops.eleNodes(element)[:2]]) - centre
            total += lower.sum(axis=0) + np.r_[0, 0, 0, np.cross(arms, lower[:, :3]).sum(axis=0)]
        return total
