"""The files that a study names, by path or by pattern."""

import fnmatch
import os
import re
from collections.abc import Iterator
from pathlib import Path

from ..engineering.errors import InputError

MAX_ENTRIES = 200_000


def beside(folder: Path, name: str) -> Path:
    """A path that may start with ~, or have the backslashes of Windows."""
    return folder / os.path.expanduser(name.replace("\\", "/"))  # noqa: PTH111 (it never raises)


class Finder:
    """Matches patterns. Unlike `glob`, it ends: it looks at so many names only, and never follows a loop."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._looked_at = folder, 0

    def files(self, pattern: str) -> list[Path]:
        """A file, a folder's files, or the matches, in any letter case if there are none in this one.

        Hidden files and folders are passed over.
        """
        path, typed = beside(self._folder, pattern), beside(Path(), pattern)
        if os.path.isfile(path):  # noqa: PTH113 (it never raises)
            return [path]
        if os.path.isdir(path):  # noqa: PTH112
            start, parts = path, ("*",)
        else:
            start, parts = self._folder / typed.anchor, typed.parts[bool(typed.anchor) :]
            parts += ("*",) * (parts[-1:] == ("**",))
        exact = [] if os.name == "nt" else self._matches(start, parts, re.NOFLAG)
        return exact or self._matches(start, parts, re.IGNORECASE)

    def _matches(self, start: Path, parts: tuple[str, ...], flags: int) -> list[Path]:
        paths = [start]
        for part in parts:
            if part == "**":
                paths = list(self._trees(paths))
            elif re.search(r"[*?\[]", part):
                fits = re.compile(fnmatch.translate(part), flags).match
                paths = [p for path in paths for p in self._listing(path, part[0] == ".") if fits(p.name)]
            else:
                self._count(len(paths))
                paths = [path / part for path in paths]
        return sorted(filter(os.path.isfile, paths))

    def _trees(self, roots: list[Path]) -> Iterator[Path]:
        pending, seen = list(roots), set()
        for path in pending:
            if os.path.isdir(path) and (real := os.path.realpath(path)) not in seen:  # noqa: PTH112
                seen.add(real)
                pending += self._listing(path, hidden=False)
                yield path

    def _listing(self, folder: Path, hidden: bool) -> list[Path]:
        try:
            paths = sorted(folder.iterdir())
        except (OSError, ValueError):
            paths = []
        self._count(len(paths))
        return [path for path in paths if hidden or path.name[0] != "."]

    def _count(self, names: int) -> None:
        self._looked_at += names
        if self._looked_at > MAX_ENTRIES:
            raise InputError(
                f"the folders to search hold over the limit of {MAX_ENTRIES:,} names. Narrow the pattern."
            )
