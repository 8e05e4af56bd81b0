"""The calculation report of a design, in the order that every kind shares, and the files that go with it."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field

from ...engineering.codes.checks import Omission
from ...engineering.dataset import Dataset
from ...engineering.fields import Fields
from ...engineering.search.problem import Assessment
from ...studies.design import ProblemStudy
from ..exports.spreadsheets import report_sheets
from ..wording import SCRIPT, WORKBOOK, Units, effect_of, ratio, reservations, verdict
from .document import Block, Grid, Page
from .provenance import provenance_part
from .worked_checks import worked_checks

_MOST_IN_FULL = 60  # rows of checks


@dataclass(frozen=True)
class Calculation:
    """What a kind's `describe(study, assessment)` gives. The tables are in SI, with their units."""

    subtitle: str
    design: Sequence[Block]
    inputs: Sequence[Block]
    loads: Sequence[Block]
    response: Sequence[Block]
    quantities: Sequence[Block]
    not_checked: list[str]
    schedule: Dataset
    bill: Dataset
    script: str | None = None
    sheets: Mapping[str, Dataset] = field(default_factory=dict)  # further spreadsheets


def report_files(
    study: ProblemStudy, own: Calculation, best: Assessment, search: Sequence[Block], provenance: Fields
) -> dict[str, bytes]:
    """Without `search`, it is of a design that the user gave."""
    units, fields = Units(study.units), best.to_json()
    summary = verdict(fields, units, searched=bool(search))
    parts = {
        "Design": own.design,
        "What governs": _checks(best),
        "Inputs and assumptions": own.inputs,
        "Loads": own.loads,
        "Forces and deflections": own.response,
        "Checks worked through": worked_checks(best, units),
        "Quantities": own.quantities,
        "Search": search,
        "Not checked": [*omitted_blocks(best.omitted or ()), own.not_checked],
        "Provenance": provenance_part(provenance),
    }
    checks = [asdict(check) | {"passes": check.ratio <= 1} for check in best.checks]
    not_checked = [f"{left.clause}. {effect_of(left)}" for left in best.omitted or ()] + own.not_checked
    tables = {
        "schedule": units.table(own.schedule),
        "checks": Dataset.of_rows(checks),
        "quantities": units.table(own.bill),
        **{name: units.table(table) for name, table in own.sheets.items()},
    }
    return {
        **Page(study.name, own.subtitle, summary, best.passes, parts, bool(reservations(fields))).files(),
        **report_sheets(WORKBOOK, [study.name, own.subtitle, *summary], not_checked, tables),
        **({SCRIPT: own.script.encode()} if own.script else {}),
    }


def governed(best: Assessment, groups: Sequence[str]) -> Fields:
    """The last two columns of a schedule."""
    worst = [best.governing_in(group) for group in groups]
    return {"ratio": [c and c.ratio for c in worst], "governed by": [c and c.name for c in worst]}


def grid_of(table: Dataset, units: Units) -> Grid:
    """A table as the report shows it. A row whose `ratio` is above 1 is marked."""

    def cell(name: str, value: str | float | None) -> str:
        if value is None or isinstance(value, str):
            return "–" if value is None else value
        return ratio(value) if name == "ratio" else units.show(value, table.units.get(name, ""))

    rows = table.rows()
    return Grid(
        [name[:1].upper() + name[1:] for name in table.columns],
        [[cell(name, value) for name, value in row.items()] for row in rows],
        [place for place, row in enumerate(rows) if (row.get("ratio") or 0) > 1],
    )


def omitted_blocks(omitted: Sequence[Omission]) -> list[Block]:
    """For the top of "Not checked"."""
    if not omitted:
        return []
    rows = [
        [
            own.what[:1].upper() + own.what[1:],
            own.clause,
            "not known" if own.ratio is None else ratio(own.ratio),
            " of ".join(filter(None, (own.check, own.group))),
            own.mend,
        ]
        for own in omitted
    ]
    failing = [row for row, own in enumerate(omitted) if own.fails]
    return [
        "The study leaves out these requirements. Each was applied to this result, to find its worst ratio.",
        Grid(["Requirement", "Clause", "Ratio", "Check", "To include it"], rows, failing),
        "These were not checked at all:",
    ]


def _checks(best: Assessment) -> list[Block]:
    checks = sorted(best.checks, key=lambda check: -check.severity)
    if len(checks) > _MOST_IN_FULL:
        checks = [check for check in checks if check.severity > 0]
    rest = f" {len(best.checks) - len(checks)} fit rules that hold and checks without demand are only in the exports."
    rows = [[c.name, c.group or "whole structure", ratio(c.ratio), c.where, c.clause] for c in checks]
    failing = [row for row, check in enumerate(checks) if check.ratio > 1]
    return [
        "Each kind of check at its worst, for each group. A ratio of demand to capacity of at most 1 passes."
        + rest * (len(checks) < len(best.checks)),
        Grid(["Check", "Group", "Ratio", "Where", "Clause"], rows, failing),
    ]
