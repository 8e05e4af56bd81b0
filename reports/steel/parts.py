"""The parts of a report that both kinds of steel frame share."""

from ...engineering.codes.aisc360.stability import BRACED_SHARE
from ...engineering.dataset import Dataset
from ...engineering.search.problem import Assessment
from ...engineering.structure.frame import BRACE
from ...studies.steel.groups import SteelGroup
from ...studies.steel.study import SteelStudy
from ..frames.inputs import analysis_notes, leans, order_note
from ..frames.model import Model
from ..page.calculation import governed
from ..page.document import Block, Grid, Heading
from ..wording import Units, figure

_PROPERTIES = (("d", "bf", "tf", "tw", "h", "A", "J", "Cw"), ("Ix", "Sx", "Zx", "Iy", "Sy", "Zy"))


def section_properties(best: Assessment, units: Units) -> list[Block]:
    """Of each section that the design uses."""
    table = best.details["shapes"]
    shapes = {best.design[row["group"]]: row for row in table.rows()}
    blocks: list[Block] = [Heading("Sections")]
    for names in _PROPERTIES if shapes else ():
        shown = {name: (f"m{table.units[name]}", 1e3 ** int(table.units[name][2:] or 1)) for name in names}
        rows = [
            [section, *(figure(units.value(size * row[name], unit)) for name, (unit, size) in shown.items())]
            for section, row in shapes.items()
        ]
        blocks.append(
            Grid(["Section", *(f"{name} ({units.name(unit)})" for name, (unit, _) in shown.items())], rows)
        )
    if any(row["Cw"] == 0 for row in shapes.values()):
        blocks.append(
            "A tube's tf and tw are its design wall thickness, and a round one's d and bf its diameter."
        )
    return blocks


def steel_notes(study: SteelStudy, model: Model, units: Units) -> list[str]:
    """The assumptions of the analysis and of the strength checks."""
    steel, strength = study.steel, study.strength
    weight = (
        units.show(steel.unit_weight, "N/m^3") if steel.unit_weight else units.show(steel.density, "kg/m^3")
    )
    own = "".join(f"; {g.name} at {figure(g.unbraced)}" for g in study.groups if g.unbraced is not None)
    is_divided = (model.lasts > model.firsts).any()
    lines = {
        f"{_stresses(steel.E, steel.fy, steel.fu, units)}, φc = {figure(strength.phi_c)}.": True,
        **{_own_material(group, units): group.steel or group.choice is None for group in study.groups},
        f"Steel weighs {weight}.": steel.unit_weight or steel.density,
        "Each section weighs what its table lists.": not (steel.unit_weight or steel.density),
        **dict.fromkeys(analysis_notes(study, model), True),
        order_note(study) + " B1 adds P-δ to each member's moment." * study.analysis.second_order: True,
        f"Strength by {strength.code}, LRFD, under {'; '.join(strength.combinations)}.": True,
        "Gravity combinations carry notional loads of 0.2%, each way in turn.": strength.notional_loads,
        _effective_lengths(study, model): True,
        "A member that others meet along its length is checked as one, between the joints that hold it. A "
        "cantilever buckles over twice its length.": is_divided or study.frame.is_listed,
        f"Cb = {figure(strength.cb or 1)}."
        if strength.cb
        else "Cb follows from the moments between braces.": True,
        f"Beams are braced at {figure(strength.beam_unbraced)} of their span{own}. Braces hold both flanges.": True,
        "Columns are braced out of the frame's plane at each floor.": not model.frame.is_3d,
    }
    limits = [
        f"The study limits beam deflection to L/{figure(1 / d.limit)} under {'; '.join(d.combination)}."
        for d in study.deflection
    ]
    return [*(line for line, applies in lines.items() if applies), *limits]


def _stresses(E: float | None, fy: float, fu: float | None, units: Units) -> str:
    stresses = {"E": E, "Fy": fy, "Fu": fu}
    return ", ".join(f"{name} = {units.show(value, 'Pa')}" for name, value in stresses.items() if value)


def _own_material(group: SteelGroup, units: Units) -> str:
    if group.steel:
        return f"Group {group.name} has its own steel: {_stresses(group.steel.E, group.steel.fy, group.steel.fu, units)}."
    values = [f"a thickness of {units.show(1e3 * group.thickness, 'mm')}"] if group.thickness else []
    for name, value in group.properties or ():
        unit, size = ("mm^2", 1e6) if name in ("A", "shear_area") else ("mm^4", 1e12)
        values += [f"{name.replace('_', ' ')} = {units.show(size * value, unit)}"] if value else []
    if own := group.material:
        values += [
            f"E = {units.show(own.E, 'Pa')}",
            f"a unit weight of {units.show(own.unit_weight, 'N/m^3')}",
        ]
    return f"Group {group.name} is only analysed, with {', '.join(values)}."


def _effective_lengths(study: SteelStudy, model: Model) -> str:
    others = f"Beams{' and braces' * (BRACE in model.role)} have K = 1."
    if study.strength.k:
        return f"Columns have K = {figure(study.strength.k)}. {others}"
    if not (
        model.walls or BRACE in model.role or model.is_hinged.any() or leans(study) or study.frame.is_listed
    ):
        return f"Columns have the K of the sway alignment chart. {others}"
    return (
        f"A storey whose columns carry less than {BRACED_SHARE:.0%} of its shear in bending is braced, and they have "
        "K = 1. In any other, a column that resists sway has the K of the sway alignment chart, raised for all the "
        f"load that leans on it, and one that only leans has K = 1. {others}"
    )


def schedule_and_bill(
    model: Model, best: Assessment, name: str, unit: str, newtons: float
) -> tuple[Dataset, Dataset]:
    """By group, and by section as steel is ordered. The column `name` holds weights, in units of so many `newtons`."""
    units, designed, rows = {"length": "m", name: unit}, set(best.details["shapes"].columns["group"]), []
    for row in best.details["schedule"].rows():
        row |= {"section": model.sections[row["group"]], name: row.pop("weight") / newtons}
        rows.append(row if row["group"] in designed else row | dict.fromkeys(units))
    ordered = [row for row in rows if row["group"] in designed]
    sections = dict.fromkeys(row["section"] for row in ordered)
    lots = {section: [row for row in ordered if row["section"] == section] for section in sections}
    bill = [
        {"section": section} | {key: sum(row[key] for row in own) for key in ("members", *units)}
        for section, own in [*lots.items(), ("Total", ordered)]
    ]
    columns = Dataset.of_rows(rows).columns | governed(best, list(best.design))
    return Dataset(columns, units), Dataset.of_rows(bill, units)
