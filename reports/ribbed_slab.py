"""The report of a ribbed slab."""

from collections.abc import Mapping

from ..engineering.problems.base import Assessment
from ..engineering.problems.ribbed_slab.quantities import TOP_BAR_LENGTH
from ..engineering.problems.ribbed_slab.study import SlabStudy
from ..engineering.problems.ribbed_slab.zones import HOGGING, SAGGING, TOPPING
from .calculation import Calculation
from .page import Block, Grid, Picture
from .ribbed_slab_plots import Row, draw_slab, size
from .wording import Units, figure, ratio

_VARIABLES = {
    "topping": "Thickness of the topping",
    "spacing": "Clear spacing, at the top of the ribs",
    "bottom_width": "Width of a rib, at the bottom",
    "top_width": "Width of a rib, at the top",
    "bar": "Diameter of the main bars",
    "depth": "Depth of a rib, below the topping",
}
_PER_AREA = {"concrete": "m³/m²", "steel": "kg/m²", "formwork": "m²/m²"}


def describe(study: SlabStudy, best: Assessment) -> Calculation:
    units, (slab,) = Units(study.units), best.details["slab"].rows()
    bars = {row["zone"]: row for row in best.details["bars"].rows()}
    span = units.show(study.slab.span, "m")
    return Calculation(
        subtitle=f"One-way ribbed slab · span: {span} · {study.slab.support} · {study.strength.code}",
        design=[
            Picture(draw_slab(slab, bars, units), "To scale. Main bars are blue, and mesh bars brown."),
            Grid(["Variable", "Meaning", "Value"], [[n, _VARIABLES[n], v] for n, v in best.design.items()]),
            _bar_notes(study, slab, bars, units),
        ],
        inputs=[_model(study, slab, units)],
        loads=[],
        response=_checks(best, units),
        quantities=_bill(study, best, units),
        not_checked=_not_checked(study),
        schedule=best.details["bars"],
        bill=best.details["quantities"],
    )


def _bar_notes(study: SlabStudy, slab: Row, bars: Mapping[str, Row], units: Units) -> list[str]:
    span, mesh, notes = study.slab.span, bars[TOPPING], []
    bar, mesh_bar = f"Ø{size(slab['bar'], units)}", f"Ø{size(mesh['diameter'], units)}"
    if SAGGING in bars:
        notes.append(f"Bottom bars: {bars[SAGGING]['count']} × {bar} in each rib, over the whole span.")
    if HOGGING in bars:
        top, reach = bars[HOGGING], units.show(TOP_BAR_LENGTH * span, "m")
        length = f"priced for {reach} from each continuous end" if SAGGING in bars else "over the whole span"
        notes.append(
            f"Top bars: {top['count']} × {bar} at {size(top['spacing'], units)} over each rib, {length}."
        )
    if slab["outer_bars"]:
        notes.append(
            f"Outer top bars: {slab['outer_bars']} × {mesh_bar} between one rib's top bars and the next's."
        )
    level = size(mesh["d"], units)
    return [
        *notes,
        f"Mesh: {mesh_bar} at {size(mesh['spacing'], units)} across the ribs, {level} above the topping's underside.",
    ]


def _bill(study: SlabStudy, best: Assessment, units: Units) -> list[Block]:
    unit, total = best.objective.unit, best.objective.value
    rows = [
        [
            item["item"],
            f"{figure(item['amount'])} {_PER_AREA[item['material']]}",
            units.show(item["objective"], unit),
            f"{item['objective'] / total:.0%}" if total else "–",
        ]
        for item in best.details["quantities"].rows()
    ]
    rows.append(["Total", "", units.show(total, unit), ""])
    basis = {
        "relative cost": f"Relative cost = m³ of concrete + {figure(study.cost_ratio or 0)} × kg of steel.",
        "cost": "Prices are the study's own.",
        "co2": f"Emission factors: {study.carbon.origin()}.",
    }[study.objective]
    return [
        f"For a square metre of floor, without laps, anchorage or waste. {basis}",
        Grid(
            ["Item", "Amount", "CO₂" if study.objective == "co2" else study.objective.capitalize(), "Share"],
            rows,
        ),
    ]


def _checks(best: Assessment, units: Units) -> list[Block]:
    pairs = sorted(
        zip(best.checks, best.details["demands"].rows(), strict=True), key=lambda pair: -pair[0].ratio
    )
    rows = [
        [
            check.name,
            check.group or "whole slab",
            *(_amount(row[side], row["unit"], units) for side in ("demand", "capacity")),
            ratio(check.ratio),
            check.where,
            check.clause,
        ]
        for check, row in pairs
    ]
    failing = [place for place, (check, _) in enumerate(pairs) if check.ratio > 1]
    return [
        "A ratio of demand to capacity of at most 1 passes.",
        Grid(["Check", "Zone", "Demand", "Capacity", "Ratio", "What is compared", "Clause"], rows, failing),
    ]


def _amount(value: float, unit: str, units: Units) -> str:
    if unit == "m^2":
        return f"{figure(units.value(units.value(1e6 * value, 'mm'), 'mm'))} {units.name('mm')}²"
    return size(value, units) if unit == "m" else units.show(value, unit)


def _model(study: SlabStudy, slab: Row, units: Units) -> list[str]:
    dead, live, own, factored = (
        units.show(load, "N/m^2")
        for load in (study.loads.dead, study.loads.live, slab["self_weight"], slab["factored_load"])
    )
    support = study.support
    moments = [
        f"w·L²/{1 / actions.moment:.0f} {zone}"
        for zone, actions in ((SAGGING, support.sagging), (HOGGING, support.hogging))
        if actions
    ]
    lines = [
        f"f′c = {units.show(study.concrete.fc, 'Pa')}, fy = {units.show(study.rebar.fy, 'Pa')}, "
        f"cover {size(study.slab.cover, units)}.",
        f"Uniform loads: dead {dead}, own weight {own} and live {live}. {slab['combination']} governs, at {factored}.",
        f"Moments: {' and '.join(moments)}. Shear at a support is taken at d from its face.",
        "The ribs have no stirrups, and their least width carries the shear.",
        "Each zone has the fewest bars that pass and fit in one layer.",
    ]
    if support.continuous_ends:
        lines.append("The moment coefficients hold only if neighbouring spans are within 20% of this one.")
    return lines


def _not_checked(study: SlabStudy) -> list[str]:
    lines = [
        "Computed deflections. The least depth stands for them, unless the slab carries partitions that they would damage.",
        "Point loads, openings, distribution ribs, fire, vibration and the supporting beams or walls.",
        "Anchorage, laps, cut-off points and integrity bars.",
    ]
    if study.support.sagging and study.support.continuous_ends < 2:
        lines.append(
            "Hogging at a free-turning end. One that is cast into a beam or a wall needs top bars too."
        )
    return lines
