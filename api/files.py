"""Writing the files that a user names."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..engineering.errors import InputError


@contextmanager
def writing(file: Path | str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror}. Name another file.", file=str(file)) from None


def write_files(files: dict[Path, bytes]) -> list[Path]:
    for file, content in files.items():
        with writing(file):
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_bytes(content)
    return list(files)
