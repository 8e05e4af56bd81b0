"""The parts of a report that every kind of frame shares: geometry, loads, forces and deflections."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from ...engineering.dataset import Dataset
from ...engineering.search.problem import Assessment
from ...engineering.structure.frame import STRONG, WEAK, Frame
from ...studies.frames.selection import Selection
from ...studies.frames.study import Drift, FrameStudy, Group, Load
from ..page.calculation import grid_of
from ..page.document import Block, Grid, Heading, Picture
from ..wording import Units, figure
from .diagrams import busiest_elevation, draw_deflection, draw_forces

LEANING_COLUMNS = "Leaning columns. The frame is taken to brace only the gravity load and the weight that it carries itself."


def frame_size(study: FrameStudy) -> str:
    bays = " × ".join(str(len(own)) for own in (study.frame.bays, study.frame.bays_y) if own)
    return f"storeys: {len(study.frame.storeys)} · bays: {bays}"


def geometry(study: FrameStudy, groups: Sequence[Group], units: Units) -> list[Block]:
    frame, along = study.frame, " along x" * bool(study.frame.bays_y)
    rows = {
        f"Bays{along}": _lengths(frame.bays, units),
        "Bays along y": _lengths(frame.bays_y, units),
        "Storeys, from the ground up": _lengths(frame.storeys, units),
        "Bases": frame.base,
        "Tributary width": frame.tributary_width and units.show(frame.tributary_width, "m"),
        "Setbacks": "; ".join(
            f"from storey {own.from_storey}, without "
            + " × ".join(
                f"{axis}bays {_numbers(bays)}"
                for axis, bays in (("", own.remove_bays), ("y ", own.remove_bays_y))
                if bays
            )
            for own in frame.setbacks
        ),
    }
    members = [
        [g.name, g.members + ", web along y" * (g.orientation == "y"), _where(g) or "all"] for g in groups
    ]
    return [
        Heading("Geometry"),
        Grid(["Item", "Value"], [[name, value] for name, value in rows.items() if value]),
        "Storeys, bays and grid lines are counted from 1. A beam belongs to the storey below it.",
        *[Grid(["Group", "Members", "Where"], members)] * bool(members),
    ]


def analysis_notes(study: FrameStudy) -> list[str]:
    analysis = study.analysis
    zones = f"Rigid end zones take {analysis.rigid_zone:.0%} of each joint's size, and forces are checked at their ends."
    return [
        "Members are elastic, with no shear deformation.",
        f"Joints are rigid, {'and so are the floors' if analysis.rigid_floors else 'but the floors are not'}.",
        zones if analysis.rigid_zone else "Members run between joint centres, without rigid end zones.",
        f"The frame's own weight is {'in case D' if analysis.self_weight else 'left out'}.",
    ]


def drift_notes(drift: Drift | None, units: Units) -> list[str]:
    if drift is None:
        return []
    limits = [f"storey drift to {figure(drift.limit)} of the height"] if drift.limit else []
    limits += [f"top sway to {units.show(1e3 * drift.top_sway, 'mm')}"] if drift.top_sway else []
    return [f"The study limits {' and '.join(limits)}, under {'; '.join(drift.combination)}."]


def applied_loads(study: FrameStudy, units: Units) -> list[Block]:
    rows = [
        [load.case, *_load(load, bool(study.frame.bays_y), units), _where(load) or "all"]
        for load in study.loads
    ]
    return [Heading("Load cases"), Grid(["Case", "Kind", "Value", "Where"], rows)] if rows else []


def frame_loads(study: FrameStudy, best: Assessment, units: Units) -> list[Block]:
    blocks, details = applied_loads(study, units), best.details
    if study.analysis.self_weight:
        weights = np.dot(details["properties"].columns["weight"], details["schedule"].columns["length"])
        blocks.append(f"Case D also holds the frame's own weight, {units.show(float(weights), 'N')}.")
    if seismic := study.seismic:
        share = seismic.eccentricity
        twist = f" It stands {figure(100 * share)}% of the floor's width to each side." if share else ""
        blocks += [
            Heading("Seismic load E"),
            f"V = {figure(seismic.coefficient)} × W, where W is {seismic.weight}. It is spread over the floors "
            f"in proportion to weight × height to the power of {figure(seismic.exponent)}.{twist}",
        ]
        if floors := details.get("floors"):
            names = ("storey", "level", "weight", "force")
            rows = [{name: row[name] for name in names} for row in reversed(floors.rows())]
            rows.append({"storey": "Total"} | {name: sum(floors.columns[name]) for name in names[2:]})
            blocks.append(grid_of(Dataset.of_rows(rows, floors.units), units))
    if combinations := details.get("combinations"):
        blocks += [Heading("Combinations, with their total loads"), grid_of(combinations, units)]
    return blocks


def frame_forces(frame: Frame, best: Assessment, units: Units) -> list[Block]:
    if "forces" not in best.details:
        return []
    forces = best.details["forces"]
    blocks: list[Block] = [Heading("Envelopes of the strength combinations")]
    for direction in frame.directions:
        view = busiest_elevation(frame, forces, direction)
        for shows, drawing in draw_forces(view, forces, units):
            blocks.append(Picture(drawing, f"{shows} Beams (blue) and columns (orange){view.name}."))
    return [
        *blocks,
        "The largest of each force in each group, as analysed and before any magnifier. They need not act together.",
        grid_of(_largest_forces(best), units),
    ]


def frame_response(frame: Frame, best: Assessment, units: Units) -> list[Block]:
    if "forces" not in best.details:
        return []
    blocks = [*frame_forces(frame, best, units), Heading("Deflected shape")]
    for _, own in groupby(best.details["deflected"].rows(), lambda row: row["direction"]):
        rows = list(own)
        drawing, view, times = draw_deflection(frame, rows, units)
        caption = f"The frame{view.name}, under {rows[0]['combination']}, magnified {figure(times)} times."
        blocks.append(Picture(drawing, caption))
    floors, axes = best.details["floors"].rows(), "xy"[: len(frame.directions)]
    rows = [
        [str(row["storey"]), *(cell for axis in axes for cell in _drift(row[f"drift {axis}"], height, units))]
        for row, height in zip(floors, frame.heights, strict=True)
    ]
    headings = [name + f" along {axis}" * frame.is_3d for axis in axes for name in ("Drift", "Drift ratio")]
    uses = best.details["combinations"].columns["for"]
    under = "drift" if any("drift" in use for use in uses) else "strength"
    return [
        *blocks,
        f"The largest drift at any column, under the {under} combinations.",
        Grid(["Storey", *headings], rows[::-1]),
    ]


def _drift(ratio: float, height: float, units: Units) -> tuple[str, str]:
    return units.show(round(1e3 * ratio * height, 3), "mm"), f"{ratio:.5f}"


def _largest_forces(best: Assessment) -> Dataset:
    groups, rows = best.details["members"].columns["group"], {name: {"group": name} for name in best.design}
    units = {"compression": "N", "tension": "N", "shear": "N", "moment": "N m", "weak-axis moment": "N m"}
    for row in best.details["forces"].rows():
        shear, moment = (max(max(row[f"{kind}_max"]), -min(row[f"{kind}_min"])) for kind in "VM")
        found = {"compression": -min(row["N_min"]), "tension": max(row["N_max"]), "shear": shear}
        found[{STRONG: "moment", WEAK: "weak-axis moment"}[row["plane"]]] = moment
        own: dict = rows[groups[row["member"]]]
        own |= {name: max(own.get(name, 0.0), round(value, 3)) for name, value in found.items()}
    return Dataset.of_rows(list(rows.values()), units)


def _load(load: Load, is_3d: bool, units: Units) -> tuple[str, str]:
    if load.lateral is not None:
        forces = ", ".join(units.show(force, "N") for force in load.lateral)
        order = ", from the ground up" if len(load.lateral) > 1 else ""
        return f"force on each floor, along {load.direction or 'x'}", forces + order
    if load.line is not None:
        return "on beams, downward", units.show(load.line, "N/m")
    spans = f", {'two-way' if load.span == 'two-way' else f'spanning along {load.span}'}" * is_3d
    return f"on floors, downward{spans}", units.show(load.area, "N/m^2")


def _where(selection: Selection) -> str:
    parts = {"storey": selection.storeys, "line or bay": selection.lines, "y line or bay": selection.lines_y}
    named = [own if isinstance(own, str) else f"{name} {_numbers(own)}" for name, own in parts.items() if own]
    return "; ".join([*named, *[f"along {selection.direction}"] * bool(selection.direction)])


def _numbers(numbers: Sequence[int]) -> str:
    """Such as "1, 3–6"."""
    runs = [[n for _, n in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def _lengths(lengths: Sequence[float], units: Units) -> str:
    runs = [(len(list(run)), text) for text, run in groupby(units.show(length, "m") for length in lengths)]
    return ", ".join(f"{count} × {text}" if count > 1 else text for count, text in runs)
