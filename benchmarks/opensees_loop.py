"""The peer of the frame kernel: a careful OpenSeesPy loop.

It builds one model for each design, with one element for each member, and reuses it for every
combination. Whatever no design changes is worked out beforehand. It is spared the code checks, the forces
along members and the test for buckling, and takes floor loads as uniform.
"""

from typing import Any

import numpy as np

from frameopt.engineering.analysis.opensees.library import opensees
from frameopt.engineering.structure.loads import end_shares
from frameopt.engineering.structure.structure import Structure

SOLVERS = [
    (system, algorithm)
    for system in ("BandSPD", "ProfileSPD")
    for algorithm in (
        ("Newton",),
        ("ModifiedNewton",),
        ("ModifiedNewton", "-initial"),
        ("ModifiedNewton", "-factoronce"),
    )
]


class OpenSeesLoop:
    def __init__(self, structure: Structure, combinations: int) -> None:
        self.ops, self.structure, self.frame = opensees(), structure, structure.frame
        frame = self.frame
        self.axes = [0, 1, 2] if frame.is_3d else [0, 2]
        self.points, self.ends = frame.points[:, self.axes].tolist(), frame.ends.tolist()
        self.floors = [np.flatnonzero(frame.level == level).tolist() for level in range(frame.storeys + 1)]
        self.along, self.beams = np.eye(3)[frame.axis], np.flatnonzero(~frame.is_column)
        self.normals = np.cross(self.along, np.eye(3)[np.where(frame.is_column, frame.web, 2)]).tolist()
        self.weights = structure.weights(structure.combined(structure.seismic.weight))
        self.loadings = []
        for combination in structure.combinations[:combinations]:
            loads = structure.combined(combination.factors)
            spread = -end_shares(frame, loads.spans)[:, :, 2].sum(axis=1)
            line = loads.line + np.bincount(loads.spans["member"], spread, len(frame.ends)) / frame.length
            dead = structure.own_weight_factor(combination.factors)
            self.loadings.append((line.round(6), loads.joint[:, :3], dead, combination.seismic))

    def analyse(self, properties: Any, solver: tuple[str, tuple[str, ...]]) -> np.ndarray:
        """The joints' displacements in each combination. Member forces are read too."""
        ops, frame, sections = self.ops, self.frame, properties[self.structure.group]
        zones = self._build(sections, solver)
        own = sections["weight"]
        halves = np.bincount(frame.ends.ravel(), np.repeat(own * frame.length / 2, 2))
        weights = (
            self.weights + self.structure.own_weight_factor(self.structure.seismic.weight) * halves
        ) * (frame.level > 0)
        shares = weights * frame.points[:, 2] ** self.structure.seismic.exponent
        shares *= self.structure.seismic.coefficient * weights.sum() / (shares.sum() or 1)
        spare, moved = (0.0,) * (3 if frame.is_3d else 1), []
        for step, (line, joint, dead, seismic) in enumerate(self.loadings, 1):
            line = line + dead * own
            direct = line[:, None] * np.where(frame.is_column[:, None], frame.length[:, None] / 2, zones)
            nodal = joint + np.outer(shares, [*seismic, 0])
            nodal[:, 2] -= np.bincount(frame.ends.ravel(), direct.ravel())
            ops.timeSeries("Rectangular", step, step - 0.5, step + 0.5)
            ops.pattern("Plain", step, step)
            for value in np.unique(line[self.beams]).tolist():
                loaded = self.beams[line[self.beams] == value].tolist()
                ops.eleLoad("-ele", *loaded, "-type", "-beamUniform", -value, 0.0)
            for node, force in enumerate(nodal[:, self.axes].tolist()):
                ops.load(node, *force, *spare)
        for _ in self.loadings:  # the model no longer changes, so OpenSees may keep its factorisation
            if ops.analyze(1):
                raise RuntimeError("OpenSees did not converge")
            for member in range(len(self.ends)):
                ops.basicForce(member)
            moved.append([ops.nodeDisp(node) for node in range(len(self.points))])
        return np.array(moved)

    def _build(self, sections: Any, solver: tuple[str, tuple[str, ...]]) -> np.ndarray:
        ops, frame, structure = self.ops, self.frame, self.structure
        rigid_floors = frame.floor.max() >= 0
        ops.wipe()
        ops.model("basic", "-ndm", len(self.axes))
        for node, point in enumerate(self.points):
            ops.node(node, *point)
        turns = int(frame.held[0].all())
        for node in self.floors[0]:
            ops.fix(node, *((1, 1, 1, turns, turns, 1) if frame.is_3d else (1, 1, turns)))
        for level, nodes in enumerate(self.floors[1:] if rigid_floors else ()):
            if frame.is_3d:
                master = len(self.points) + level
                ops.node(master, *self.points[nodes[0]])
                ops.fix(master, 0, 0, 1, 1, 1, 0)
                ops.rigidDiaphragm(3, master, *nodes)
            else:
                for node in nodes[1:]:
                    ops.equalDOF(nodes[0], node, 1)

        size = np.append(sections["size"], [[0, 0]], axis=0)[frame.neighbours].max(
            axis=2
        )  # [joint, axis, side]
        side = (frame.web[frame.neighbours[:, 2].max(axis=1)][frame.ends] != frame.axis[:, None]).astype(int)
        zones = (
            structure.rigid_zone
            / 2
            * np.where(frame.is_column[:, None], size[frame.ends, 0, 0], size[frame.ends, 2, side])
        )
        offsets = np.hstack(
            [zones[:, :1] * self.along[:, self.axes], -zones[:, 1:] * self.along[:, self.axes]]
        ).tolist()
        values = np.column_stack(
            [sections["EA"] * (1 - zones.sum(axis=1) / frame.length), sections["GJ"], sections["EI"]]
        )
        sways = (frame.is_column & structure.second_order).tolist()
        for member, (EA, GJ, strong, weak) in enumerate(values.tolist()):
            kind, ends = "PDelta" if sways[member] else "Linear", self.ends[member]
            if frame.is_3d:
                ops.geomTransf(kind, member, *self.normals[member], "-jntOffset", *offsets[member])
                ops.element("elasticBeamColumn", member, *ends, EA, 1.0, 1.0, GJ, weak, strong, member)
            else:
                ops.geomTransf(kind, member, "-jntOffset", *offsets[member])
                ops.element("elasticBeamColumn", member, *ends, EA, 1.0, strong, member)
        ops.constraints("Transformation" if rigid_floors else "Plain")
        ops.numberer("RCM")
        ops.system(solver[0])
        ops.test("RelativeNormDispIncr", 1e-4, 50)
        ops.algorithm(*(solver[1] if structure.second_order else ("Linear", "-factorOnce")))
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static")
        return zones
