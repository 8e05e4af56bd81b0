"""How kernels are compiled and cached."""

import hashlib
import logging
import os
import tempfile
import threading
from collections.abc import Callable
from functools import cache, cached_property
from pathlib import Path
from typing import Any, TypeVar, cast

import platformdirs
from numba.core import config, event, types
from numba.core.compiler_lock import global_compiler_lock
from numba.core.registry import CPUDispatcher

from .fingerprint import source_hashes
from .kernel_cache import KernelCache

F = TypeVar("F", bound=Callable[..., Any])

_PACKAGE = __name__.partition(".")[0]
_config: Any = config
_config_lock = threading.Lock()
# NaN must stay NaN, since it counts as failure: of fast-math, only fused multiply-adds are allowed.
# Without Numba's runtime (_nrt) a kernel cannot allocate, and threads share no reference counts.
_OPTIONS: dict[str, Any] = {
    "no_cfunc_wrapper": True,
    "nogil": True,
    "error_model": "numpy",
    "fastmath": {"contract"},
    "_nrt": False,
}


def kernel(function: F) -> F:
    """Compiles a function that releases the GIL and cannot allocate; its caller passes work arrays."""
    return _compile(function)


def inlined(function: F) -> F:
    """As `kernel`, for a small function of an inner loop."""
    return _compile(function, forceinline=True)


def _compile(function: F, **options: Any) -> F:
    if _config.DISABLE_JIT:
        return function
    targets = {"nopython": True, **_OPTIONS, **options}
    return cast(F, _cached(_Kernel(function, targetoptions=targets)))


class _InTurn(CPUDispatcher):
    """While one process compiles it, the others wait and then load it."""

    _cache: KernelCache

    def compile(self, sig: Any) -> Any:
        with global_compiler_lock, self._cache.turn():
            return super().compile(sig)


class _Kernel(_InTurn):
    """Other kernels call a twin that Python cannot call, since the wrapper for Python is slow to compile."""

    @cached_property
    def _twin(self) -> CPUDispatcher:
        targets = self.targetoptions | {"no_cpython_wrapper": True}
        return _cached(_InTurn(self.py_func, targetoptions=targets), "-inner")

    @property
    def _numba_type_(self) -> Any:
        return types.Dispatcher(self._twin)


def _cached(dispatcher: Any, suffix: str = "") -> CPUDispatcher:
    function = dispatcher.py_func
    with _config_lock:
        users_folder, _config.CACHE_DIR = _config.CACHE_DIR, _cache_folder(function.__module__)
        try:
            dispatcher._cache = KernelCache(function, suffix)
            return dispatcher
        finally:
            _config.CACHE_DIR = users_folder


@cache
def _cache_folder(module: str) -> str:
    """A folder named for all the source that `module` imports.

    Numba looks only at a kernel's own file, so it would go on running a clause that has been
    corrected in another.
    """
    digest = hashlib.sha256(repr(source_hashes(module)).encode()).hexdigest()[:16]
    folder = Path(os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("frameopt"), digest)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return str(Path(_scratch_folder().name, digest))
    return str(folder)


@cache
def _scratch_folder() -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory(prefix="frameopt-kernels-")


class _Announcer(event.Listener):
    """Says once that kernels are being compiled, since the wait is long."""

    announced = False

    def on_start(self, event: Any) -> None:
        if not self.announced and event.data["dispatcher"].py_func.__module__.startswith(_PACKAGE):
            self.announced = True
            logging.getLogger("frameopt").info(
                "Compiling the kernels for this machine: once only, about a minute…"
            )

    def on_end(self, event: Any) -> None:
        pass


event.register("numba:compile", _Announcer())
