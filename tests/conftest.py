import gc
import json
import os
import shutil
from contextlib import ExitStack, nullcontext
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
import shared_server
from shortcuts import leave_out_prefect, reusing_children, trust_one_certificate
from typer.testing import CliRunner

from frameopt.cli.app import app
from frameopt.engineering.analysis.opensees.isolation import Child
from frameopt.engineering.analysis.opensees.library import opensees

opensees()  # libdenavit imports OpenSeesPy, but cannot load its libraries

# With three workers, each begins at one third of the tests, and an idle one takes over the end of another's.
# So the long tests lead the thirds, and each third begins with other kernels to compile.
LEADING = (
    (
        "test_first_run_second_run_and_a_corrected_clause",
        "test_every_rerun_after_a_kill_equals_the_unbroken_run",
        "test_ctrl_c_and_kill_9_leave_no_process_and_the_same_numbers",
        "test_the_tutorial",
    ),
    (
        "test_a_run_shares_its_motions_and_reuses_them_until_the_spectrum_changes",
        "test_bundled_studies_cost_no_more_than_the_published_design_that_passes",
        "test_four_runs_at_once_on_a_fresh_workspace",
        "test_the_readme",
    ),
    (
        "test_seven_storeys",
        "test_the_bundled_study_by_an_independent_spectrum",
        "test_a_schedule_fires_and_reruns_only_what_changed",
        "test_a_cluster_gives_the_local_results_although_a_worker_dies",
        "test_the_dashboard_shows_earlier_runs",
    ),
)


def pytest_collection_modifyitems(items):
    ordered = [item for item in items if not any(item.originalname in names for names in LEADING)]
    for part, names in enumerate(LEADING):
        start = len(items) * part // len(LEADING)
        ordered[start:start] = [item for name in names for item in items if item.originalname == name]
    items[:] = ordered


def pytest_collection_finish():
    """The libraries' objects last to the end, so the garbage collector need not search them again and again."""
    gc.freeze()
    gc.set_threshold(50_000)


def pytest_configure(config):
    """Workers inherit the variables, and with them one server. That starts while they collect their tests."""
    if hasattr(config, "workerinput"):
        return
    stack = ExitStack()
    config.add_cleanup(stack.close)
    folder = Path(stack.enter_context(TemporaryDirectory(prefix="frameopt-tests-")))
    for name in [name for name in os.environ if name.startswith("PREFECT_")]:
        del os.environ[name]
    os.environ.update(PREFECT_HOME=str(folder / "profile"), DO_NOT_TRACK="1", TESTS_SHARE=str(folder))
    trust_one_certificate(folder)
    if config.getoption("numprocesses", None):
        stack.enter_context(shared_server.started(folder))


@pytest.fixture(autouse=True)
def workspace(tmp_path, monkeypatch):
    """Every test has a workspace of its own, and none talks to the developer's Prefect server."""
    monkeypatch.setenv("FRAMEOPT_WORKSPACE", str(tmp_path / "workspace"))
    monkeypatch.delenv("PREFECT_API_URL", raising=False)
    monkeypatch.delenv("FRAMEOPT_DEBUG", raising=False)
    return tmp_path / "workspace"


@pytest.fixture(scope="session")
def _server(pytestconfig):
    folder = Path(os.environ["TESTS_SHARE"])
    with nullcontext() if hasattr(pytestconfig, "workerinput") else shared_server.started(folder):
        yield shared_server.address(folder)


@pytest.fixture(scope="session", autouse=True)
def _children():
    with pytest.MonkeyPatch.context() as patch, reusing_children(patch):
        yield


@pytest.fixture
def server(_server, workspace, monkeypatch):
    """Sends the test's runs to one Prefect server that all tests share, and gives its API address."""
    monkeypatch.setenv("PREFECT_API_URL", _server)
    return _server


@pytest.fixture
def database(_server, workspace):
    """Gives the workspace an empty Prefect database, so that a server of its own starts sooner."""
    (workspace / "prefect").mkdir(parents=True)
    shutil.copy(shared_server.empty_database(Path(os.environ["TESTS_SHARE"])), workspace / "prefect")


@pytest.fixture
def without_prefect(monkeypatch):
    """In place of `server`, for a test of what a run computes."""
    leave_out_prefect(monkeypatch)


@pytest.fixture(scope="session")
def child():
    """A process for OpenSees, which can also call the functions of `references`."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(Path(__file__).parent), prepend=os.pathsep)
        process = Child()
    with process:
        yield process


@dataclass
class Reply:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def states(self):
        return {stage["name"]: stage["state"] for stage in self.json["stages"]}

    @property
    def reasons(self):
        return {stage["name"]: stage["reason"] for stage in self.json["stages"]}


@pytest.fixture
def cli():
    """Runs a command in this process: cli("run", "steel-2x2", "--json")."""

    def invoke(*words):
        result = CliRunner().invoke(app, [str(word) for word in words], catch_exceptions=False)
        return Reply(result.exit_code, result.stdout, result.stderr)

    return invoke
