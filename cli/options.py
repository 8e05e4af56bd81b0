"""The arguments and options that commands share."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Annotated, TypeVar

import typer

from ..engineering.errors import InputError, quoted

if TYPE_CHECKING:
    from ..tasks.kinds import Study

T = TypeVar("T")

Ignored = Annotated[str | None, typer.Option(hidden=True)]
"""Lets a script pass --workspace to every command."""

StudyArgument = Annotated[
    str, typer.Argument(metavar="STUDY", help="A TOML file, or a bundled study's name.")
]
Overrides = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="Override a study value. May be repeated."),
]
Folder = Annotated[
    str | None,
    typer.Option(
        metavar="DIR", help="Where results live; by default FRAMEOPT_WORKSPACE, or ./frameopt-workspace."
    ),
]
Design = Annotated[
    list[str] | None,
    typer.Option(
        metavar="GROUP=SECTION",
        help="One group's section. A group left out takes that of search.start, or its only one.",
    ),
]
Report = Annotated[
    str | None,
    typer.Option(metavar="PATH", help="Write the report: an .html file, or a folder for the exports too."),
]
StageName = Annotated[str | None, typer.Option(metavar="NAME", help="Stop after this stage.")]
Workers = Annotated[int | None, typer.Option(metavar="N", help="The cores to use. By default, all.")]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Compute on this Dask cluster.")]
Strict = Annotated[
    bool,
    typer.Option(
        "--strict", help="Exit with 1 also for a caution, or a requirement left out that would fail."
    ),
]
Json = Annotated[
    bool, typer.Option("--json", help="Print one JSON object, and nothing else, on standard output.")
]


def load(source: str, overrides: list[str] | None) -> "Study":
    from ..inputs.overrides import parse_override
    from ..tasks.kinds import load_study

    return load_study(source, dict(parse_override(text) for text in overrides or []))


def design_of(texts: list[str] | None) -> dict[str, str]:
    sections: dict[str, str] = {}
    for text in texts or []:
        group, equals, section = (part.strip() for part in text.partition("="))
        if not equals or group in sections:
            cause = (
                f"group {quoted(group)} is given twice" if equals else f"{quoted(text)} is not GROUP=SECTION"
            )
            raise InputError(f"{cause}. Give each group once, like --design C1=HEB140.", "--design")
        sections[group] = section
    return sections


def option(name: str, parse: Callable[[str], T], text: str) -> T:
    """Parses an option's text, and names the option in any error."""
    try:
        return parse(text)
    except InputError as error:
        raise InputError(error.message, name) from None
