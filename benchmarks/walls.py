"""Wall designs a second, beside an OpenSeesPy loop. Run it on an idle machine: python benchmarks/walls.py"""

import os

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")

import sys
import time
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from measure import best_times, peak_memory_mb, print_table
from opensees_loop import OpenSeesLoop

import frameopt
from frameopt.engineering.analysis.linear.solved import solved
from frameopt.engineering.analysis.linear.solver import analyse
from frameopt.engineering.structure.walls import ARM_STIFFNESS, SHEAR_AREA, SHEAR_MODULUS

SOLVERS = [
    ("BandSPD", "RCM"),
    ("ProfileSPD", "Plain"),
    ("ProfileSPD", "AMD"),
    ("UmfPack", "Plain"),
]


class WallLoop(OpenSeesLoop):
    """The peer. It builds the frame once, swaps only the walls, and factorises once for a design.

    It solves the kernel's load cases, from joint loads worked out beforehand, and reads only the walls' forces
    and the floors' movements. It is spared beam loads, the walls' weight, P-Δ, combinations and checks.
    """

    def __init__(self, building: Any, forces: np.ndarray, solver: tuple[str, str]) -> None:
        super().__init__(building.structure, 0)
        ops, frame, self.building = self.ops, self.frame, building
        self.sections = building.properties[building.structure.group]
        bare = self.sections.copy()
        bare["EA"][building.columns] = 0.0
        self._build(bare, (solver[0], ()))
        ops.numberer(solver[1])
        self.tag = len(self.ends) + len(self.points) + frame.storeys
        self.masters = [len(self.points) + storey for storey in range(frame.storeys)]
        for direction in (0, 1):
            ops.geomTransf("Linear", self.tag + direction, *np.eye(3)[1 - direction].tolist())
        ops.uniaxialMaterial("Elastic", 1, 1.0)
        self.centres = [
            [self._centre(joints[p], p) for joints in (building.feet, building.heads)]
            for p in range(len(building.beams))
        ]
        self.elements: list[int] = []
        self._add_cases(forces)

    def _centre(self, joints: np.ndarray, panel: int) -> int:
        direction, level = int(self.building.direction[panel]), int(self.frame.level[joints[0]])
        node = self.tag + 2 * int(joints[0]) + direction
        if node not in self.ops.getNodeTags():
            self.ops.node(node, *self.frame.points[joints].mean(axis=0).tolist())
            self.ops.fix(node, *((0, 0, 0, 1 - direction, direction, 0) if level else (1,) * 6))
            if level:
                self.ops.rigidDiaphragm(3, self.masters[level - 1], node)
        return node

    def _add_cases(self, forces: np.ndarray) -> None:
        """Each case acts in a step of its own, so that no load is ever given again."""
        structure, points = self.structure, self.frame.points
        cases = [
            {joint: (0, 0, -weight, 0, 0, 0) for joint, weight in enumerate(structure.weights(loads))}
            for loads in structure.cases.values()
        ]
        arms = (points.mean(axis=0) - points[self.floors[1][0]]).tolist()
        for shape in ((1, 0, 0, 0, 0, -arms[1]), (0, 1, 0, 0, 0, arms[0]), *[(0, 0, 0, 0, 0, 1)] * 2):
            cases.append(
                {
                    master: np.multiply(shape, force)
                    for master, force in zip(self.masters, forces, strict=True)
                }
            )
        for step, case in enumerate(cases, 1):
            self.ops.timeSeries(
                "Path", 1 + step, "-dt", 1.0, "-values", *np.eye(len(cases) + 2)[step].tolist()
            )
            self.ops.pattern("Plain", step, 1 + step)
            for node, load in case.items():
                self.ops.load(node, *map(float, load))
        self.cases = len(cases)

    def _add(self, kind: str, *arguments: Any) -> int:
        self.elements.append(self.tag + len(self.elements))
        self.ops.element(kind, self.elements[-1], *arguments)
        return self.elements[-1]

    def solve(self, thickness: np.ndarray) -> np.ndarray:
        """The shear in each panel, in each case."""
        ops, b, panels = self.ops, self.building, []
        ops.reset()
        while self.elements:
            ops.remove("element", self.elements.pop())
        for p, (t, L, direction) in enumerate(
            zip(np.maximum(thickness, 1e-9).tolist(), b.length.tolist(), b.direction.tolist(), strict=True)
        ):
            E, A, I, axes = b.modulus, t * L, t * L**3 / 12, self.tag + direction
            section = (A, 1e-12, 1e-12, b.cracked * I, SHEAR_AREA * A, SHEAR_AREA * A)
            panels.append(
                self._add("ElasticTimoshenkoBeam", *self.centres[p], E, SHEAR_MODULUS * E, *section, axes)
            )
            for joint in b.heads[p].tolist() if thickness[p] else ():
                self._add(
                    "elasticBeamColumn",
                    self.centres[p][1],
                    joint,
                    0.0,
                    E,
                    1.0,
                    0.0,
                    0.0,
                    ARM_STIFFNESS * I,
                    axes,
                )
        for column in np.setdiff1d(b.columns, b.columns[thickness > 0]).tolist():
            self._add("Truss", *self.ends[column], float(self.sections["EA"][column]), 1)
        ops.algorithm("Linear", "-factorOnce")
        shears = []
        for _ in range(self.cases):
            if ops.analyze(1):
                raise RuntimeError("OpenSees did not solve")
            shears.append(
                [ops.eleForce(tag)[6 + d] for tag, d in zip(panels, b.direction.tolist(), strict=True)]
            )
            for master in self.masters:
                ops.nodeDisp(master)
        return np.array(shears)


