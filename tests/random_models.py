"""Seeded buildings that are off the grid, with every feature of the model."""

from dataclasses import replace

import numpy as np

from frameopt.engineering.structure.assembly import assemble, with_floors
from frameopt.engineering.structure.frame import (
    BEAM,
    BRACE,
    COLUMN,
    FIXED,
    MODIFIERS,
    PINNED,
    STRONG,
    TWIST,
    WEAK,
    X,
    Z,
    new_members,
)
from frameopt.engineering.structure.loads import Loads, span_loads
from frameopt.engineering.structure.structure import PROPERTIES, Combination, Seismic, Structure
from frameopt.engineering.structure.walls import Pier, wall_properties, with_walls

GROUPS = 6  # columns, beams and braces have two each; walls come after
COMBINATIONS = (
    Combination("gravity", {"D": 1.2, "L": 1.6}, notional=(0.002, -0.003)),
    Combination("wind", {"D": 0.9, "W": 1.0}),
    Combination("earthquake", {"D": 1.0, "L": 0.5}, seismic=(-1.0, 0.3), torsion=(0.05, -0.015)),
    Combination("torque", {}, torsion=(0.0, 0.1)),
)


def random_model(seed, is_3d, **options):
    """A structure and its properties. The seed decides which floors are rigid, and whether there is a wall."""
    rng = np.random.default_rng([seed, is_3d])
    frame = _frame(rng, is_3d, has_wall=seed % 2 == 0)
    is_wall = frame.role > BRACE
    group = np.where(is_wall, GROUPS, 2 * frame.role + rng.integers(2, size=len(frame.names))[frame.whole])
    plan = (1.0, float(is_3d))
    combinations = [
        replace(c, seismic=tuple(np.multiply(c.seismic, plan)), notional=tuple(np.multiply(c.notional, plan)))
        for c in COMBINATIONS
    ]
    structure = Structure(
        frame,
        group,
        {case: _loads(rng, frame, sideways) for case, sideways in (("D", 0.03), ("L", 0.0), ("W", 1.0))},
        tuple(combinations if is_3d else (replace(c, torsion=(0.0, 0.0)) for c in combinations[:3])),
        Seismic(0.1, 1.3, {"D": 1.0, "L": 0.25}),
        self_weight=seed % 5 != 4,
        rigid_zone=rng.choice([0.0, 0.6, 1.0]),
        shear_deformation=seed % 3 != 1,
    )
    return replace(structure, **options), _properties(rng)


def _frame(rng, is_3d, has_wall):
    """Columns that lean, beams that are askew, braces to midspan, a cantilever, and a pitched roof."""
    nx, ny, nz = 4, 2 if is_3d else 1, 3
    grid = np.arange(nx * ny * nz).reshape(nz, ny, nx)
    plan = np.array([(6.0 * x, 5.0 * y) for y, x in np.ndindex(ny, nx)])
    plan = plan + rng.uniform(-0.8, 0.8, plan.shape) * [1, is_3d]
    points = [np.r_[place, z] for z in np.cumsum([-1, *rng.uniform(3, 4.5, nz - 1)]) for place in plan]
    for joint in grid[1:, :, 2:].ravel():
        points[joint] += rng.uniform(-0.4, 0.4, 3) * [1, is_3d, 0]

    points[grid[2, 0, 2]][Z] += 4e-4  # near enough to be on its level
    points[grid[1, 0, 3]][Z] -= 3e-4

    def joint_at(point):
        points.append(point)
        return len(points) - 1

    def pairs(first, second):
        return list(zip(first.ravel().tolist(), second.ravel().tolist(), strict=True))

    columns = pairs(grid[:-1], grid[1:])
    beams = pairs(grid[1:, :, :-1], grid[1:, :, 1:]) + pairs(grid[1:, :-1], grid[1:, 1:])
    middle = joint_at(0.45 * points[grid[1, -1, 1]] + 0.55 * points[grid[1, -1, 2]])
    ridge = joint_at((points[grid[2, 0, 2]] + points[grid[2, 0, 3]]) / 2 + [0, 0, 1.5])
    tip = joint_at(points[grid[1, 0, 3]] + np.array([1.5, -0.5 * is_3d, 0]))
    fixed_beams = [(grid[2, 0, 2], ridge), (grid[2, 0, 3], ridge), (grid[1, 0, 3], tip)]
    braces = [(grid[0, -1, 1], middle), (grid[0, -1, 2], middle), (grid[2, 0, 1], grid[1, -1, 2])]
    mass = joint_at(
        points[grid[2, 0, 1]] + np.array([1.0, 2.0 * is_3d, 0])
        if is_3d
        else points[grid[2, 0, 0]] - [1, 0, 0]
    )

    roles = np.repeat(
        [COLUMN, BEAM, BEAM, BRACE], [len(own) for own in (columns, beams, fixed_beams, braces)]
    )
    wholes = new_members(columns + beams + fixed_beams + braces, roles)
    _vary(rng, wholes, len(columns), len(beams), is_3d)

    held, springs = np.zeros((len(points), 6), bool), np.zeros((len(points), 6))
    for joint in grid[0].ravel():
        held[joint] = FIXED if rng.random() < 0.6 else PINNED
    held[grid[0, -1, 3]], springs[grid[0, -1, 3]] = False, rng.uniform(2e7, 2e8, 6)
    springs[grid[2, 0, 3], X] = 3e5
    frame = assemble(
        np.array(points),
        wholes,
        held=held,
        is_3d=is_3d,
        joint_names=[f"joint {joint}" for joint in range(len(points))],
        names=[f"member {whole}" for whole in range(len(wholes))],
        springs=springs,
    )
    lower = [[], [np.r_[grid[1].ravel(), middle]], [grid[1, :, :2].ravel(), grid[1, :, 2:].ravel()]]
    frame = with_floors(frame, [*lower[rng.integers(3)], np.r_[grid[2, :, :2].ravel(), mass]])
    clamps = rng.random((nz - 1, 2, 2)) < 0.5
    piers = [Pier(f"wall {z}", grid[z : z + 2, 0, :2], clamps[z].tolist()) for z in range(nz - 1)]
    return with_walls(frame, piers[: rng.integers(1, nz)]) if has_wall else frame


