"""What an unfinished step has worked out so far.

A seeded search asks for the same analyses in the same order every time. So a checkpoint holds only their
results: replaying them brings any algorithm, and its generator, back to where it was.
"""

import os
import shutil
import time
from collections import deque
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..engineering.dataset import Dataset
from ..engineering.kernels.arrays import Floats
from .keys import digest
from .parquet import from_parquet, to_parquet
from .workspace import Workspace

Chunk = tuple[int, bytes]
"""The number of its first result, and a Parquet file of results."""

_MOST_BYTES = 500e6  # beyond these, a search goes on without saving more


def interval_s() -> float:
    return float(os.environ.get("FRAMEOPT_CHECKPOINT_SECONDS") or 5)


class Journal:
    """Replays the results in `chunks`, and hands new ones to `save` every `interval` seconds."""

    def __init__(self, chunks: Iterable[Chunk], save: Callable[[Chunk], None], interval: float) -> None:
        self._save, self._interval, self._known = save, interval, deque[Floats]()
        for start, content in sorted(chunks):
            if start <= len(self._known):
                self._known.extend(
                    np.array(row)
                    for row in from_parquet(content).columns["result"][len(self._known) - start :]
                )
        self.replayed = self._saved = len(self._known)
        self._fresh: list[Floats] = []
        self._bytes, self._last = 0, time.monotonic()

    def __call__(self, work: Callable[[], Floats]) -> Floats:
        if self._known:
            return self._known.popleft()
        result = work()
        self._bytes += result.nbytes
        if self._bytes < _MOST_BYTES:
            self._fresh.append(result.ravel())
        if time.monotonic() - self._last >= self._interval:
            self.flush()
        return result

    def flush(self) -> None:
        if self._fresh:
            self._save((self._saved, to_parquet(Dataset({"result": self._fresh}))))
        self._saved, self._fresh, self._last = self._saved + len(self._fresh), [], time.monotonic()


@dataclass(frozen=True)
class Checkpoints:
    """The chunks of one step. A damaged one is passed over, and its work is done again."""

    workspace: Workspace
    key: str

    @property
    def folder(self) -> Path:
        return self.workspace.root / "checkpoints" / self.key

    def load(self) -> list[Chunk]:
        chunks = []
        for file in self.folder.glob("*-*.parquet"):
            start, _, expected = file.stem.partition("-")
            try:
                content = file.read_bytes()
            except OSError:
                continue
            chunks += [(int(start), content)] if start.isdecimal() and digest(content) == expected else []
        return chunks

    def save(self, chunk: Chunk) -> None:
        self.workspace.write(self.folder / f"{chunk[0]}-{digest(chunk[1])}.parquet", chunk[1])

    def discard(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)
