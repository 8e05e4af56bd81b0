"""Writing the files that a user names."""

from pathlib import Path

from ..engineering.errors import InputError


def write_files(files: dict[Path, bytes]) -> list[Path]:
    for file, content in files.items():
        try:
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_bytes(content)
        except OSError as error:
            raise InputError(
                f"cannot be written: {error.strerror}. Name another file.", file=str(file)
            ) from None
    return list(files)
