"""The combinations that the code asks for and a study lacks. A load case's kind is known by its name alone."""

from collections.abc import Iterator
from itertools import product

from ...engineering.codes import asce7
from ...engineering.structure.structure import Combination
from .building import Building
from .combinations import CASES_OF_KIND, SEISMIC, Term, terms_of, written

_LATERAL = ("wind", "earthquake")


def cases_of(building: Building, kind: str) -> list[str]:
    if kind == "earthquake" and building.study.seismic:
        return ["E"]
    return [case for case in building.cases if case.casefold() in CASES_OF_KIND[kind]]


def missing_combinations(building: Building, texts: list[str]) -> list[str]:
    given = building.combine(texts, "strength.combinations")
    return [
        text
        for text in dict.fromkeys(_required(building))
        if not all(any(_covers(own, needed) for own in given) for needed in building.combine([text], ""))
    ]


def _required(building: Building) -> Iterator[str]:
    for leading, factors in asce7.STRENGTH_COMBINATIONS:
        if not cases_of(building, leading):
            continue
        choices = [_choices(building, kind, factor) for kind, factor in factors.items()]
        for chosen in product(*choices):
            yield written([term for terms in chosen for term in terms])


def _choices(building: Building, kind: str, factor: float) -> list[list[Term]]:
    """Dead loads act together, and so do live loads. Of the other kinds, one case acts at a time."""
    terms = [
        Term(factor, case, either_sign=kind in _LATERAL and _is_only_lateral(building, case))
        for case in cases_of(building, kind)
    ]
    return [terms] if kind in ("dead", "live") or not terms else [[term] for term in terms]


def _is_only_lateral(building: Building, case: str) -> bool:
    loads = building.cases.get(case)
    return loads is None or not loads.is_vertical


def _covers(given: Combination, needed: Combination) -> bool:
    """Whether `given` has at least each load of `needed`, or no more gravity where that resists."""
    resists = any(0 < factor < 1 for case, factor in needed.factors.items() if _is_of(case, "dead"))
    pairs = list(zip(given.seismic, needed.seismic, strict=True))
    for case in {*given.factors, *needed.factors}:
        own, least = given.factors.get(case, 0.0), needed.factors.get(case, 0.0)
        if not (resists and _is_of(case, "dead", "live", "roof")):
            pairs.append((own, least))
        elif own > least + 1e-9:
            return False
    return all(own / least >= 1 - 1e-9 for own, least in pairs if least)


def _is_of(case: str, *kinds: str) -> bool:
    return any(case.casefold() in CASES_OF_KIND[kind] for kind in kinds)


def with_both_directions(texts: list[str]) -> list[str]:
    """Each seismic load of a 3D building, with 30% of the one across it."""
    both = []
    for text in texts:
        seismic = [term for term in terms_of(text) if term.case.capitalize() in SEISMIC]
        others = [term for term in terms_of(text) if term not in seismic]
        if len(seismic) != 1:
            both.append(text)
            continue
        (term,) = seismic
        for along, across in (("Ex", "Ey"), ("Ey", "Ex")):
            if term.case.capitalize() in ("E", along):
                companion = Term(asce7.ORTHOGONAL_SHARE * abs(term.factor), across, either_sign=True)
                both.append(written([*others, term._replace(case=along), companion]))
    return both
