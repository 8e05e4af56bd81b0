"""Runs a study many times, each killed at another point and then run again. Prints each outcome as JSON.

Everything is imported and compiled once, and each run is a fork. A point is any change to the workspace, or
any analysis of a population. Usage: killer.py FOLDER KILLS
"""

import gc
import json
import os
import signal
import sys
from pathlib import Path

import numpy as np
import pytest
from shortcuts import leave_out_prefect

import frameopt
from frameopt.engineering.problems.steel.problem import SteelFrame
from frameopt.flows.environment import prepared

folder, kills = Path(sys.argv[1]), int(sys.argv[2])
search = {"algorithms": ["pso", "auto"], "runs": 1, "population": 8, "iterations": 12, "analyses": 60}
study = frameopt.load_study("steel-2x2", {"search": search, "name": "killed"})
with pytest.MonkeyPatch.context() as patch:
    leave_out_prefect(patch)  # whose threads would not survive a fork
    frameopt.run(study, workspace=folder / "warming")
with prepared():
    engines = ("prefect.flow_engine", "prefect.task_engine", "prefect.utilities.visualization")
    for module in (*engines, "anyio._backends._asyncio", "fastapi", "pydantic.v1"):
        __import__(module)
gc.freeze()


def forked(workspace, fatal):
    """The outcome and the kinds of its points, or None if the run was killed at the point `fatal`."""
    reader, writer = os.pipe()
    if child := os.fork():
        os.close(writer)
        with os.fdopen(reader) as pipe:
            reply = pipe.read()
        assert os.waitpid(child, 0)[1] in (0, signal.SIGKILL)
        return json.loads(reply or "null")
    points, evaluate = [], SteelFrame.evaluate

    def reach(kind):
        points.append(kind)
        if len(points) > fatal:
            os.kill(os.getpid(), signal.SIGKILL)

    def watch(event, arguments):
        writes = event in ("os.rename", "os.mkdir") or (event == "open" and "w" in str(arguments[1]))
        if writes and str(arguments[0]).startswith(str(workspace)):
            reach("write")

    sys.addaudithook(watch)
    SteelFrame.evaluate = lambda *arguments: reach("analysis") or evaluate(*arguments)
    fields = frameopt.run(study, workspace=workspace).to_json()
    with os.fdopen(writer, "w") as pipe:
        json.dump([fields, points], pipe)
    os._exit(0)


unbroken, points = forked(folder / "unbroken", np.inf)
outcomes = []
for fatal in sorted(np.random.default_rng(8).choice(len(points) - 5, kills, replace=False).tolist()):
    killed = forked(folder / f"at-{fatal}", fatal) is None
    outcomes.append(
        {"killed": killed, "at": points[fatal], "rerun": forked(folder / f"at-{fatal}", np.inf)[0]}
    )
print(json.dumps({"unbroken": unbroken, "outcomes": outcomes}))
