"""The `sections` stage of steel studies: one step for each rolled family or user's table."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from ...catalogs.keys import digest
from ...catalogs.store import Result
from ...engineering.dataset import Dataset
from ...engineering.sections import rolled
from ...engineering.sections.shapes import UNITS, SectionTable
from ...inputs.sections import SectionFile, read_sections
from ...studies.steel.choice import SectionChoice
from ..steps import Step, one_table, software


@dataclass(frozen=True, eq=False)
class FileStep(Step):
    """The step of a user's table, which keeps how that was read."""

    table: SectionFile = field(kw_only=True)


def section_steps(choices: Iterable[SectionChoice], path: Callable[[str], Path]) -> dict[str, Step]:
    """By source. A user's table is read here, and counts by its values, not by how it was saved."""
    steps: dict[str, Step] = {}
    choices = list(choices)
    for choice in choices:
        for source in (source for source in choice.sources if source not in steps):
            if choice.file:
                asked = [other.names for other in choices if other.sources == [source]]
                names = {name for names in asked for name in names} if all(asked) else ()
                table = read_sections(path(choice.file), choice.sheet, choice.unit, choice.columns, names)
                inputs = {source: digest(table.columns())} | software(__name__)
                compute = one_table("sections", _as_dataset, table)
                steps[source] = FileStep("sections", source, compute, inputs, table=table)
            else:
                code = software(__name__, libraries=[rolled.LIBRARIES[source]])
                inputs = {f"the use of {source}": True} | code
                steps[source] = Step("sections", source, one_table("sections", _as_dataset, source), inputs)
    return dict(sorted(steps.items()))


def section_tables(sources: Iterable[str], results: Sequence[Result]) -> dict[str, SectionTable]:
    tables = (SectionTable.from_columns(result.tables["sections"].columns) for result in results)
    return dict(zip(sources, tables, strict=False))


def _as_dataset(source: SectionTable | str) -> Dataset:
    table = rolled.rolled_table(source) if isinstance(source, str) else source
    return Dataset(table.columns(), UNITS)
