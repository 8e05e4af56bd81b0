"""The fibre kernel beside OpenSeesPy. Run it on an idle machine: python benchmarks/performance.py [--experiment]

With --experiment it times the whole experiment of Badamaki and Zakian (2020) instead.
"""

import os

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")

import argparse
import contextlib
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from measure import peak_memory_mb, print_table

import frameopt
from frameopt.engineering.analysis.history import description as d
from frameopt.engineering.analysis.history.history import LoadedFrame
from frameopt.engineering.analysis.opensees import fibre
from frameopt.engineering.analysis.opensees.library import opensees
from frameopt.engineering.kernels.threads import core_count

# A study, a design, and a factor on the motions of its last level that makes the design yield well.
CASES = (
    ("portal-io", {"C1": "I 120x120x10x4", "B1": "I 450x100x10x4"}, 2.0),
    ("three-storey", {"C1": "W14X43", "C2": "W12X26", "B1": "W16X31", "B2": "W14X26"}, 1.0),
)
RECORDS = 3
SOLVERS = [
    (system, algorithm)
    for system in ("ProfileSPD", "BandGeneral")
    for algorithm in ("Newton", "ModifiedNewton", "KrylovNewton")
]


class Peer(fibre.Model):
    """The verifying model with a choice of solver. It records nothing, although the kernel finds every peak."""

    def __init__(self, description: Any, sections: Any, solver: tuple[str, str]) -> None:
        super().__init__(description, sections)
        self.solver = solver

    def set_up(self, kind: str, iterations: int, *integrator: Any) -> None:
        super().set_up(kind, iterations, *integrator)
        if kind == "Transient":
            self.ops.system(self.solver[0])
            self.ops.algorithm(self.solver[1])


def cpu_times(*works: Callable[[], object], rounds: int) -> list[float]:
    """The least CPU time of each, so that waiting for a core does not count against the longer work."""
    times = np.empty((rounds, len(works)))
    for turn, index in np.ndindex(times.shape):
        start = time.process_time()
        works[index]()
        times[turn, index] = time.process_time() - start
    return times.min(axis=0).tolist()


def on_opensees(problem: Any, sections: Any, motions: list[d.Motion], solver: tuple[str, str]) -> None:
    for motion in motions:
        peer = Peer(problem.description, sections, solver)
        assert peer.follow(motion, peer.apply_gravity())
        assert round(peer.ops.getTime() / motion.dt) == motion.steps


def on_kernel(problem: Any, sections: Any, motions: list[d.Motion]) -> list[d.Response]:
    """Like the peer, it builds the frame and applies gravity for each record."""
    return [LoadedFrame(problem.layout, sections).respond(motion) for motion in motions]


def strong_part(motion: d.Motion) -> d.Motion:
    """From 5% to 75% of the Arias intensity, where the frame yields most often."""
    arias = np.cumsum(motion.acceleration**2)
    start, end = np.searchsorted(arias, [0.05 * arias[-1], 0.75 * arias[-1]])
    return d.Motion(motion.name, motion.dt, motion.acceleration[start:end].copy())


def compare(name: str, design: dict[str, str], factor: float) -> list[list[object]]:
    problem: Any = frameopt.load_study(name).problem()
    sections = problem.sections(problem.variables.shapes(problem.encode(design))[0])
    whole = [d.Motion(m.name, m.dt, factor * m.acceleration) for m in problem.suites[-1].motions[:RECORDS]]
    strong = list(map(strong_part, whole))
    tries = cpu_times(*(partial(on_opensees, problem, sections, strong[:1], s) for s in SOLVERS), rounds=2)
    solver, rows = SOLVERS[int(np.argmin(tries))], []
    for part, motions in (("whole records", whole), ("strong parts", strong)):
        responses, steps = on_kernel(problem, sections, motions), sum(motion.steps for motion in motions)
        assert not any(response.failure for response in responses)
        reference = fibre.analyse(problem.description, sections, motions[0]).peaks.max(axis=0)
        apart = np.abs(responses[0].peaks.max(axis=0) - reference)[d.DRIFT] / reference[d.DRIFT]
        works = (
            partial(on_kernel, problem, sections, motions),
            partial(on_opensees, problem, sections, motions, solver),
        )
        ours, theirs = cpu_times(*works, rounds=3)
        rotation = np.mean([response.peaks[:, d.ROTATION].max() for response in responses])
        times = [f"{1e6 * ours / steps:.2f} µs", f"{1e6 * theirs / steps:.0f} µs ({', '.join(solver)})"]
        rows.append(
            [
                f"`{name}`, {part}",
                f"{steps:,}",
                f"{rotation:.3f}",
                *times,
                f"{theirs / ours:.0f}×",
                f"{apart:.4%}",
            ]
        )
    return rows


