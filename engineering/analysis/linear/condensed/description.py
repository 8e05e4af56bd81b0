"""A frame with places for walls, and the ordinary structure that each choice of walls makes of it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ....kernels.arrays import Bools, Floats, Ints
from ....structure.frame import WALL, Frame, X, Y, Z
from ....structure.grid import positions
from ....structure.loads import Loads
from ....structure.structure import DEAD, Combination, Properties, Structure
from ....structure.walls import Pier, wall_properties, with_walls
from ... import response as rows

# A response is [row, case]. Each panel has three rows: its axial force (tension is positive) and its moment,
# both at mid-height, and its shear. The moment at its foot is M + V·h/2. Then each floor has three: the
# movement along x and y of the point over the plan's origin, and its turn about z.
AXIAL, MOMENT, SHEAR = range(3)
TURN = 2

# After the frame's own cases come the seismic load along x and y, and the torque of each when it stands a
# whole floor's width off the centre of mass.
FORCES, TORQUES, SEISMIC_CASES = 0, 2, 4
_LEANING, _MASS = "the gravity load that acts through the drifts", "the seismic weight that leans"


@dataclass(frozen=True)
class WalledFrame:
    """A panel is one storey of one wall. A design gives each a thickness, which is 0 where there is no wall.

    A panel is a shear-deformable column at the middle of its bay, fixed at the base, with rigid arms to the
    joints at its top corners. It takes over the axial stiffness of the columns at its ends, so it carries the
    whole of the axial force and overturning moment there.
    """

    structure: Structure  # with one combination for each load case
    properties: Properties  # of the frame's groups
    beams: Ints  # [panel]: the beam along its top
    may_stop: Bools  # [panel]: whether its thickness can be 0
    modulus: float
    cracked: float  # a wall's share of Ig
    unit_weight: float
    leaning: dict[str, float]  # the factors of the gravity load that acts through the drifts
    second_order: bool

    @property
    def frame(self) -> Frame:
        return self.structure.frame

    @property
    def cases(self) -> int:
        return len(self.structure.combinations) + SEISMIC_CASES

    @cached_property
    def heads(self) -> Ints:
        """[panel, end]: the joints at its top corners."""
        return self.frame.ends[self.beams]

    @cached_property
    def columns(self) -> Ints:
        """[panel, end]"""
        return self.frame.neighbours[self.heads, Z, 0]

    @cached_property
    def feet(self) -> Ints:
        """[panel, end]"""
        return self.frame.ends[self.columns, 0]

    @cached_property
    def direction(self) -> Ints:
        return self.frame.axis[self.beams]

    @cached_property
    def positions(self) -> Ints:
        """[panel, direction]: its bay along it, and its grid line across."""
        return positions(self.frame)[self.beams]

    @cached_property
    def storey(self) -> Ints:
        return self.frame.storey[self.beams]

    @cached_property
    def length(self) -> Floats:
        return self.frame.length[self.beams]

    @cached_property
    def height(self) -> Floats:
        return self.frame.heights[self.storey]

    @cached_property
    def clamps(self) -> Bools:
        """[panel, end]: whether the joint turns with the arm. Between two walls in line, it turns with the first."""
        before = self.frame.neighbours[self.heads[:, 0], self.direction, 0]
        return np.column_stack([~np.isin(before, self.beams), np.ones(len(before), bool)])

    def standing(
        self, thickness: Floats, combinations: Sequence[Combination]
    ) -> tuple[Structure, Properties]:
        """The whole building with these walls, each of which is a group after the frame's."""
        panels, members = np.flatnonzero(thickness > 0), np.array(self.frame.members)
        members["EA"][self.columns[panels]] = 0.0
        piers = [
            Pier(
                self.frame.describe(self.beams[p]).replace("beam", "wall"),
                np.array([self.feet[p], self.heads[p]]),
                ((False, False), self.clamps[p].tolist()),
            )
            for p in panels.tolist()
        ]
        frame = with_walls(replace(self.frame, members=members), piers)
        group = np.r_[self.structure.group, len(self.properties) + frame.whole[len(members) :] - len(members)]
        properties = np.concatenate(
            [self.properties, wall_properties(thickness[panels], self.modulus, self.cracked, 0.0)]
        )
        cases = {case: loads.on(frame) for case, loads in self.structure.cases.items()}
        if self.structure.self_weight:  # a quarter of each panel hangs on each of its corners
            quarters = self.unit_weight * thickness * self.length * self.height / 4
            np.subtract.at(cases[DEAD].joint[:, Z], np.hstack([self.feet, self.heads]), quarters[:, None])
        structure = replace(self.structure, frame=frame, group=group, cases=cases)

        own = structure.own_weight_factor(self.leaning) * structure.own_weights(properties)
        leaning = replace(
            Loads.none(frame), leaning=structure.weights(structure.combined(self.leaning)) + own
        )
        weights = structure.combined(structure.seismic.weight).leaning
        cases = {case: replace(loads, leaning=0 * loads.leaning) for case, loads in cases.items()}
        cases |= {_LEANING: leaning, _MASS: replace(Loads.none(frame), leaning=weights)}
        return replace(
            structure,
            cases=cases,
            combinations=tuple(replace(c, factors=c.factors | {_LEANING: 1.0}) for c in combinations),
            seismic=replace(structure.seismic, weight=structure.seismic.weight | {_MASS: 1.0}),
            second_order=self.second_order,
            only_leaning=True,
        ), properties

    @property
    def single_cases(self) -> list[Combination]:
        """The cases of a response, as combinations."""
        units = [(1.0 - direction, float(direction)) for direction in (X, Y)]
        forces = [Combination(f"E{axis}", {}, seismic=unit) for axis, unit in zip("xy", units, strict=True)]
        torques = [
            Combination(f"the torque of E{axis}", {}, torsion=unit)
            for axis, unit in zip("xy", units, strict=True)
        ]
        return [*self.structure.combinations, *forces, *torques]

    def response_of(self, thickness: Floats, frame: Frame, whole: Floats) -> Floats:
        """[row, case], from the response [case, row] of the `frame` that `standing` gives."""
        count = len(frame.ends) * rows.MEMBER_ROWS
        walls = whole[:, :count].reshape(len(whole), -1, rows.MEMBER_ROWS)[:, frame.role == WALL]
        Mi, Mj = walls[..., rows.MOMENT], walls[..., rows.MOMENT + 1]
        panels = np.zeros((len(whole), len(thickness), 3))
        panels[:, thickness > 0] = np.stack(
            [walls[..., rows.AXIAL], (Mj - Mi) / 2, -(Mi + Mj) / self.height[thickness > 0]], -1
        )
        moved, floors = whole[:, count:].reshape(len(whole), -1, 3), []
        for on in (frame.level == level for level in range(1, frame.storeys + 1)):
            x, y = frame.points[on, :Z].T
            rigid = np.stack(
                [np.column_stack([x * 0 + 1, x * 0, -y]), np.column_stack([x * 0, x * 0 + 1, x])], axis=1
            )
            floors.append(
                np.linalg.lstsq(rigid.reshape(-1, 3), moved[:, on, :Z].reshape(len(whole), -1).T)[0]
            )
        return np.vstack([panels.reshape(len(whole), -1).T, *floors])
