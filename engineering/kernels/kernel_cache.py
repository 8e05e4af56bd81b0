"""Compiled kernels on disk. Numba would run a damaged one as it finds it, so each is stored with its hash."""

import hashlib
import logging
import pickle
import uuid
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import numba
from filelock import FileLock
from numba.core.caching import FunctionCache
from numba.core.serialize import dumps

_HASH_BYTES = 32
_PATIENCE_S = 60


class KernelCache(FunctionCache):
    def __init__(self, function: Callable[..., object], suffix: str = "") -> None:
        super().__init__(function)
        stamp = numba.__version__, self._impl.locator.get_source_stamp()
        folder, name = Path(self.cache_path), self._impl.filename_base + suffix
        self._cache_file, self._lock = _Files(folder, name, stamp), folder / f"{name}.lock"

    @contextmanager
    def turn(self) -> Iterator[None]:
        """It only saves work, so a lock that cannot be had is done without."""
        with ExitStack() as stack:
            with suppress(OSError, NotImplementedError):
                stack.enter_context(FileLock(self._lock, timeout=_PATIENCE_S))
            yield


@dataclass(frozen=True)
class _Files:
    """One file for each signature of a kernel. There is no index, which two processes could mix up."""

    folder: Path
    name: str
    stamp: object

    def load(self, key: object) -> object:
        file = self._file(key)
        try:
            content = file.read_bytes()
        except OSError:
            return None
        if hashlib.sha256(content[_HASH_BYTES:]).digest() != content[:_HASH_BYTES]:
            logging.getLogger("frameopt").info("A compiled kernel was damaged, and is set aside: %s", file)
            with suppress(OSError):
                file.replace(file.with_suffix(".damaged"))
            return None
        stamp, stored = pickle.loads(content[_HASH_BYTES:])
        if stamp != self.stamp:
            return None
        stored_key, code = pickle.loads(stored)
        return code if stored_key == key else None

    def save(self, key: object, code: object) -> None:
        """On a full disk the kernel still runs, and is compiled again the next time."""
        content = pickle.dumps((self.stamp, dumps((key, code))))
        partial = self.folder / f"{uuid.uuid4().hex}.partial"
        with suppress(OSError):
            try:
                partial.write_bytes(hashlib.sha256(content).digest() + content)
                partial.replace(self._file(key))
            finally:
                partial.unlink(missing_ok=True)

    def flush(self) -> None:
        for file in self.folder.glob(f"{self.name}.*.kernel"):
            file.unlink(missing_ok=True)

    def _file(self, key: object) -> Path:
        name = hashlib.sha256(repr((numba.__version__, key)).encode()).hexdigest()[:16]
        return self.folder / f"{self.name}.{name}.kernel"
