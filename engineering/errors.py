"""The errors that a user sees as a message, never as a traceback."""

import difflib
from collections.abc import Iterable


class InputError(ValueError):
    """Bad input. `message` gives the cause and the mend; `key` is a study key or a line of `file`."""

    def __init__(self, message: str, key: str | None = None, file: str | None = None) -> None:
        super().__init__(message, key, file)
        self.message, self.key, self.file = message, key, file

    def __str__(self) -> str:
        return ": ".join(part for part in (self.file, self.key, self.message) if part)


class StageError(RuntimeError):
    """A stage could not finish, although its input is valid."""


class InputWarning(UserWarning):
    """Input that was accepted, but that the user should look at."""


def suggest(word: str, known: Iterable[str], most: int = 12) -> str:
    """The mend for an unknown word: the nearest known one, or else the choices."""
    spellings = {choice[:80].casefold(): choice for choice in known}
    typed = word[:80].casefold()

    def likeness(choice: str) -> tuple[float, bool, int]:
        matcher = difflib.SequenceMatcher(None, choice, typed)
        return matcher.ratio(), sorted(choice) == sorted(typed), matcher.find_longest_match().size

    # The full comparison is slow, so only those with the most letters in common get it.
    alike = sorted(spellings, key=lambda choice: -difflib.SequenceMatcher(None, choice, typed).quick_ratio())
    nearest = max(alike[:200], key=likeness, default="")
    if nearest and likeness(nearest)[0] >= 0.6:
        return f'Did you mean "{spellings[nearest]}"?'
    choices = list(spellings.values())
    return f"Use one of: {', '.join(choices[:most])}{', …' if len(choices) > most else '.'}"


def quoted(value: object, most: int = 60) -> str:
    """A user's value, short enough for a message."""
    text = str(value)
    text = text if len(text) <= most else text[:most] + "…"
    return f'"{text}"' if isinstance(value, str) else text
