"""The published examples, as published.toml gives them."""

import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

MARKS = ("assumed", "derived", "recalled")


@dataclass(frozen=True)
class Published:
    """One result, as printed. `missing` says why it has no design."""

    source: str
    objective: str | None = None
    design: dict[str, str] | None = None
    missing: str | None = None
    analyses: int | None = None
    minutes: float | None = None


@dataclass(frozen=True)
class Example:
    """A bundled study, and what has been published of it. The paper's own result comes first."""

    name: str
    results: tuple[Published, ...]
    inputs: dict[str, str]
    note: str | None
    runs: int | None
    bound: int | None


def published_examples() -> dict[str, Example]:
    tables = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    return {name: _example(name, table) for name, table in tables.items()}


def _example(name: str, table: dict[str, Any]) -> Example:
    inputs = {mark: table.pop(mark) for mark in MARKS if mark in table}
    note, runs, bound = (table.pop(key, None) for key in ("note", "runs", "bound"))
    further = [table.pop(key) for key in list(table) if key != "design" and isinstance(table[key], dict)]
    return Example(name, tuple(Published(**own) for own in (table, *further)), inputs, note, runs, bound)
