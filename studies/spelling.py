"""One form for text that keyboards, word processors and code pages write in many."""

import re
import unicodedata
from collections.abc import Collection

INVISIBLE = "\xad\u061c\u200b\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2060\u2066\u2067\u2068\u2069\ufeff"
DOUBTFUL_SLASH = "؍"
"""Stands, in plain text, for a slash that could be a Persian decimal mark or a fraction's."""

SIGNS = str.maketrans(
    dict(zip("۰۱۲۳۴۵۶۷۸۹٠١٢٣٤٥٦٧٨٩٫،؛٪⁄∕∗", "01234567890123456789.,;%//*", strict=True))
    | dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys(INVISIBLE)
)
# Windows-1256 has no Persian yeh, and saves the Arabic one in its place.
_LETTERS = str.maketrans("يىك", "ییک", "\u200c\u200d")
_POWER = re.compile(r"(?<=\d)(?=⁻?[⁰¹²³⁴-⁹])")
_MIXED_NUMBER = re.compile(r"(?<=\d)(?=[¼-¾⅐-⅞])")
_ZERO_POINT = re.compile(r"(?<![\w/.٫∅⌀])[0۰]/(?=\d++(?!/))")
_PERSIAN_SLASH = re.compile(r"(?<![\w/.٫∅⌀])(?!۱/[۰-۹]{2,}۰(?!\d))([۰-۹]++)/(?=[۰-۹]++(?!/))")


def plain(text: str) -> str:
    """`text` with Persian digits, superscripts, odd spaces and typographic signs as ASCII.

    Persian writes a decimal mark as a slash: ۰/۱۵ is 0.15 and ۱/۳۰۰ a fraction, but ۱/۵ could be either.
    """
    if "/" in text:
        text = _PERSIAN_SLASH.sub(rf"\1{DOUBTFUL_SLASH}", _ZERO_POINT.sub("0.", text))
    if not text.isascii():
        text = _POWER.sub("^", _MIXED_NUMBER.sub(" ", text))
        text = unicodedata.normalize("NFKC", text).translate(SIGNS)
    return text.strip()


def folded(name: str) -> str:
    """What is the same in every way of typing one name."""
    return " ".join(plain(name).translate(_LETTERS).casefold().split())


def without_decimals(name: str) -> str:
    """A spreadsheet may save the name 12 as 12.0."""
    return found[1] if (found := re.fullmatch(r"(\d+)[.,]0+", name)) else name


def spelt(typed: str, names: Collection[str]) -> str | None:
    """The one of `names` that was meant, if any."""
    if typed in names:
        return typed
    wanted = folded(typed)
    return next((name for name in names if folded(name) == wanted), None)