def _vary(rng, wholes, columns, beams, is_3d):
    """The columns keep the frame standing, so they lose no stiffness altogether."""
    count = len(wholes)
    wholes["roll"] = rng.uniform(-3, 3, count) if is_3d else np.pi / 2 * (rng.random(count) < 0.2)
    wholes["roll"] *= np.where(wholes["role"] == BEAM, rng.random(count) < 0.3, 1)
    for name in MODIFIERS:
        wholes[name] = rng.uniform(0.6, 1.4, wholes[name].shape)
    wholes["GA"] *= rng.random(count) < 0.8
    wholes["zones"] = np.where(rng.random((count, 2)) < 0.2, rng.uniform(0, 0.3, (count, 2)), np.nan)
    free = np.r_[columns : columns + beams]
    wholes["released"][free] = rng.random((beams, 2, 3)) < 0.25
    wholes["released"][-3:] = rng.random((3, 2, 3)) < 0.7
    wholes["released"][-3:-1, 1] = False  # these two hold the middle of a beam
    wholes["released"][columns - 1, 1, [STRONG, WEAK, TWIST]] = rng.random(3) < 0.5
    for (name, place), beam in zip(
        (("EA", ()), ("GJ", ()), ("EI", (STRONG,)), ("EI", (WEAK,))), free[-4:], strict=True
    ):
        wholes[name][(beam, *place)] = 0.0


def _properties(rng):
    properties = np.zeros(GROUPS, PROPERTIES)
    usual = {"EA": 2e9, "GJ": 4e5, "EI": (6e7, 2e7), "GA": (2e8, 4e8), "size": (0.4, 0.25), "weight": 900.0}
    for name, value in usual.items():
        properties[name] = value * rng.uniform(0.6, 1.5, properties[name].shape)
    properties["EI"][2 * BRACE :] /= 8
    properties["GA"][rng.integers(GROUPS)] = 0.0
    return np.concatenate([properties, wall_properties(np.array([0.15]), 25e9, 0.5, 24e3)])


def _loads(rng, frame, sideways):
    loads, own = Loads.none(frame), np.flatnonzero(frame.role <= BRACE)
    axes = np.array([sideways, sideways * frame.is_3d, 1.0])
    loads.line[:] = rng.uniform(0, 25e3, len(frame.ends)) * frame.is_beam * (1 - sideways)
    member = rng.choice(own, len(own))
    start, end = np.sort(rng.uniform(-0.1, 1.1, (2, len(member))).clip(0, 1), axis=0) * frame.length[member]
    end = np.where(rng.random(len(member)) < 0.3, start, end)
    first, last = rng.uniform(-12e3, 5e3, (2, len(member), 3)) * axes
    last = np.where((end == start)[:, None], first, last)
    bare = frame.meeting[:, 0] < 0
    loads.joint[:, :3] = rng.uniform(-2e4, 1e4, (len(bare), 3)) * axes
    heads = frame.ends[frame.is_column & (frame.storey == 0), 1]
    loads.joint[heads, 3:] = rng.uniform(-1e4, 1e4, (len(heads), 3)) * [frame.is_3d, 1, frame.is_3d]
    loads.joint[frame.ends[frame.is_column, 1], Z] -= 1e5 * (1 - sideways)
    loads.joint[bare, Z] = 0.0
    loads.leaning[:] = rng.uniform(0, 8e4, len(bare)) * (frame.level > 0) * (1 - sideways)
    return replace(loads, spans=span_loads(member, start, end, first, last))
