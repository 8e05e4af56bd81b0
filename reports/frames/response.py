"""What a report shows of a frame's analysis: forces, reactions, deflections, periods and a spectrum's peaks."""

from collections.abc import Collection, Mapping

import numpy as np

from ...engineering.dataset import Dataset
from ..page.calculation import grid_of
from ..page.document import Block, Grid, Heading
from ..wording import Units, figure
from . import sheets
from .diagrams import deflected_shapes, force_diagrams
from .model import Model

_MOST_ROWS = 40  # of supports, or of modes
_SPECTRUM_FORCES = {"N": "axial force", "Mx": "moment", "My": "weak-axis moment", "T": "torque"}


def frame_response(model: Model, units: Units) -> list[Block]:
    if "forces" not in model.details:
        return []
    uses = model.details["combinations"].columns["for"]
    under = "drift" if any("drift" in use for use in uses) else "strength"
    return [
        *frame_forces(model, units),
        *reactions(model, units),
        Heading("Deflected shape and drift"),
        *deflected_shapes(model, units),
        f"The largest drift at any column or wall, under the {under} combinations.",
        _drifts(sheets.drifts(model), units),
        *periods(model),
    ]


def frame_forces(model: Model, units: Units) -> list[Block]:
    if "forces" not in model.details:
        return []
    diagrams = force_diagrams(model, units)
    return [Heading("Envelopes of the strength combinations"), *diagrams, *largest_forces(model, units)]


def largest_forces(model: Model, units: Units, without: Collection[str] = ()) -> list[Block]:
    """`without` names groups to leave out."""
    table, count = sheets.member_forces(model), len(model.groups)
    own = {name: values[:count] for name, values in table.columns.items()}
    forces = {
        "compression": -own["N_min"],
        "tension": own["N_max"],
        "shear": np.maximum(own["Vx"], own["Vy"]),
        "moment": own["Mx"],
        "weak-axis moment": own["My"],
        "torque": own["T"],
    }
    return [
        "The largest of each force in each group, as analysed and before any magnifier. They need not act "
        "together. The spreadsheets give each member's, and those of each load case."
        + " A rigid floor carries the axial force of its beams."
        * bool(model.frame.is_in_floor[model.parts].any()),
        _by_group(model, forces, units, without),
    ]


def _by_group(
    model: Model, forces: Mapping[str, np.ndarray], units: Units, without: Collection[str] = ()
) -> Grid:
    """From a value for each whole. A force that no member has is left out."""
    present, columns = set(model.groups) - set(without), {}
    groups = [name for name in dict.fromkeys([*model.sections, *model.groups]) if name in present]
    places = {name: place for place, name in enumerate(groups)}
    owners = np.array([places.get(group, -1) for group in model.groups])
    for name, values in forces.items():
        largest = np.zeros(len(groups))
        np.maximum.at(largest, owners[owners >= 0], values[owners >= 0])
        columns |= {name: largest.round()} if largest.round().any() else {}
    kinds = {name: "N m" if "moment" in name or name == "torque" else "N" for name in columns}
    return grid_of(Dataset({"group": groups, **columns}, kinds), units)


