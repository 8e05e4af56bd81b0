"""Ways round what takes long, for the tests that are about something else."""

import os
import shutil
from collections import defaultdict
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path

import certifi
import platformdirs
from numba.core.caching import UserProvidedCacheLocator

import frameopt
from frameopt.engineering.analysis.opensees.isolation import Child
from frameopt.flows.environment import prepared
from frameopt.flows.server import Server
from frameopt.tasks.conclusion import conclude


def leave_out_prefect(monkeypatch):
    """Runs take their steps in order, with no flow and no server. Prefect decides nothing about a step."""
    with prepared():
        from frameopt.flows.stages import Run

    def in_order(job, server, executor, on_progress):
        run, statuses = Run(job, executor, on_progress), []
        for stage in job.stages():
            status = job.status(stage)
            for step in stage.steps:
                run.update(step, lambda _: None)
            job.history.record(stage.name, stage.inputs)
            statuses.append(replace(status, state="computed") if status.state == "stale" else status)
        return conclude(job, statuses)

    monkeypatch.setattr("frameopt.flows.study_flow.run_flow", in_order)
    monkeypatch.setattr("frameopt.api.running.server_that_is_up", lambda *_, **__: Server("unused"))


def trust_one_certificate(folder):
    """Each of a run's many Prefect clients loads all that are trusted, although no test uses TLS."""
    end = "-----END CERTIFICATE-----"
    (folder / "trusted.pem").write_text(f"{certifi.contents().partition(end)[0]}{end}\n")
    os.environ["SSL_CERT_FILE"] = str(folder / "trusted.pem")


@contextmanager
def reusing_children(monkeypatch):
    """A process for OpenSees that has left its `with` block alive and without error serves the next one too.

    That holds within this process and one PYTHONPATH. Commands that run as processes start their own.
    """
    idle, start = defaultdict(list), Child.__init__

    def take(child):
        child.path = os.environ.get("PYTHONPATH")
        with suppress(IndexError):
            return vars(child).update(vars(idle[child.path].pop()))
        return start(child)

    def leave(child, kind, *_):
        if kind is None and child._process.poll() is None:
            idle[child.path].append(child)
        else:
            child.close()

    monkeypatch.setattr(Child, "__init__", take)
    monkeypatch.setattr(Child, "__exit__", leave)
    yield
    for children in idle.values():
        for child in children:
            child.close()


def lend_kernels(package, cache, but=()):
    """Puts the kernels that are compiled so far in `cache`, for a copy of frameopt in the folder `package`.

    Numba files a kernel under the path of its source, so the copy would compile them all again. They stay
    under the hash of their source, and serve only a copy that has the same. `but` holds patterns of names.
    """
    ours = Path(os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("frameopt"))
    root, place = Path(frameopt.__file__).parent, UserProvidedCacheLocator.get_suitable_cache_subpath
    for source in root.glob("engineering/**/__init__.py"):
        for folder in ours.glob(f"*/{place(source)}"):
            lent = cache / folder.parent.name / place(package / source.relative_to(root))
            shutil.copytree(folder, lent, ignore=shutil.ignore_patterns("*.partial", *but))
