"""Runs an elastic frame in OpenSees, from plain tables.

Exported scripts hold a copy of all that follows this docstring, so it uses nothing but Python's own library.
"""

import math
import os
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

RIGID, FREE = 1e30, 1e-12  # stiffnesses that stand for infinity and zero
FORCES = ("N", "Mz", "My", "T")
BAND = "BandSPD"  # the only solver that refuses a frame that has buckled
SPARSE = "UmfPack"  # far quicker where members are divided
Numbers = Sequence[float]


class Kind(NamedTuple):
    """What elements have in common. One bends about its own z under a load along its own y."""

    group: int
    stiffness: Numbers  # EA, EIz, EIy, GJ, GAy, GAz
    z: Numbers  # its own z axis
    rigid: Numbers  # the share of its length at each end that does not bend or shear
    released: Sequence[str]  # at each end, such as "Mz My"
    sways: bool  # whether its axial force acts through the turn of its chord, in P-Delta


class Tables(NamedTuple):
    nodes: dict[int, Numbers]  # x, y, z
    fixed: dict[int, Sequence[int]]  # 1 for each of x, y, z, rx, ry, rz that is held
    springs: list[tuple[int, int, int, Numbers, float]]  # node i, node j, 1 along or 4 about, axis, stiffness
    floors: dict[int, list[int]]  # the nodes that follow each master in plan
    kinds: dict[int, Kind]
    elements: dict[int, Sequence[int]]  # node i, node j, kind
    lines: list[tuple[int, int, float]]  # foot, head and height of each column or wall, from floor to floor
    loads: dict[str, list[tuple[Numbers, list[int]]]]  # of each case: Fx, Fy, Fz, Mx, My, Mz, and their nodes
    leaning: dict[str, dict[int, float]]  # of each case: the weight that leans on each line, by its place
    solver: str


def build(ops: Any, tables: Tables) -> None:
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for node, point in tables.nodes.items():
        ops.node(node, *point)
    for node, held in tables.fixed.items():
        ops.fix(node, *held)
    for master, nodes in tables.floors.items():
        for node in nodes:  # OpenSees would leave out a node that is not exactly level with the master
            ops.setNodeCoord(node, 3, tables.nodes[master][2])
            ops.rigidDiaphragm(3, master, node)
            ops.setNodeCoord(node, 3, tables.nodes[node][2])
    for tag, kind in tables.kinds.items():
        add_kind(ops, tag, kind)
    for element, (i, j, kind) in tables.elements.items():
        ops.element("forceBeamColumn", element, i, j, kind, kind, "-iter", 10, 1e-4)
    add_springs(ops, tables)
    if all(all(tables.fixed.get(node, [0])) for node in tables.nodes):
        add_idle_spring(ops, max(tables.nodes) + 1)
    ops.timeSeries("Constant", 1)
    ops.constraints("Transformation")
    ops.numberer("Plain")  # the nodes are already in an order that keeps the band narrow
    ops.system(tables.solver)
    ops.test("NormDispIncr", 1e-8, 100)
    ops.integrator("LoadControl", 0.0)
    ops.algorithm("Linear")
    ops.analysis("Static")


def add_idle_spring(ops: Any, node: int) -> None:
    """OpenSees cannot solve a frame in which nothing can move."""
    for own, held in ((node, 1), (node + 1, 0)):
        ops.node(own, 0.0, 0.0, 0.0)
        ops.fix(own, held, 1, 1, 1, 1, 1)
    ops.uniaxialMaterial("Elastic", 0, 1.0)
    ops.element("zeroLength", 0, node, node + 1, "-mat", 0, "-dir", 1)


