"""The design that a user names, completed from the study."""

import re
from collections.abc import Mapping

from ..engineering.errors import InputError
from ..engineering.kernels.arrays import Floats
from ..engineering.search.problem import Problem
from ..studies.spelling import spelt


def completed(problem: Problem, design: Mapping[str, str], start: Mapping[str, str]) -> Floats:
    """A group that `design` leaves out takes its section in `start`, or else its only one."""
    first, last = (problem.decode(end) for end in (problem.space.lower, problem.space.upper))

    def meant(typed: str) -> str:
        return spelt(typed, last) or spelt(re.sub("[- ]", "_", typed), last) or typed

    named = set(map(meant, design))
    if named >= set(last):
        return problem.encode(design)
    taken = {meant(group): section for group, section in start.items() if meant(group) not in named}
    try:
        problem.encode(last | taken)
    except InputError as error:
        raise InputError(error.message, "search.start") from None
    only = {
        group: section for group, section in last.items() if group not in named and first[group] == section
    }
    return problem.encode({**only, **taken, **design})
