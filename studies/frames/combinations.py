"""Load combinations as engineers write them, such as "1.2 D + L +- E"."""

import re
from collections.abc import Collection
from itertools import product
from typing import Annotated, NamedTuple

from pydantic import BeforeValidator

from ...engineering.errors import InputError, quoted, suggest
from ...engineering.structure.structure import Combination
from ..spelling import DOUBTFUL_SLASH, plain, spelt
from ..units import parse_number

CASE_NAME = r"[^\W\d]\w{0,39}"
SEISMIC = {"E": None, "Ex": 0, "Ey": 1}  # plain E acts along each direction in turn
CASES_OF_KIND = {
    "dead": ("d", "dl", "dead", "sd", "sdl"),
    "live": ("l", "ll", "live"),
    "roof": ("lr", "s", "snow"),
    "snow": ("s", "snow"),
    "wind": ("w", "wx", "wy", "wl", "wind"),
    "earthquake": ("e", "ex", "ey", "eq", "eqx", "eqy"),
}
"""The usual names of each kind of load, in lower case."""
_TERM = re.compile(
    rf"\s*+(\+-|\+|-|)\s*+(?:(\d++(?:[.,{DOUBTFUL_SLASH}]\d*+)?|[.,]\d++)\s*+(?:[*×·⋅]|x\s)?\s*+)?({CASE_NAME})\s*"
)
MAX_CHARACTERS, MAX_EITHER_SIGN, MAX_FACTOR = 500, 4, 1000


class Term(NamedTuple):
    factor: float
    case: str
    either_sign: bool


def terms_of(text: str) -> list[Term]:
    if len(text) > MAX_CHARACTERS:
        raise InputError(f"a combination is over the limit of {MAX_CHARACTERS} characters. Shorten it.")
    if re.search(r"\(.*[-+±].*\)", text):
        raise InputError(f'{quoted(text)} has brackets. Give each case its factor, like "1.2 D + 1.2 L".')
    cleaned = re.sub(r"±|\+\s*+/?\s*-", "+-", plain(text))
    terms, position = [], 0
    while position < len(cleaned) or not terms:
        match = _TERM.match(cleaned, position)
        if match is None or (terms and not match[1]) or re.fullmatch(r"[eE]\d+", match[3]):
            raise InputError(f'cannot read {quoted(text)}. Write it like "1.2 D + 1.6 L" or "0.9 D +- E".')
        factor = parse_number(match[2]) if match[2] else 1.0
        if factor > MAX_FACTOR:
            raise InputError(
                f"the factor {factor:g} is over the limit of {MAX_FACTOR}. Scale the load instead."
            )
        terms.append(Term(-factor if match[1] == "-" else factor, match[3], match[1] == "+-"))
        position = match.end()
    if sum(term.either_sign for term in terms) > MAX_EITHER_SIGN:
        raise InputError(f"a combination takes at most {MAX_EITHER_SIGN} terms with +-. Split it.")
    return terms


def written(terms: list[Term]) -> str:
    words = []
    for factor, case, either_sign in terms:
        words += ["+-" if either_sign else "-" if factor < 0 else "+"]
        words += [case] if abs(factor) == 1 else [f"{abs(factor):.12f}".rstrip("0").rstrip("."), case]
    return " ".join(words).removeprefix("+ ")


def tidied(value: object) -> str:
    if not isinstance(value, str):
        raise InputError(f'{quoted(value)} is not a combination. Write it like "1.2 D + 1.6 L".')
    return written(terms_of(value))


CombinationText = Annotated[str, BeforeValidator(tidied)]


def known_terms(text: str, cases: Collection[str], key: str) -> list[Term]:
    """The terms, with each case spelt as it was defined."""
    terms = terms_of(text)
    for index, term in enumerate(terms):
        if (case := spelt(term.case, cases)) is None:
            mend = suggest(term.case, cases) if cases else ""
            raise InputError(f"unknown load case {quoted(term.case)}. {mend} Or add it under [[loads]].", key)
        terms[index] = term._replace(case=case)
    return terms


def expand(terms: list[Term], directions: tuple[int, ...], eccentricity: float) -> list[Combination]:
    """One combination for each sign, seismic direction and side of the eccentricity.

    `directions` are those in which the seismic load acts; with none, E is a load case like any other.
    """
    options = []
    for factor, case, either_sign in terms:
        names = ("Ex", "Ey") if case == "E" and len(directions) > 1 else (case,)
        signs = (1, -1) if either_sign else (1,)
        options.append([Term(sign * factor, name, False) for name in names for sign in signs])
    if sum(len(directions) > 1 and term.case in SEISMIC for term in terms) > 2:
        raise InputError("a combination takes at most two seismic terms. Write it like D +- Ex +- 0.3 Ey.")
    combinations = []
    for chosen in product(*options):
        factors: dict[str, float] = {}
        seismic = [0.0, 0.0]
        for factor, case, _ in chosen:
            if directions and case in SEISMIC:
                seismic[SEISMIC[case] or 0] += factor
            else:
                factors[case] = factors.get(case, 0.0) + factor
        for sides in product(*((1, -1) if factor and eccentricity else (0,) for factor in seismic)):
            tx, ty = (side * abs(factor) * eccentricity for side, factor in zip(sides, seismic, strict=True))
            torsion = "".join("+" if side > 0 else "-" for side in sides if side)
            label = written(list(chosen)) + (f" (torsion {torsion})" if torsion else "")
            combinations.append(Combination(label, factors, (seismic[0], seismic[1]), (tx, ty)))
    return combinations
