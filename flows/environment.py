"""What Prefect needs of a process. In the user's own, it holds only for as long as a study runs."""

import importlib
import logging
import os
import re
import sys
import threading
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path

NO_TELEMETRY = {
    "PREFECT_SERVER_ANALYTICS_ENABLED": "false",
    "PREFECT_CLOUD_ENABLE_ORCHESTRATION_TELEMETRY": "false",
    "PREFECT_TELEMETRY_ENABLE_RESOURCE_METRICS": "false",
}
_CONSOLE_LEVEL = "PREFECT_LOGGING_HANDLERS_CONSOLE_LEVEL"
_UNTRACKED = {"DO_NOT_TRACK": "1"}
_CHILD = {
    **_UNTRACKED,
    **NO_TELEMETRY,
    _CONSOLE_LEVEL: "CRITICAL",
    "PREFECT_LOGGING_INTERNAL_LEVEL": "CRITICAL",
}
_SERVER = {
    "PREFECT_SERVER_UI_SHOW_PROMOTIONAL_CONTENT": "false",
    # The server records tasks in batches, and a run waits for the last batch before it stops the server.
    "PREFECT_SERVER_SERVICES_TASK_RUN_RECORDER_BATCH_SIZE": "200",
    "PREFECT_SERVER_SERVICES_TASK_RUN_RECORDER_FLUSH_INTERVAL": "1",
    "PREFECT_SERVER_DATABASE_TIMEOUT": "60",  # several runs may share one SQLite file
    "PREFECT_SERVER_REGISTER_BLOCKS_ON_START": "false",
    "PREFECT_SERVER_MEMOIZE_BLOCK_AUTO_REGISTRATION": "false",  # which would import every integration
}
_PASSED_ON = re.compile(
    r"(?!PREFECT_)|.*(LOGGING_\w*LEVEL|API_AUTH_STRING|UI_STATIC_DIRECTORY)$", re.IGNORECASE
)

_lock = threading.RLock()
_holders, _before = Counter[str](), dict[str, str | None]()


def of_server(home: Path) -> dict[str, str]:
    """The variables of a workspace's server. The user's settings for a server of theirs, such as its database, stay out."""
    defaults = _CHILD | _SERVER
    users = {name: value for name, value in os.environ.items() if name in defaults or _PASSED_ON.match(name)}
    return defaults | users | _unproxied() | {"PREFECT_HOME": str(home)}


def of_scheduled_runs() -> dict[str, str]:
    """The variables to add for the processes that a schedule starts."""
    return _unless_set(_CHILD)


@contextmanager
def prepared() -> Iterator[None]:
    """Imports Prefect, and keeps it untracked, quiet and clear of proxies. A user's own flow is left as it is."""
    if in_users_flow():
        yield
        return
    with variables(_unless_set(_UNTRACKED) | _unproxied()):
        _import_prefect()
        with _quiet():
            yield


def in_users_flow() -> bool:
    context = sys.modules.get("prefect.context")
    return bool(context and (context.FlowRunContext.get() or context.TaskRunContext.get()))


@contextmanager
def variables(values: Mapping[str, str]) -> Iterator[None]:
    """Sets environment variables, until the last thread that needs them has left."""
    with _lock:
        for name, value in values.items():
            _before.setdefault(name, os.environ.get(name))
            os.environ[name] = value
        _holders.update(values.keys())
    try:
        yield
    finally:
        with _lock:
            _holders.subtract(values.keys())
            for name in (name for name in values if not _holders[name]):
                if (value := _before.pop(name)) is None:
                    os.environ.pop(name, None)
                else:
                    os.environ[name] = value


def _unless_set(defaults: Mapping[str, str]) -> dict[str, str]:
    return {name: os.environ.get(name, value) for name, value in defaults.items()}


def _unproxied() -> dict[str, str]:
    """A proxy must not see the traffic to our own server."""
    hosts = (os.environ.get("no_proxy") or os.environ.get("NO_PROXY", "")).split(",")
    return dict.fromkeys(
        ("NO_PROXY", "no_proxy"), ",".join(dict.fromkeys(filter(None, [*hosts, "127.0.0.1"])))
    )


def _import_prefect() -> None:
    """The import takes over the root logger. That is given back, and Prefect's console goes to its own logger."""
    root = logging.getLogger()
    with _lock:
        handlers, level = list(root.handlers), root.level
        importlib.import_module("prefect.main")
        for handler in (handler for handler in root.handlers if handler not in handlers):
            logging.getLogger("prefect").addHandler(handler)
        root.handlers = handlers
        root.setLevel(level)


@contextmanager
def _quiet() -> Iterator[None]:
    from prefect.logging.handlers import PrefectConsoleHandler

    def is_shown(record: logging.LogRecord) -> bool:
        return _CONSOLE_LEVEL in os.environ or not record.name.startswith("prefect")

    root, sink = logging.getLogger(), logging.NullHandler()
    consoles = [*root.handlers, *logging.getLogger("prefect").handlers]
    consoles = [handler for handler in consoles if isinstance(handler, PrefectConsoleHandler)]
    with ExitStack() as stack:
        for handler in (*consoles, *logging.getLogger("prefect._internal").handlers):
            handler.addFilter(is_shown)
            stack.callback(handler.removeFilter, is_shown)
        root.addHandler(sink)  # or Python would print the logs of the libraries under Prefect
        stack.callback(root.removeHandler, sink)
        yield
