"""TOML as people type it: in a word processor, on a Persian keyboard, or with Windows paths."""

import re
import tomllib
import unicodedata
from typing import Any

from ..engineering.errors import InputError
from ..studies.spelling import INVISIBLE, SIGNS

MAX_NESTING = 20
_PATH_KEYS = ("file", "files", "flatfile", "stationxml", "motions")
_LIST_KEYS = ("joints", "members", "panels", "walls", "loads")  # each may name a file
_UNESCAPED = str.maketrans({"\b": r"\b", "\t": r"\t", "\n": r"\n", "\f": r"\f", "\r": r"\r"})
_TOKEN = re.compile(
    r"""
    (?P<kept> \#.* | \"{3} (?: [^"\\] | \\[\s\S] | "(?!"") )*+ "{0,5} | '{3} (?: [^'] | '(?!'') )*+ '{0,5}
            | '[^'\n]*+' )
    | " (?P<straight> (?: [^"\\\n“”] | \\. | [“”](?![ ]*+(?:[],،}\#]|$)) )*+ ) ["“”]?
    | [“”„«] (?P<curly> [^"“”»\n]*+ ) ["“”»]?
    | [‘’] (?P<single> [^'‘’\n]*+ ) ['‘’]?
    | (?P<bare> [^\#"'“”„«‘’]++ )
    """,
    re.VERBOSE | re.MULTILINE,
)
# 0,15 or 1/300 or 5%, alone after its key. In quotes, the key's own type reads it or refuses it.
_SPELT_NUMBER = re.compile(r"(?:(?<==)|(?<== ))(\d++(?:[,/]\d++|[.,٫]?\d*+[%٪]))(?=[ \t]*+(?:\n|\Z))")
_TOO_DEEP = f"values nest over the limit of {MAX_NESTING} levels. Flatten them."

Document = dict[str, Any]
"""A TOML table as it was written, before its keys and values are checked."""


def parse_toml(text: str) -> Document:
    """Text that is not TOML is read once more, with the slips put right that have one meaning."""
    try:
        return _tidied(_loads(text))
    except InputError:
        return _tidied(_loads(_TOKEN.sub(_mended, re.sub(r"(?m)^```\w*$", "", text))))


def is_file_name(text: str) -> bool:
    """By its ending, like .csv."""
    return bool(re.search(r"\.[a-zA-Z]{3,4}$", text))


def _loads(text: str) -> Document:
    bare = _TOKEN.sub(lambda t: t["bare"] or ("" if t[0][0] == "#" else "q" + "\n" * t[0].count("\n")), text)
    # tomllib's time grows with the square of a dotted key's length.
    if re.search(rf"(?:\.[ \t]*+[\w-]++[ \t]*+){{{MAX_NESTING}}}", bare):
        raise InputError(_TOO_DEEP)
    if found := re.search(r"\b\w{400}", bare):
        line = bare.count("\n", 0, found.start()) + 1
        raise InputError("a number or a key is hundreds of characters long. Shorten it.", f"line {line}")
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise InputError(_TOO_DEEP) from None
    except ValueError as error:
        cause, _, place = str(error).partition(" (at ")
    found = re.match(r"line (\d+)", place)
    number = int(found[1]) if found else text.rstrip().count("\n") + 1
    line = text.split("\n")[number - 1].strip()[:80]
    raise InputError(f"{cause[:80].lower()} in `{line}`. {_mend(cause, line)}", f"line {number}")


def _mended(token: re.Match[str]) -> str:
    kind = token.lastgroup or "kept"
    text = token[kind]
    if kind == "bare":
        parts = _SPELT_NUMBER.split(text)
        return "".join(f'"{part}"' if i % 2 else _mended_signs(part) for i, part in enumerate(parts))
    if kind == "kept" or token.end(kind) == token.end():  # or never closed
        return token[0]
    if kind == "single" or "\\" in re.sub(r'\\(?:[\\"]|u[\da-fA-F]{4})', "", text):
        text = text.replace("\\", "\\\\").replace('"', '\\"')
    return f'"{text}"'


def _mended_signs(bare: str) -> str:
    text = re.sub(r"[^\S\n]", " ", bare.translate(SIGNS))
    text = re.sub(r"(?<=[=\[, -])\.(?=\d)", "0.", text)
    return re.sub(r"(?i)(?<=[= ])(?:true|false)\b", lambda word: word[0].lower(), text)


def _mend(cause: str, line: str) -> str:
    if "overwrite" in cause or "twice" in cause:
        return "It is given twice: remove one."
    if re.search(
        r'[^\x00-\x7f]\\"', line
    ):  # in Japanese and Chinese code pages, a letter can end in this byte
        return "If this name looks garbled, save the file as UTF-8. Otherwise remove its last backslash."
    if "\\" in line:
        return "Write paths with / in place of \\."
    if re.search(r"=\s*\d+,\d", line):
        return "Write a number with a decimal point, and a list in [brackets]."
    if re.search(r"=\s*\d[\d.]*\s*[/%]", line):
        return 'Put a fraction or a percentage in quotes, like "1/300".'
    if re.search(r"=\s*0\d", line):
        return "Write a number without leading zeros."
    return 'Write key = value, with text and quantities in quotes, like "4 m".'


def _tidied(value: Any, key: str = "", depth: int = 0) -> Any:
    """In a path, the \\n of "tables\\new.csv" is no line end. Other text loses what cannot be seen."""
    if depth > MAX_NESTING:
        raise InputError(_TOO_DEEP)
    if isinstance(value, dict):
        return {name: _tidied(item, name, depth + 1) for name, item in value.items()}
    if isinstance(value, list):
        return [_tidied(item, key, depth + 1) for item in value]
    if not isinstance(value, str):
        return value
    name = key.rpartition(".")[2].casefold()
    if name in _PATH_KEYS or (name in _LIST_KEYS and is_file_name(value)):
        return value.translate(_UNESCAPED)
    return unicodedata.normalize("NFC", re.sub(f"[{INVISIBLE}]", "", value))
