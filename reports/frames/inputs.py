"""What a report says of a frame's geometry, its groups and its analysis."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import groupby

import numpy as np

from ...engineering.dataset import Dataset
from ...engineering.kernels.arrays import Ints
from ...engineering.structure.frame import ROLES
from ...studies.frames.geometry import FrameTable
from ...studies.frames.groups import Group
from ...studies.frames.layout import G, layout_of
from ...studies.frames.selection import Selection
from ...studies.frames.study import Drift, FrameStudy
from ...studies.steel.study import SteelStudy
from ..page.calculation import grid_of
from ..page.document import Block, Grid, Heading
from ..wording import Units, figure, runs_of
from .model import Model

_MOST_LISTED = 30  # joints, or members
_MOST_NAMED = 8


def frame_size(study: FrameStudy) -> str:
    frame = study.frame
    if frame.is_listed:
        return f"joints: {len(frame.joints):,} · members: {len(frame.members) + len(frame.walls):,}"
    bays = " × ".join(str(len(own)) for own in (frame.bays, frame.bays_y) if own)
    return f"storeys: {len(frame.storeys)} · bays: {bays}"


def section_names(study: SteelStudy, design: Mapping[str, str], units: Units) -> dict[str, str]:
    """The design, with each wall's thickness."""
    walls = [(g.name, g.thickness) for g in layout_of(study, study.groups).groups if g.thickness]
    return {**design, **{name: f"wall {units.show(1e3 * size, 'mm')}" for name, size in walls}}


def geometry(study: FrameStudy, groups: list[G], model: Model, units: Units) -> list[Block]:
    """`groups` are as the study writes them, before any tiers."""
    frame = study.frame
    rows = _of_lists(frame, model, units) if frame.is_listed else _of_grid(frame, units)
    owners = layout_of(study, groups).owner[model.firsts] if frame.is_listed else None
    members = [
        [
            group.name,
            (group.members or "" if owners is None else _counted(model.role[owners == place]))
            + ", web along y" * (group.orientation == "y"),
            where(group) or ("as listed" if frame.is_listed else "all"),
            _traits(group),
        ]
        for place, group in enumerate(groups)
    ]
    width = 4 if any(row[3] for row in members) else 3
    counting = "Storeys" if frame.is_listed else "Storeys, bays and grid lines"
    return [
        Heading("Geometry"),
        Grid(["Item", "Value"], [[name, value] for name, value in rows.items() if value]),
        f"{counting} are counted from 1. A beam belongs to the storey below it.",
        *(_lists(frame, model, units) if frame.is_listed else []),
        *[Grid(["Group", "Members", "Where", "With"][:width], [row[:width] for row in members])]
        * bool(members),
    ]


def _of_grid(frame: FrameTable, units: Units) -> dict[str, str | None]:
    return {
        "Bays" + " along x" * bool(frame.bays_y): _lengths(frame.bays, units),
        "Bays along y": _lengths(frame.bays_y, units),
        "Storeys, from the ground up": _lengths(frame.storeys, units),
        "Bases": frame.base,
        "Tributary width": units.show(frame.tributary_width, "m") if frame.tributary_width else None,
        "Setbacks": "; ".join(
            f"from storey {own.from_storey}, without "
            + " × ".join(
                f"{axis}bays {runs_of(bays)}"
                for axis, bays in (("", own.remove_bays), ("y ", own.remove_bays_y))
                if bays
            )
            for own in frame.setbacks
        ),
        "Braces, pinned": some([f"{own.pattern} ({where(own) or 'every bay'})" for own in frame.braces]),
        "Walls": some([f"({where(own) or 'every bay'})" for own in frame.walls]),
        "Left out": some([f"{own.members} ({where(own) or 'all'})" for own in frame.remove]),
    }


def _of_lists(table: FrameTable, model: Model, units: Units) -> dict[str, str | None]:
    frame, supports = model.frame, Counter(model.supports.values())
    extents = np.ptp(frame.points, axis=0)
    mass = sum(joint.mass or 0.0 for joint in table.joints)
    return {
        "Size": ", ".join(
            f"{units.show(own, 'm')} along {a}" for a, own in zip("xyz", extents, strict=True) if own
        ),
        "Model": "3D" if frame.is_3d else "2D, in the plane of x and z",
        "Members": _counted(model.role),
        "Supports": ", ".join(f"{count:,} {kind}" for kind, count in supports.items()),
        "Base level": units.show(frame.elevations[0], "m"),
        "Storeys, from the base up": _lengths(frame.heights.tolist(), units),
        "Rigid floors": str(frame.floor.max() + 1 or "none"),
        "Floor panels": f"{len(table.panels):,}" if table.panels else None,
        "Tributary width": units.show(table.tributary_width, "m") if table.tributary_width else None,
        "Mass at joints": units.show(mass, "kg") if mass else None,
    }