def add_kind(ops: Any, tag: int, kind: Kind) -> None:
    """Two Gauss points between the rigid ends integrate the flexibility exactly. A release is a limp section."""
    EA, EIz, EIy, GJ, GAy, GAz = kind.stiffness
    share = 1 - sum(kind.rigid)
    middle, offset = kind.rigid[0] + share / 2, share / math.sqrt(12)
    add_section(ops, 3 * tag, EA * share, EIz, EIy, GJ * share, GAy, GAz)  # all of it stretches and twists
    points = [(3 * tag, middle - offset, share / 2), (3 * tag, middle + offset, share / 2)]
    for end, released in enumerate(kind.released):
        if released:
            hinge = [FREE if force in released.split() else RIGID for force in FORCES]
            add_section(ops, 3 * tag + 1 + end, *hinge, RIGID, RIGID)
            points.append((3 * tag + 1 + end, float(end), 1.0))
    sections, places, weights = zip(*points, strict=True)
    ops.beamIntegration("UserDefined", tag, len(points), *sections, *places, *weights)
    ops.geomTransf("PDelta" if kind.sways else "Linear", tag, *kind.z)


def add_section(ops: Any, tag: int, *stiffness: float) -> None:
    EA, EIz, EIy, GJ, GAy, GAz = stiffness
    ops.section("Elastic", tag, 1.0, EA, EIz, EIy, 1.0, GJ, GAy / EA, GAz / EA)


def add_springs(ops: Any, tables: Tables) -> None:
    """Those of the table; and across each line that a weight leans on, one that `lean` makes negative."""
    ops.logFile(os.devnull, "-noEcho")  # OpenSees would warn of each spring that has a length
    for tag, (i, j, freedom, axis, stiffness) in enumerate(tables.springs, len(tables.elements) + 1):
        other = (0.0, 0.0, 1.0) if abs(axis[2]) < 0.5 else (1.0, 0.0, 0.0)
        ops.uniaxialMaterial("Elastic", tag, stiffness)
        ops.element("zeroLength", tag, i, j, "-mat", tag, "-dir", freedom, "-orient", *axis, *other)
    for line, tag in leaning_springs(tables).items():
        ops.uniaxialMaterial("Elastic", tag, 0.0)
        ops.element("zeroLength", tag, *tables.lines[line][:2], "-mat", tag, tag, "-dir", 1, 2)
    ops.logFile(os.devnull)


def leaning_springs(tables: Tables) -> dict[int, int]:
    first = len(tables.elements) + len(tables.springs) + 1
    return {line: first + line for weights in tables.leaning.values() for line in weights}


def lean(tables: Tables, factors: dict[str, float]) -> dict[int, float]:
    """The stiffness of each leaning spring. A weight P that leans on a line of height h takes P/h from it."""
    springs = leaning_springs(tables)
    stiffness = dict.fromkeys(springs.values(), 0.0)
    for case, factor in factors.items():
        for line, weight in tables.leaning.get(case, {}).items():
            stiffness[springs[line]] -= factor * weight / tables.lines[line][2]
    return stiffness


def solve_each(ops: Any, tables: Tables, combinations: Sequence[dict[str, float]]) -> Iterator[bool]:
    """Says whether each combination finds equilibrium, and leaves OpenSees in that state until the next.

    Each takes one step from rest, since a second step would first jolt the supported nodes of a rigid floor.
    """
    sways, last = any(kind.sways for kind in tables.kinds.values()), None
    if sways:
        ops.algorithm("Newton")
    for factors in combinations:
        if (springs := lean(tables, factors)) != last:
            for tag, stiffness in springs.items():
                ops.setParameter("-val", stiffness, "-ele", tag, "E")
            if not sways:
                ops.algorithm("Linear", "-factorOnce")
            last = springs
        for pattern, (case, factor) in enumerate(factors.items()):
            ops.pattern("Plain", pattern, 1, "-fact", factor)
            for forces, nodes in tables.loads.get(case, []):
                for node in nodes:
                    ops.load(node, *forces)
        yield ops.analyze(1) == 0
        for pattern in range(len(factors)):
            ops.remove("loadPattern", pattern)
        ops.reset()