def tree_memory_mb(process: int) -> float:
    """Of a process and all its descendants, with shared pages counted once. It needs Linux."""
    total, folder = 0.0, Path("/proc", str(process))
    with contextlib.suppress(OSError):
        lines = (folder / "smaps_rollup").read_text().splitlines()
        total += sum(int(line.split()[1]) for line in lines if line.startswith("Pss:")) / 1e3
        for children in folder.glob("task/*/children"):
            total += sum(tree_memory_mb(int(child)) for child in children.read_text().split())
    return total


def run_command(name: str, workspace: str, *options: str) -> tuple[float, float, Any]:
    """The seconds, the peak megabytes and the JSON of `frameopt run`."""
    command = [sys.executable, "-m", "frameopt", "run", name, "--workspace", workspace, "--json", *options]
    with tempfile.TemporaryFile() as output:
        start, memory = time.perf_counter(), 0.0
        process = subprocess.Popen(command, stdout=output)
        while process.poll() is None:
            memory = max(memory, tree_memory_mb(process.pid))
            time.sleep(0.5)
        assert process.returncode == 0, f"`frameopt run {name}` ended with code {process.returncode}"
        output.seek(0)
        return time.perf_counter() - start, memory, json.load(output)


def experiment(name: str = "portal-io-published") -> None:
    """20 runs of 400 designs under 11 records, from an empty workspace, with Prefect's server."""
    with tempfile.TemporaryDirectory() as workspace:
        seconds, memory, fields = run_command(name, workspace)
    analysed, best = sum(run["analyses"] for run in fields["runs"]), fields["best"]["objective"]["value"]
    cpu = os.times().children_user + os.times().children_system
    row = [
        f"`{name}`",
        f"{seconds:.0f} s",
        f"{cpu:.0f} s",
        f"{memory:.0f} MB",
        f"{analysed:,}",
        f"{best:.2f} kg",
    ]
    print_table(["Study", "Time", "CPU time", "Memory, all processes", "Designs evaluated", "Best"], [row])
    print(
        f"Runs: {fields['algorithms']}\n{fields['best']['design']}: {fields['best']['verification']}\n",
        flush=True,
    )

    problem: Any = frameopt.load_study(name).problem()
    designs = np.random.default_rng(1).uniform(problem.space.lower, problem.space.upper, (8000, 8))
    start, cpu = time.perf_counter(), time.process_time()
    with ThreadPoolExecutor(core_count()) as pool:
        shake = partial(count_finished, problem)
        finished = sum(pool.map(shake, problem.variables.shapes(designs)))
    print(f"With nothing skipped, 8,000 random designs: {finished:,} whole time histories", end=" ")
    print(
        f"in {time.perf_counter() - start:.0f} s, {time.process_time() - cpu:.0f} s of CPU and {peak_memory_mb():.0f} MB"
    )


def count_finished(problem: Any, shapes: Any) -> int:
    loaded = LoadedFrame(problem.layout, problem.sections(shapes))
    return sum(loaded.respond(motion).failure is None for motion in problem.suites[0].motions)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--experiment", action="store_true", help="time the paper's whole experiment")
    if parser.parse_args().experiment:
        experiment()
        return
    opensees().logFile(os.devnull, "-noEcho")
    headings = [
        "Case",
        "Steps",
        "Plastic rotation",
        "Kernel, a step",
        "OpenSeesPy, a step",
        "Ratio",
        "Drift apart",
    ]
    print_table(headings, [row for case in CASES for row in compare(*case)])


if __name__ == "__main__":
    main()
