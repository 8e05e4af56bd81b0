"""The flows that deployments start, one for each kind of study, each run in a process of its own."""

import gc
import os
import threading
import time
import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from prefect import State, flow, get_client
from prefect.logging import get_run_logger
from prefect.runtime import flow_run

from ..catalogs.store import Catalog
from ..catalogs.workspace import Workspace
from ..engineering.errors import InputWarning
from ..engineering.kernels.threads import using_cores
from ..inputs.overrides import parse_override
from ..inputs.study import naming
from ..tasks.kinds import KINDS, load_study
from ..tasks.survey import Job
from .ending import final_state
from .executors import executor_for
from .liveness import OWN_SERVER, live_run
from .stages import Run

SERVER_VARIABLE = "FRAMEOPT_SCHEDULE_SERVER"

_until_exit = ExitStack()


def attribute_of(kind: str) -> str:
    return kind.replace("-", "_")


@contextmanager
def _logging_warnings() -> Iterator[None]:
    """Nobody reads a scheduled run's terminal, so each warning about its input goes to its log, once."""
    logger, seen = get_run_logger(), set[str]()

    def log(message: Warning | str, category: type[Warning], *_: object, **__: object) -> None:
        if issubclass(category, InputWarning) and str(message) not in seen:
            seen.add(str(message))
            logger.warning("%s", message)

    with warnings.catch_warnings(action="always", category=InputWarning):
        warnings.showwarning = log
        yield


def _flow_of(kind: str) -> Any:
    @_logging_warnings()
    def run_study(
        study: str,
        workspace: str,
        overrides: list[str] | None = None,
        stage: str | None = None,
        force: bool = False,
        workers: int | None = None,
        scheduler: str | None = None,
        strict: bool = False,
    ) -> State:
        """Reads the study and its files afresh, and runs what is out of date.

        Args:
            study: The study's file.
            workspace: The folder that holds the results.
            overrides: Study values to set, each like search.runs=3.
            stage: Stop after this stage.
            force: Recompute that stage, or all of them.
            workers: The number of cores to use.
            scheduler: The address of a Dask cluster.
            strict: Fail also for a caution, or for an omitted requirement that the design fails.
        """
        gc.freeze()  # what Prefect has imported lasts to the end of this process
        gc.set_threshold(100_000)
        threading.Thread(target=_end_with_parent, args=(os.getppid(),), daemon=True).start()
        space, identifier = Workspace.open(workspace), flow_run.get_id()
        # The lock is kept until the process ends, which is after Prefect has recorded the run's last state.
        tag = _until_exit.enter_context(live_run(space, os.environ.get(SERVER_VARIABLE, OWN_SERVER)))
        with get_client(sync_client=True) as client:
            update: Any = client.update_flow_run
            update(identifier, tags=[*flow_run.get_tags(), tag])
            loaded = load_study(study, dict(map(parse_override, overrides or [])))
            update(identifier, name=loaded.name)
        with naming(study), using_cores(workers), executor_for(scheduler) as executor:
            run = Run(Job(loaded, Catalog(space), stage, force), executor, lambda *_: None)
            try:
                return final_state(loaded, run.perform(), strict)
            finally:
                run.wait_until_recorded()

    run_study.__name__ = run_study.__qualname__ = attribute_of(kind)
    return flow(name=kind, persist_result=False, retries=0)(run_study)


def _end_with_parent(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(0.5)
    os._exit(1)


FLOWS = {kind: _flow_of(kind) for kind in KINDS}
globals().update({attribute_of(kind): own for kind, own in FLOWS.items()})
