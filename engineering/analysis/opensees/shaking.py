"""Shakes a 2D frame of fibre elements in OpenSees, from plain tables.

Exported scripts hold a copy of all that follows this docstring, so it uses nothing but Python's own library.
"""

import math
import os
from collections.abc import Sequence
from typing import Any, NamedTuple

BEAM, COLUMN = 1, 2


class Settings(NamedTuple):
    E: float
    fy: float
    hardening: float
    damping: float  # Rayleigh's, on the mass and the initial stiffness, in the first two modes
    p_delta: bool
    collapse_drift: float
    give_up: float  # times that drift
    points: int  # Gauss-Lobatto sections along a member
    tolerance: float
    iterations: int
    gravity_steps: int
    gravity_iterations: int
    cut: int  # a step that fails is cut in so many parts, again and again
    finest: int  # the most parts of a step


class Tables(NamedTuple):
    joints: dict[int, Sequence[float]]  # x, z, mass
    fixed: dict[int, Sequence[int]]  # 1 for each of x, z and the turn that is held
    floors: list[list[int]]  # joints that sway as one
    members: dict[int, tuple[int, int, int, float]]  # joint i, joint j, group, downward load for a metre
    columns: dict[int, float]  # the weight that leans on each member that is one
    fibres: dict[int, list[Sequence[float]]]  # of each group: height and area, mirrored below the centroid
    settings: Settings


class ShakenFrame:
    """`largest` holds each column's largest drift ratio at any time that it was looked at."""

    def __init__(self, ops: Any, tables: Tables) -> None:
        self.ops, self.tables, self.settings = ops, tables, tables.settings
        self.largest = dict.fromkeys(tables.columns, 0.0)
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        for joint, (x, z, mass) in tables.joints.items():
            ops.node(joint, x, z, "-mass", mass, 0.0, 0.0)
        for joint, held in tables.fixed.items():
            ops.fix(joint, *held)
        for first, *others in tables.floors:
            for joint in others:
                ops.equalDOF(first, joint, 1)
        self.add_members()
        if self.settings.p_delta and any(tables.columns.values()):
            self.add_leaning_loads()

    def length(self, member: int) -> float:
        return math.dist(*(self.tables.joints[joint][:2] for joint in self.tables.members[member][:2]))

    def add_members(self) -> None:
        ops, settings = self.ops, self.settings
        ops.uniaxialMaterial("Steel01", 1, settings.fy, settings.E, settings.hardening)
        for group, fibres in self.tables.fibres.items():
            ops.section("Fiber", group)
            for height, area in fibres:
                ops.fiber(height, 0.0, area, 1)
                ops.fiber(-height, 0.0, area, 1)
            ops.beamIntegration("Lobatto", group, group, settings.points)
        ops.geomTransf("Linear", BEAM)
        ops.geomTransf("PDelta" if settings.p_delta else "Linear", COLUMN)
        for member, (i, j, group, _) in self.tables.members.items():
            kind = COLUMN if member in self.tables.columns else BEAM
            ops.element("forceBeamColumn", member, i, j, kind, group, "-iter", 20, 1e-8)

    def add_leaning_loads(self) -> None:
        """A weight P that leans on a column of height h is an undamped spring of -P/h between its ends."""
        ops, members = self.ops, self.tables.members
        ops.logFile(os.devnull, "-noEcho")  # OpenSees would warn that each spring has a length
        for tag, (column, weight) in enumerate(self.tables.columns.items(), len(members) + 2):
            ops.uniaxialMaterial("Elastic", tag, -weight / self.length(column))
            ops.element("zeroLength", tag, *members[column][:2], "-mat", tag, "-dir", 1)
        ops.logFile(os.devnull)

    def apply_gravity(self) -> list[float]:
        """The periods of the sway modes under it, or none if the frame cannot stand."""
        ops, settings = self.ops, self.settings
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        for member, (i, j, _, load) in self.tables.members.items():
            if load and member in self.tables.columns:
                for joint in (i, j):
                    ops.load(joint, 0.0, -load * self.length(member) / 2, 0.0)
            elif load:
                ops.eleLoad("-ele", member, "-type", "-beamUniform", -load)
        self.set_up("Static", settings.gravity_iterations, "LoadControl", 1 / settings.gravity_steps)
        if ops.analyze(settings.gravity_steps) != 0 or not self.drifts_within(settings.collapse_drift):
            return []
        ops.loadConst("-time", 0.0)
        squares = ops.eigen("-fullGenLapack", len({z for _, z, _ in self.tables.joints.values()}) - 1)
        return [2 * math.pi / math.sqrt(square) for square in squares] if min(squares) > 0 else []

    def shake(
        self, ground: list[float], dt: float, periods: list[float], parts: int = 1, between_looks: int = 1
    ) -> bool:
        """Steps to the end of the motion, or until it is well past a collapse. False if a step does not converge.

        Each step of the ground's acceleration is taken in so many `parts`.
        """
        ops, settings, steps, step = self.ops, self.settings, (len(ground) - 1) * parts, dt / parts
        first, second = 2 * math.pi / periods[0], 2 * math.pi / periods[:2][-1]
        on_stiffness = 2 * settings.damping / (first + second)
        ops.rayleigh(on_stiffness * first * second, 0.0, on_stiffness, 0.0)
        ops.timeSeries("Path", 2, "-dt", dt, "-values", *ground, "-useLast")
        ops.pattern("UniformExcitation", 2, 1, "-accel", 2)
        self.set_up("Transient", settings.iterations, "Newmark", 0.5, 0.25)
        limit = settings.give_up * settings.collapse_drift
        while self.drifts_within(limit) and (left := steps - round(ops.getTime() / step)) > 0:
            if ops.analyze(min(left, between_looks), step) != 0 and not self.cut_step(step):
                return False
        return True

    def set_up(self, kind: str, iterations: int, *integrator: str | float) -> None:
        ops = self.ops
        ops.wipeAnalysis()
        ops.constraints("Plain")
        ops.numberer("RCM")
        ops.system("ProfileSPD")
        ops.test("NormDispIncr", self.settings.tolerance, iterations)
        ops.algorithm("Newton")
        ops.integrator(*integrator)
        ops.analysis(kind)

    def cut_step(self, dt: float) -> bool:
        cut, finest = self.settings.cut, self.settings.finest
        done, size = 0, finest // cut
        while done < finest and size:
            if self.ops.analyze(1, dt * size / finest) == 0:
                done += size
            else:
                size //= cut
        return done == finest

    def drifts_within(self, limit: float) -> bool:
        is_within = True
        for column in self.tables.columns:
            i, j, *_ = self.tables.members[column]
            drift = abs(self.ops.nodeDisp(j, 1) - self.ops.nodeDisp(i, 1)) / self.length(column)
            self.largest[column] = max(self.largest[column], drift)
            is_within &= drift <= limit
        return is_within