def designs_for(problem: Any, count: int) -> np.ndarray:
    """Walls that thin and stop as they rise. No two in a row share an analysis."""
    designs = problem.space.designs(
        np.random.default_rng(1).uniform(0, problem.space.upper, (count, len(problem.space.names)))
    )
    for v, variable in enumerate(problem.spec.variables):
        stops = variable.may_stop & (np.random.default_rng(v).random(count) < 0.25)
        designs[:, v] = np.minimum(
            designs[:, v] * ~stops, designs[:, variable.below] if variable.below >= 0 else np.inf
        )
    thickness = problem.options.sections["thickness"][problem.rows(designs)]
    return designs[np.r_[True, np.diff(thickness, axis=0).any(axis=1)]]


def compare(name: str, count: int, sample: int) -> list[object]:
    start = time.perf_counter()
    problem = frameopt.load_study(name).problem()
    set_up, building, designs = (
        time.perf_counter() - start,
        problem.spec.building,
        designs_for(problem, count),
    )
    analysed = [problem.analyse(design) for design in designs[:sample]]
    assert all(evaluator.stable for evaluator in analysed)
    thicknesses, forces = [e.demands.thickness for e in analysed], analysed[0].work.forces
    along_x, case, times = (building.direction == 0) & (building.storey == 0), building.cases - 4, {}
    shear = analysed[0].work.response[2 : 3 * len(along_x) : 3, case][along_x].sum()
    for solver in SOLVERS:
        loop = WallLoop(building, forces, solver)
        loop.solve(thicknesses[1])
        apart = loop.solve(thicknesses[0])[case, along_x].sum() / shear - 1
        assert abs(apart) < 0.03, f"with {solver}, the peer solves another problem"
        (times[solver],) = best_times(partial(loop.solve, thicknesses[0]), rounds=2)
    solver = min(times, key=times.__getitem__)
    loop = WallLoop(building, forces, solver)

    whole = solved(*building.standing(thicknesses[0], building.single_cases))[0]
    one, two, peer, uncondensed = best_times(
        lambda: problem.evaluate(designs, threads=1),
        lambda: problem.evaluate(designs, threads=2),
        lambda: [loop.solve(thickness) for thickness in thicknesses],
        lambda: analyse(whole.model, whole.properties, whole.work),
        rounds=5,
    )
    ours, theirs = len(designs) / one, sample / peer
    speeds = [
        f"{ours:,.0f}",
        f"{theirs:,.1f} ({', '.join(solver)})",
        f"{ours / theirs:.0f}×",
        f"{one / two:.2f}×",
        f"{1 / uncondensed:,.0f}",
    ]
    return [f"`{name}`", len(building.frame.axis), len(building.beams), f"{set_up:.1f} s", *speeds]


def against_shells() -> None:
    """Uncracked walls 300 mm thick, under the seismic load. Each figure is the wide column's over the shell's, less 1."""
    sys.path.append(str(Path(__file__).parents[1] / "tests"))
    import wall_shells

    problem = frameopt.load_study("walls-7-storey", {"analysis.wall_stiffness": 1}).problem()
    building, rows = problem.spec.building, []
    design = np.array([np.searchsorted(own, 0.3) for own in problem.options.thicknesses])

    def measures(response: np.ndarray | None) -> np.ndarray:
        evaluator, base = problem.analyse(design), building.storey == 0
        if response is not None:
            evaluator.recheck(problem.rows(design)[0], response)
        _, M, V = (
            evaluator.work.response[: 3 * len(base), building.cases - 4 : building.cases - 2]
            .reshape(-1, 3, 2)[base]
            .transpose(1, 0, 2)
        )
        foot = M + V * building.height[0] / 2
        return np.array(
            [*evaluator.demands.storeys.max(axis=(0, 1))[:2], np.abs(V).max(), np.abs(foot).max()]
        )

    for across, up in ((4, 2), (8, 4)):
        shells = wall_shells.analyse(building, np.full(len(building.beams), 0.3), across, up)
        rows.append(
            [f"{across} × {up}", *(f"{value:+.1%}" for value in measures(None) / measures(shells) - 1)]
        )
    print_table(
        ["Shells in a panel", "Largest drift", "Torsion ratio", "Wall's base shear", "Wall's base moment"],
        rows,
    )


def main() -> None:
    frameopt.load_study("walls-7-storey").problem()  # compiles
    headings = [
        "Study",
        "Members",
        "Panels",
        "Set-up",
        "Kernel",
        "OpenSeesPy",
        "Ratio",
        "Two threads over one",
        "Not condensed",
    ]
    print_table(headings, [compare("walls-7-storey", 5000, 8), compare("walls-20-storey", 400, 4)])
    print(f"Peak memory {peak_memory_mb():.0f} MB, with the peer\n", flush=True)
    against_shells()


if __name__ == "__main__":
    main()
