"""Each `compiled()` stands for a new process: it shares only the files on disk with the one before."""

import errno
import time
from pathlib import Path

import pytest

from frameopt.engineering.kernels import compiled as kernels
from frameopt.engineering.kernels import kernel_cache


def moment(load, span):
    return load * span**2 / 8


inner = moment


def stress(load, span, modulus):
    return inner(load, span) / modulus


@pytest.fixture
def compiled(tmp_path, monkeypatch):
    monkeypatch.setattr(kernels, "_cache_folder", lambda module: str(tmp_path))
    return lambda: kernels.kernel(moment)


def flipped(content):
    """One bit inside the machine code, which leaves the file readable."""
    place = len(content) // 4
    return content[:place] + bytes([content[place] ^ 1]) + content[place + 1 :]


@pytest.mark.parametrize("harm", [lambda content: b"", lambda content: content[:-100], flipped])
def test_a_damaged_kernel_is_set_aside_and_compiled_again(compiled, tmp_path, harm):
    assert compiled()(10.0, 6.0) == 45
    (file,) = tmp_path.rglob("*.kernel")
    file.write_bytes(damaged := harm(file.read_bytes()))
    mending, later = compiled(), compiled()
    assert mending(10.0, 6.0) == 45 and not mending.stats.cache_hits
    assert later(10.0, 6.0) == 45 and not later.stats.cache_misses
    assert file.with_suffix(".damaged").read_bytes() == damaged


def test_a_kernel_that_another_has_called_can_be_called_from_python(compiled, monkeypatch):
    for _ in ("compiled", "loaded"):
        monkeypatch.setitem(globals(), "inner", compiled())
        assert kernels.kernel(stress)(10.0, 6.0, 5.0) == 9 and not inner.signatures
        assert inner(10.0, 6.0) == 45
    assert not inner.stats.cache_misses


def test_a_kernel_waits_for_another_process_but_not_for_ever(compiled, monkeypatch):
    monkeypatch.setattr(kernel_cache, "_PATIENCE_S", 0.3)
    assert compiled()(10.0, 6.0) == 45
    with compiled()._cache.turn():
        started = time.monotonic()
        assert compiled()(10.0, 6.0) == 45 and time.monotonic() - started >= 0.3


def test_a_kernel_runs_on_a_full_disk(compiled, tmp_path, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", full)
    assert compiled()(10.0, 6.0) == 45 and not list(tmp_path.rglob("*.kernel"))
