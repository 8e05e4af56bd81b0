"""What a study leaves out of its code, and what that would do to a design.

A problem lists each `Requirement` that its study leaves off. `with_omitted` applies them to a design, one at a time.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, TypeVar

from numpy.typing import ArrayLike

from ..engineering.codes.checks import FAILED, Check, Omission
from ..engineering.errors import InputError
from ..engineering.search.problem import Assessment, Problem
from .schema import Table

if TYPE_CHECKING:
    from ..engineering.problems.frames.analysis import Analysis

AnyTable = TypeVar("AnyTable", bound=Table)

Changes = Mapping[str, object]
"""New values for a study's dotted keys. A function is given the old value."""


@dataclass(frozen=True)
class Requirement:
    """A requirement of the code that a study leaves off. `what` completes the sentence "With …, C fails".

    Either `changes` to the study apply it, or it is one more `check`. With neither, its effect is not known.
    """

    name: str
    what: str
    clause: str
    mend: str
    changes: Changes = field(default_factory=dict)
    check: Check | None = None
    may_not_stand: bool = (
        False  # the changes take away what the real building has, so a collapse tells nothing
    )


class StudyProblem(Problem):
    """A problem as a study describes it. It reads designs by their names, and knows what its study leaves off."""

    def requirements(self, found: Assessment) -> Iterable[Requirement]:
        """Those of the code that the study leaves off, and that bear on this design."""
        return ()

    def analysis(self, design: ArrayLike) -> "Analysis":
        """Of a building's frame, without any code check."""
        raise InputError("this kind has no frame to analyse. Use `frameopt check`.", "kind")

    def changed(self, changes: Sequence[Changes]) -> Problem:
        """The same problem, for the study with each of `changes` made. A requirement with changes needs it."""
        raise NotImplementedError


def with_omitted(problem: StudyProblem, found: Assessment) -> Assessment:
    requirements = list(problem.requirements(found))
    omitted = [_judged(problem, found, own, [own.changes] if own.changes else []) for own in requirements]
    applicable = [
        own
        for own, judged in zip(requirements, omitted, strict=True)
        if own.changes and judged.ratio is not None
    ]
    if len(applicable) > 1 and found.feasible and not any(own.fails for own in omitted):
        together = Requirement(
            name="together",
            what=f"{', '.join(own.what for own in applicable[:-1])} and {applicable[-1].what} together",
            clause="; ".join(own.clause for own in applicable),
            mend=" ".join(own.mend for own in applicable),
        )
        combined = _judged(problem, found, together, [own.changes for own in applicable])
        omitted += [combined] if combined.fails else []
    return replace(found, omitted=tuple(omitted))


def omission(requirement: Requirement, checks: Iterable[Check]) -> Omission:
    """From the checks with the requirement applied. There are none if that cannot be worked out."""
    worst = max(checks, key=lambda check: check.severity, default=None)
    known = Omission(requirement.name, requirement.what, requirement.clause, requirement.mend)
    return (
        replace(known, ratio=worst.ratio, check=worst.name, group=worst.group, where=worst.where)
        if worst
        else known
    )


def changed(study: AnyTable, changes: Sequence[Changes]) -> AnyTable:
    for key, value in (item for own in changes for item in own.items()):
        study = _with_value(study, key, value)
    return study


def _with_value(table: AnyTable, key: str, value: object) -> AnyTable:
    name, _, rest = key.partition(".")
    if rest:
        value = _with_value(getattr(table, name), rest, value)
    elif callable(value):
        value = value(getattr(table, name))
    return table.model_copy(update={name: value})


def _judged(
    problem: StudyProblem, found: Assessment, requirement: Requirement, changes: Sequence[Changes]
) -> Omission:
    if not changes:
        return omission(requirement, [*found.checks, requirement.check] if requirement.check else [])
    try:
        stricter = problem.changed(changes)
        checks = stricter.explain(stricter.encode(found.design)).checks
        has_fallen = [(check.name, check.ratio) for check in checks] == [("stability", FAILED)]
        return omission(requirement, [] if has_fallen and requirement.may_not_stand else checks)
    except InputError:  # such as too many combinations
        return omission(requirement, [])
