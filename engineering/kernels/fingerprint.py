"""Hashes of our own source code, so that no cache outlives the code that filled it."""

import hashlib
import re
from functools import cache
from pathlib import Path

_ROOT = Path(__file__).resolve().parents[2]
_IMPORT = re.compile(r"^[ \t]*from (\.+)([\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)


def source_hashes(*modules: str) -> dict[str, str]:
    """A hash for the file of each module, and for each of our files that they import, at any depth.

    A template counts as imported by the module of the same name.
    """
    return dict(_hashes(modules))


@cache
def _hashes(modules: tuple[str, ...]) -> list[tuple[str, str]]:
    pending = [path for module in modules for path in _files(_ROOT.joinpath(*module.split(".")[1:]))]
    hashes = {}
    while pending:
        path = pending.pop()
        if path not in hashes:
            hashes[path], imported = _scan(path)
            pending += imported
    return sorted((path.relative_to(_ROOT).as_posix(), value) for path, value in hashes.items())


@cache
def _scan(path: Path) -> tuple[str, list[Path]]:
    source = path.read_text(encoding="utf-8")
    templates = (path.with_suffix(".html"), path.with_suffix(".jinja")) if path.suffix == ".py" else ()
    imported = [template for template in templates if template.exists()]
    for dots, module, names in _IMPORT.findall(source):
        target = path.parents[len(dots) - 1].joinpath(*module.split("."))
        imported += _files(target)
        if target.is_dir():
            imported += [file for name in re.findall(r"\w+", names) for file in _files(target / name)]
    return hashlib.sha256(source.encode()).hexdigest()[:16], imported


def _files(module: Path) -> list[Path]:
    file = module / "__init__.py" if module.is_dir() else module.with_suffix(".py")
    return [file] if file.is_file() else []
