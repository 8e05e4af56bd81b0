"""A design as a user gives it: a section's name for each group's."""

from collections.abc import Mapping

from ..engineering.errors import InputError, quoted, suggest
from .spelling import spelt


def by_group(
    design: Mapping[str, str], examples: Mapping[str, str], fixed: Mapping[str, str] | None = None
) -> list[str]:
    """The sections in the order of `examples`, which holds one for each group. Those in `fixed` may be left out."""
    given = {}
    for group, section in design.items():
        if (name := spelt(group, examples)) is None:
            raise InputError(f"unknown group {quoted(group)}. {suggest(group, examples)}", "design")
        if name in given:
            raise InputError(f"group {quoted(group)} is given twice. Remove one.", "design")
        given[name] = section
    given = {**(fixed or {}), **given}
    if missing := [name for name in examples if name not in given]:
        mend = f"Add one for each group, like {missing[0]}={examples[missing[0]]}."
        raise InputError(f"no section is given for {', '.join(missing)}. {mend}", "design")
    return [given[name] for name in examples]
