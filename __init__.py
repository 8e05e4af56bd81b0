"""Finds the lightest building structure that passes the design code. See docs/python.md."""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .api.checking import analyse, check, write_report
    from .api.records import read_record
    from .api.running import run, status
    from .api.sections import section_tables
    from .engineering.errors import InputError, InputWarning, StageError
    from .engineering.search.base import Algorithm
    from .tasks.kinds import load_study
    from .tasks.minimize import minimize

__all__ = [
    "Algorithm",
    "InputError",
    "InputWarning",
    "StageError",
    "analyse",
    "check",
    "load_study",
    "minimize",
    "read_record",
    "run",
    "section_tables",
    "status",
    "write_report",
]

_HOMES = {
    "Algorithm": "engineering.search.base",
    "analyse": "api.checking",
    "check": "api.checking",
    "load_study": "tasks.kinds",
    "minimize": "tasks.minimize",
    "read_record": "api.records",
    "run": "api.running",
    "section_tables": "api.sections",
    "status": "api.running",
    "write_report": "api.checking",
}


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(f".{_HOMES.get(name, 'engineering.errors')}", __name__), name)