def reactions(model: Model, units: Units) -> list[Block]:
    if "reactions" not in model.details:
        return []
    table, count = sheets.in_plane(model, model.details["reactions"]), len(model.supports)
    cases, forces = table.columns["case"][::count], [name for name in table.units if name[0] == "F"]
    totals = {name: np.reshape(table.columns[name], (-1, count)).sum(axis=1) for name in forces}
    leans = any(model.structure.cases[c].leaning.any() for c in cases if c in model.structure.cases)
    blocks: list[Block] = [
        Heading("Reactions"),
        "What the supports put on the structure, with z up and right-handed moments. Each load case is taken "
        "alone, unfactored and in first order."
        + " A leaning load goes down other columns, so it is not among them." * leans
        + " A wall bears on the supports at its corners." * bool(model.walls),
        _plain(Dataset({"case": cases, **totals}, dict.fromkeys(forces, "N")), units, "Total "),
    ]
    if 0 < len(cases) * count <= _MOST_ROWS:
        blocks.append(_plain(table, units))
    envelope = sheets.reaction_envelope(model).columns
    columns = {"joint": envelope["joint"], "Fz least": envelope["Fz min"], "Fz greatest": envelope["Fz max"]}
    kinds = {"Fz least": "N", "Fz greatest": "N"}
    for name in (name for name in table.units if name != "Fz"):
        columns[f"|{name}|"] = np.maximum(-envelope[f"{name} min"], envelope[f"{name} max"])
        kinds[f"|{name}|"] = table.units[name]
    chosen = "at each support"
    if count > _MOST_ROWS:
        rows = sorted({int((-columns[n] if n == "Fz least" else columns[n]).argmax()) for n in kinds})
        columns = {name: [values[row] for row in rows] for name, values in columns.items()}
        chosen = f"at those of the {count:,} supports where one is at its worst"
    return [
        *blocks,
        f"The extremes in the strength combinations, {chosen}. They need not act together, and a negative Fz is "
        "uplift. The spreadsheets give every support in every case and combination.",
        _plain(Dataset(columns, kinds), units),
    ]


def _plain(table: Dataset, units: Units, word: str = "") -> Grid:
    """With the units in the headings, and each force to the nearest newton."""
    headings = [
        f"{word}{name} ({units.name(table.units[name])})" if name in table.units else name.capitalize()
        for name in table.columns
    ]
    rows = [
        [
            figure(units.value(round(v), table.units[n]))
            if n in table.units
            else v.removeprefix("the base, ")
            for n, v in row.items()
        ]
        for row in table.rows()
    ]
    return Grid(headings, rows)


def _drifts(table: Dataset, units: Units) -> Grid:
    def cell(name: str, value: float) -> str:
        return f"{value:.5f}" if "ratio" in name else units.show(round(value, 3), table.units.get(name, ""))

    rows = [[cell(name, value) for name, value in row.items()] for row in reversed(table.rows())]
    return Grid([name.capitalize() for name in table.columns], rows)


def periods(model: Model) -> list[Block]:
    if "modes" not in model.details:
        return []
    modes, is_3d = model.details["modes"].columns, model.frame.is_3d
    cells = {"Mode": [str(n) for n in modes["mode"]], "Period": [f"{figure(T)} s" for T in modes["period"]]}
    for axis in "xy"[: 1 + is_3d]:
        shares = np.array(modes[f"mass {axis}"])
        cells["Mass" + f" along {axis}" * is_3d] = [f"{share:.1%}" for share in shares]
        cells["Sum" + f" along {axis}" * is_3d] = [f"{share:.1%}" for share in shares.cumsum()]
    rows = list(zip(*cells.values(), strict=True))
    structure = model.structure
    mass = " + ".join(
        f"{figure(factor)} " * (factor != 1) + case
        for case, factor in structure.seismic.weight.items()
        if structure.combined({case: factor}).is_vertical or structure.own_weight_factor({case: factor})
    )
    rest = f" The spreadsheets give all {len(rows)} modes." * (len(rows) > _MOST_ROWS)
    return [
        Heading("Periods"),
        f"Elastic and in first order, with the share of the mass that each mode moves. The mass is that of {mass}.{rest}",
        Grid(list(cells), rows[:_MOST_ROWS]),
    ]


def spectrum_response(model: Model, units: Units) -> list[Block]:
    table, forces = model.details["spectrum"], sheets.spectrum_forces(model).columns
    peaks = {
        "along": table.columns["direction"],
        "base shear": table.columns["base shear"],
        "roof sway": 1e3 * np.array(table.columns["roof"]),
    }
    largest = {
        word: np.reshape(forces[name], (-1, len(model.groups))).max(axis=0)
        for name, word in _SPECTRUM_FORCES.items()
    }
    return [
        grid_of(Dataset(peaks, {"base shear": "N", "roof sway": "mm"}), units),
        _drifts(sheets.spectrum_drifts(model), units),
        "The largest peak at any joint of each group's members, in either direction.",
        _by_group(model, largest, units),
    ]
