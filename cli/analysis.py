"""`frameopt analyse`, and its results for a person to read."""

from typing import TYPE_CHECKING

from ..engineering.errors import InputError
from ..engineering.fields import Fields
from ..reports.wording import Units, figure
from .options import Design, Ignored, Json, Overrides, Report, StudyArgument, design_of, load
from .summaries import show_report, show_table
from .terminal import Terminal, out, printable

if TYPE_CHECKING:
    from ..tasks.kinds import Study

_STILL_NEEDED = {
    "strength": "No member is checked, but its combinations are the ones analysed. "
    'Add [strength] with a code, like "AISC 360-16" or "ACI 318-19", and combinations = ["1.4 D"].',
    "steel": 'No member is checked, but the steel must be named. Add [steel], with E = "200 GPa" and fy = "345 MPa".',
}


def analyse(
    study: StudyArgument,
    design: Design = None,
    report: Report = None,
    overrides: Overrides = None,
    workspace: Ignored = None,
    json: Json = False,
) -> None:
    """Analyse one design without code checks: periods, reactions and drifts."""
    with Terminal(json) as terminal:
        from ..api import checking

        loaded, sections = _load(study, overrides), design_of(design)
        target = report and checking.report_target(report)
        analysis = checking.analyse(loaded, sections)
        fields = analysis.to_json() | (checking.report_fields(loaded, analysis, target) if target else {})
        terminal.finish(fields, lambda: _show(Units(loaded.units), fields), not analysis.failure)


def _load(source: str, overrides: list[str] | None) -> "Study":
    """Says why a table that seems to be for checks alone is needed here too."""
    try:
        return load(source, overrides)
    except InputError as error:
        if error.key not in _STILL_NEEDED or not error.message.startswith("this key is missing"):
            raise
        raise InputError(
            f"this table is missing. {_STILL_NEEDED[error.key]}", error.key, error.file
        ) from None


def _show(units: Units, fields: Fields) -> None:
    show_table(["Group", "Section"], fields["design"].items())
    if fields["failure"]:
        out.print(
            printable(f"The frame cannot stand: {fields['failure']}."), style="bold red", soft_wrap=True
        )
    else:
        axes = [axis for axis in "xy" if fields["drifts"][axis]] or ["x", "y"]
        _show_modes(fields["periods_s"], fields["mass_shares"])
        _show_reactions(units, fields["reactions_kN"], [*axes, "z"])
        _show_drifts(fields["drifts"], fields.get("spectrum", {}))
        _show_spectrum(units, fields.get("spectrum", {}))
        out.print("Analysed, with no code check.", style="bold")
    show_report(fields)


def _show_modes(periods: list[float], shares: dict[str, list[float]]) -> None:
    if not periods:
        out.print("There are no periods, since no joint that can sway has mass.\n")
        return
    shares = {axis: own for axis, own in shares.items() if own}
    rows = [
        [str(mode + 1), figure(period), *(f"{own[mode]:.1%}" for own in shares.values())]
        for mode, period in enumerate(periods)
    ]
    total = ["Sum", "", *(f"{sum(own):.1%}" for own in shares.values())]
    show_table(["Mode", "Period (s)", *(f"Mass along {axis}" for axis in shares)], [*rows, total])


def _show_reactions(units: Units, reactions: dict[str, list[float]], axes: list[str]) -> None:
    show_table(
        ["Case", *(f"Reaction {axis} ({units.name('N')})" for axis in axes)],
        (
            [case, *(figure(units.value(1e3 * total["xyz".index(axis)], "N")) for axis in axes)]
            for case, total in reactions.items()
        ),
    )


def _show_drifts(drifts: dict[str, list[float]], spectrum: dict[str, Fields]) -> None:
    columns = {f"Drift along {axis}": own for axis, own in drifts.items() if own}
    columns |= {f"Under the spectrum along {axis}": own["drifts"] for axis, own in spectrum.items()}
    storeys = enumerate(zip(*columns.values(), strict=True), 1)
    rows = [[str(storey), *(f"{drift:.5f}" for drift in own)] for storey, own in storeys]
    if rows:
        show_table(["Storey", *columns], rows[::-1])


def _show_spectrum(units: Units, spectrum: dict[str, Fields]) -> None:
    rows = [
        [axis, units.show(1e3 * own["base_shear_kN"], "N"), units.show(1e3 * own["roof_m"], "mm")]
        for axis, own in spectrum.items()
    ]
    if rows:
        show_table(["Spectrum along", "Base shear", "Roof sway"], rows)