def _lists(table: FrameTable, model: Model, units: Units) -> list[Block]:
    if max(len(table.joints), len(table.members)) > _MOST_LISTED:
        return ["The spreadsheets list every joint and member."]
    axes, joints = "xyz" if model.frame.is_3d else "xz", []
    for joint in table.joints:
        springs = [
            f"{key} = {units.show(value, 'N m') + '/rad' if 'r' in key else units.show(value, 'N/m')}"
            for key, value in joint
            if key.startswith("k") and value
        ]
        held = "; ".join([joint.support] * (joint.support != "free") + springs)
        joints.append({"joint": joint.name, **{a: getattr(joint, a) for a in axes}, "held in": held or None})
    members = [
        {"member": own.name, "kind": ROLES[role], "group": group, "from": own.start, "to": own.end}
        | ({"roll": f"{own.roll:g}°"} if own.roll else {})
        | {
            f"free at its {end}": free
            for end, free in (("start", own.release_start), ("end", own.release_end))
            if free != "rigid"
        }
        for own, role, group in zip(table.members, model.role, model.groups, strict=False)
    ]
    places = grid_of(Dataset.of_rows(joints, dict.fromkeys(axes, "m")), units)
    return [Grid(["Joint", *axes, "Held in"], places.rows), grid_of(Dataset.of_rows(members), units)]


def _counted(roles: Ints) -> str:
    counts = sorted(Counter(roles.tolist()).items())
    return ", ".join(f"{count:,} {ROLES[role]}{'s' * (count > 1)}" for role, count in counts)


def _traits(group: Group) -> str:
    tier = "storey" if group.each == 1 else f"{group.each} storeys"
    factors = [f"{figure(factor)} × {name}" for name, factor in group.modifiers if factor != 1]
    traits = [f"a section for each {tier}"] * bool(group.each) + ["pinned ends"] * (group.ends == "pinned")
    return "; ".join(traits + [f"{', '.join(factors)} in the analysis"] * bool(factors))


def analysis_notes(study: FrameStudy, model: Model) -> list[str]:
    analysis, frame = study.analysis, model.frame
    shear = "and deform in shear" if analysis.shear_deformation else "with no shear deformation"
    released = ", except at released ends" * bool(model.released.any())
    floors = "Floors are rigid in their plane." if (frame.floor >= 0).any() else "No floor is rigid."
    zones = f"Rigid end zones take {analysis.rigid_zone:.0%} of each joint's size, and forces are taken at their ends."
    own_zones = any(own.zone_start or own.zone_end for own in study.frame.members)
    lines = {
        f"Members are elastic, {shear}.": True,
        "Each wall is a column that bends and shears in its own plane, on rigid arms to its corners. It carries "
        "nothing out of its plane.": frame.walls,
        f"Joints are rigid{released}. {floors}": True,
        zones: analysis.rigid_zone,
        "Some members have rigid end zones of a given length.": own_zones,
        "Members run between joint centres, without rigid end zones.": not (analysis.rigid_zone or own_zones),
        f"The frame's own weight is {'in case D' if analysis.self_weight else 'left out'}.": True,
        "Leaning loads stand on other columns. They put no gravity load on the frame, which holds them upright.": (
            leans(study)
        ),
    }
    return [line for line, applies in lines.items() if applies]


def order_note(study: FrameStudy) -> str:
    if not study.analysis.second_order:
        return "First-order analysis."
    softened = ", and axial force softens each member in bending (P-δ)" * study.analysis.p_small_delta
    return f"Second-order analysis: P-Δ for each combination{softened}."


def leans(study: FrameStudy) -> bool:
    return any(any(load.leaning or ()) for load in study.loads)


def frame_not_checked(study: FrameStudy, model: Model) -> list[str]:
    """What any kind of frame may leave out."""
    left_out = {
        "Axial force in beams, which the rigid floors carry.": (
            model.frame.is_in_floor & model.frame.is_beam
        ).any(),
        "Leaning columns. The frame is taken to brace only the gravity load that it carries itself.": not leans(
            study
        ),
        "The columns that carry the leaning loads, and what ties them to the frame.": leans(study),
    }
    return [line for line, applies in left_out.items() if applies]


def drift_notes(drift: Drift | None, units: Units) -> list[str]:
    if drift is None:
        return []
    limits = [f"storey drift to {figure(drift.limit)} of the height"] if drift.limit else []
    limits += [f"top sway to {units.show(1e3 * drift.top_sway, 'mm')}"] if drift.top_sway else []
    return [f"The study limits {' and '.join(limits)}, under {'; '.join(drift.combination)}."]


def where(selection: Selection) -> str:
    parts = {"storey": selection.storeys, "line or bay": selection.lines, "y line or bay": selection.lines_y}
    named = [own if isinstance(own, str) else f"{name} {runs_of(own)}" for name, own in parts.items() if own]
    groups, names = (some(getattr(selection, key, None) or []) for key in ("groups", "names"))
    along = selection.direction and f"along {selection.direction}"
    return "; ".join(filter(None, [groups and f"group {groups}", names, *named, along]))


def some(names: Sequence[str]) -> str:
    rest = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + f" and {rest:,} more" * (rest > 0)


def _lengths(lengths: Sequence[float], units: Units) -> str:
    runs = [(len(list(run)), text) for text, run in groupby(units.show(length, "m") for length in lengths)]
    return ", ".join(f"{count} × {text}" if count > 1 else text for count, text in runs)
