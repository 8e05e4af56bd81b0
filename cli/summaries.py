"""Results for a person to read."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from rich import box
from rich.table import Table
from rich.text import Text

from ..engineering.fields import Fields
from ..reports.wording import (
    STATISTICS,
    Units,
    figure,
    ratio,
    reservations,
    statistics_rows,
    sweep_rows,
    verdict,
)
from .terminal import out, printable

if TYPE_CHECKING:
    from ..tasks.kinds import Study


def show_table(headings: Sequence[str], rows: Iterable[Sequence[str | Text]]) -> None:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for heading in headings:
        table.add_column(Text(printable(heading)), overflow="fold")
    for row in rows:
        table.add_row(*(Text(printable(cell)) if isinstance(cell, str) else cell for cell in row))
    out.print(table)
    out.print()


def show_examples(rows: list[Fields]) -> None:
    show_table(["Study", "What it is"], ([row["name"], row["summary"]] for row in rows))
    out.print("Start your own with: frameopt examples NAME > mine.toml")


def show_stages(stages: list[Fields]) -> None:
    def state(stage: Fields) -> str:
        reused = f" ({stage['cached_steps']} of {stage['steps']} cached)"
        return stage["state"] + (reused if 0 < stage["cached_steps"] < stage["steps"] else "")

    show_table(["Stage", "State", "Reason"], ([s["name"], state(s), s["reason"] or ""] for s in stages))


def show_design(units: Units, design: Fields, searched: bool = False) -> None:
    show_table(["Variable", "Choice"], design["design"].items())
    rows = (
        [c["name"], c["group"] or "", _ratio_cell(c["ratio"]), c["where"], c["clause"]]
        for c in design["checks"]
    )
    show_table(["Check", "Group", "Ratio", "Where", "Clause"], rows)
    if design.get("omitted"):
        rows = ([own["name"], own["clause"], _ratio_cell(own["ratio"])] for own in design["omitted"])
        show_table(["Left out by the study", "Clause", "Ratio with it"], rows)
    headline, *details = verdict(design, units, searched)
    passes = design["feasible"] and design["verified"]
    colour = "red" if not passes else "yellow" if reservations(design) else "green"
    out.print(printable(headline), style=f"bold {colour}", soft_wrap=True)
    for line in details:
        out.print(printable(line), soft_wrap=True)


def _ratio_cell(value: float | None) -> Text:
    return Text("not known") if value is None else Text(ratio(value), "red" if value > 1 else "")


def show_run(study: "Study", fields: Fields) -> None:
    show_stages(fields["stages"])
    if fields.get("algorithms"):
        show_table(
            STATISTICS,
            statistics_rows(
                fields["algorithms"], fields["algorithms"][0]["unit"], Units(study.settings.units)
            ),
        )
    if fields.get("pareto"):
        rows = (
            [figure(p["cost"]), figure(p["co2"]), "; ".join(map(" ".join, p["design"].items()))]
            for p in fields["pareto"]
        )
        show_table(["Cost", "CO₂e (kg)", "Design on the front"], rows)
    if fields.get("best"):
        show_design(Units(study.settings.units), fields["best"], searched=True)
    points = fields.get("sweep", {}).get("points", [{}])
    if "measure" in points[0]:
        units = Units(getattr(study.settings, "units", "SI"))
        show_table(*sweep_rows([p["values"] for p in points], [p["measure"] for p in points], units))
    if fields.get("records"):
        _show_records(fields["records"])
    if not fields.get("best"):
        for line in dict.fromkeys(reservations(fields)):
            out.print(printable(line), style="yellow", soft_wrap=True)
    show_report(fields)


def show_check(units: Units, fields: Fields) -> None:
    show_design(units, fields)
    show_report(fields)


def show_report(fields: Fields) -> None:
    if fields.get("report"):
        out.print(f"Report: {fields['report']}", soft_wrap=True)
    names = [Path(file).name for file in fields.get("exports", ()) if not file.endswith((".svg", ".csv"))]
    if names:
        out.print(f"Beside it: {', '.join(names)}, each table as CSV and each figure as SVG.", soft_wrap=True)


def _show_records(records: list[Fields]) -> None:
    def misfit(record: Fields, name: str) -> Text:
        return Text(
            f"{record[name]:.1%}" if name in record else "", "red" * (record.get("within_tolerance") is False)
        )

    rows = (
        [r["name"], r["event"] or "", f"{r['scale']:.2f}", misfit(r, "misfit_mean"), misfit(r, "misfit_max")]
        for r in records
    )
    show_table(["Record", "Event", "Scale", "Mean misfit", "Worst misfit"], rows)
    if "file" in records[0]:
        out.print(
            f"Records, as AT2 and as plain text in g: {Path(records[0]['file']).parent}", soft_wrap=True
        )
