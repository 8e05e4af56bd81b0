"""Force envelopes and deflected shapes, drawn on elevations of a frame."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...engineering.dataset import Dataset
from ...engineering.kernels.arrays import Floats, Ints
from ...engineering.structure.frame import BEAM, BRACE, ROLES, WALL
from ..page.document import Picture
from ..page.sheet import SIZE, width_of
from ..wording import Units, figure
from .colours import OF_ROLES
from .model import Model
from .paper import Paper, is_tall, papers
from .views import View, elevations

_FORCES = {
    "M": ("Moment", "N m", "Moments, on the side that they stretch; sagging is positive."),
    "V": ("Shear", "N", "Shear forces."),
    "N": ("Axial force", "N", "Axial forces; tension is positive."),
}
_WORDS = ("orange", "blue", "green", "purple")  # for the colour of each role
_ROOM_FOR_LABELS = 36  # points of member
_NEGLIGIBLE = 1e-3  # N, or N·m


class Envelopes(NamedTuple):
    """Of members in the plane of one elevation."""

    view: View
    members: Ints
    planes: Ints
    x: Floats  # [member, place]
    bands: dict[str, Floats]  # [member, (least, greatest), place], by kind of force

    def largest(self, kind: str, among: Ints | None = None) -> float:
        chosen = slice(None) if among is None else np.isin(self.members, among)
        return float(np.abs(self.bands[kind][chosen]).max(initial=0.0))


def force_diagrams(model: Model, units: Units) -> list[Picture]:
    """In each direction, the elevation with the largest moment; and that with the largest force in a brace."""
    columns = {name: np.array(values) for name, values in model.details["forces"].columns.items()}
    _reach_the_peaks(columns, model.details["member_forces"])
    each = [_envelopes(model, view, columns) for view in elevations(model)]
    braces, pictures = np.flatnonzero(model.frame.role == BRACE), []
    for direction in model.frame.directions:
        if not (along := [own for own in each if own.view.direction == direction]):
            continue
        bent = max(along, key=lambda own: round(own.largest("M"), 3))
        kinds = [kind for kind in _FORCES if bent.largest(kind) > _NEGLIGIBLE]
        for together in [kinds] if kinds and is_tall(model, bent.view) else kinds:
            pictures.append(_diagram(model, bent, together, units))
        braced = max(along, key=lambda own: own.largest("N", braces))
        if braced.largest("N", braces) > bent.largest("N", braces) + _NEGLIGIBLE:
            pictures.append(_diagram(model, braced, "N", units))
    return pictures


def _reach_the_peaks(columns: dict[str, np.ndarray], largest: Dataset) -> None:
    """Gives a member's largest moment and shear to the nearest place, since a point load may lie between two."""
    rows = np.arange(len(columns["member"]))
    for kind in "MV":
        exact = np.array([largest.columns[kind + axis] for axis in "xy"])[columns["plane"], columns["member"]]
        least, most = columns[f"{kind}_min"], columns[f"{kind}_max"]
        is_most = most.max(axis=1) > -least.min(axis=1)
        most[rows[is_most], most.argmax(axis=1)[is_most]] = exact[is_most]
        least[rows[~is_most], least.argmin(axis=1)[~is_most]] = -exact[~is_most]


def _envelopes(model: Model, view: View, columns: dict[str, np.ndarray]) -> Envelopes:
    """Each member's row for the plane that is nearest to the view's."""
    frame, members, planes = model.frame, columns["member"], columns["plane"]
    rows = np.flatnonzero(np.isin(members, model.parts) & np.isin(frame.whole[members], view.wholes))
    square = np.linalg.norm(view.flat(frame.across[members[rows], planes[rows]]), axis=1)
    order = np.argsort(-square.round(6), kind="stable")
    chosen = order[np.unique(members[rows[order]], return_index=True)[1]]
    rows, bands = rows[chosen], {}
    for kind in _FORCES:
        band = np.stack(
            [columns[f"{kind}_min"][rows].clip(max=0), columns[f"{kind}_max"][rows].clip(min=0)], 1
        )
        bands[kind] = band * ((square[chosen] > 0.5) | (kind == "N"))[:, None, None]
    return Envelopes(view, members[rows], planes[rows], columns["x"][rows], bands)


def _tallest(model: Model) -> float:
    return float(np.clip(58 * model.frame.storeys, 165, 500 if model.frame.storeys > 15 else 255))


def _diagram(model: Model, own: Envelopes, kinds: Sequence[str], units: Units) -> Picture:
    roles = np.unique(model.frame.role[own.members]).tolist()
    head = 14 + 10 * (len(roles) if len(kinds) > 1 else 1)
    placed = papers(model, own.view, units, _tallest(model), 32 if len(kinds) == 1 else 22, len(kinds), head)
    for paper, kind in zip(placed, kinds, strict=True):
        _draw_envelope(paper, own, kind, units, is_narrow=len(kinds) > 1)
    key = ", ".join(f"{ROLES[role]}s are {_WORDS[role]}" for role in roles).capitalize()
    sentences = [
        *(_FORCES[kind][2] for kind in kinds),
        *[f"On {own.view.name}."] * model.frame.is_3d,
        f"{key}{' and have a scale of their own' * (WALL in roles)}.",
    ]
    return Picture(placed[0].sheet, " ".join(sentences))


def _draw_envelope(paper: Paper, own: Envelopes, kind: str, units: Units, is_narrow: bool) -> None:
    """The title gives the largest values. Where there is room, each member carries its own."""
    frame, sheet, (title, unit, _) = paper.model.frame, paper.sheet, _FORCES[kind]
    bands, roles = units.value(own.bands[kind], unit), frame.role[own.members]
    peaks, is_wall = np.abs(bands).max(axis=(1, 2)), roles == WALL
    most = np.where(is_wall, peaks[is_wall].max(initial=0.0), peaks[~is_wall].max(initial=0.0))
    is_shown = peaks > np.maximum(1e-3 * most, units.value(_NEGLIGIBLE, unit))
    room = min(0.4 * paper.usual_length, 18.0 if is_narrow else 22.0)
    sizes = room / np.where(most > 0, most, 1.0) * (-1 if kind == "M" else 1)

    along = frame.along[own.members]
    axis = paper.at(frame.points[frame.ends[own.members, 0], None] + own.x[..., None] * along[:, None])
    normals = paper.towards(along)[:, ::-1] * [1, -1]
    normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-9)
    facing = (normals * paper.towards(frame.across[own.members, own.planes])).sum(axis=1)
    normals[facing < -1e-9] *= -1
    edges = axis[:, None] + (sizes[:, None, None] * bands)[..., None] * normals[:, None, None]

    paper.draw_bare()
    paper.draw_supports()
    largest = []
    for role in np.unique(roles[is_shown]).tolist():
        chosen, colour = is_shown & (roles == role), OF_ROLES[role]
        sheet.areas((np.concatenate([low, high[::-1]]) for low, high in edges[chosen]), colour, colour, 0.3)
        largest.append(f"{figure(peaks[chosen].max(), 3)} in {ROLES[role]}s")
    paper.title(f"{title} ({units.name(unit)}), at most", *(largest if is_narrow else [", ".join(largest)]))
    if paper.usual_length < _ROOM_FOR_LABELS:
        return
    sheet.reserve(axis[np.ptp(axis, axis=1).min(axis=1) < 1])
    for place in sorted(
        np.flatnonzero(is_shown & (peaks > 0.03 * most)).tolist(), key=lambda place: -peaks[place]
    ):
        both = (kind == "M" and roles[place] == BEAM) or (kind == "N" and roles[place] == BRACE)
        for side in (0, 1) if both else (int(bands[place, 1].max() > -bands[place, 0].min()),):
            if np.abs(bands[place, side]).max() > 0.02 * peaks[place]:
                outward = np.sign(sizes[place]) * (2 * side - 1) * normals[place]
                _label(paper, edges[place, side], bands[place, side], outward, OF_ROLES[roles[place]])


def _label(paper: Paper, edge: Floats, values: Floats, outward: Floats, colour: str) -> None:
    """Writes the largest value as near to its place as there is room."""
    peak = int(np.abs(values).argmax())
    text, is_upright = figure(values[peak], 3).replace("-", "−"), abs(outward[0]) > 0.95
    wanted = len(values) // 2 if np.ptp(values) < 0.05 * abs(values[peak]) else peak
    half = np.array([width_of(text), SIZE])[:: -1 if is_upright else 1] / 2
    order = np.argsort(np.abs(np.arange(len(values)) - wanted), kind="stable")[: len(values) // 2]
    places = edge[order] + outward * (np.abs(outward) @ half + 1.5)
    paper.sheet.label(text, places, colour, -np.pi / 2 * is_upright)


def deflected_shapes(model: Model, units: Units) -> list[Picture]:
    """In each direction, of the elevation that sways most."""
    frame, views, pictures = model.frame, elevations(model), []
    columns = {name: np.array(values) for name, values in model.details["deflected"].columns.items()}
    for direction in frame.directions:
        rows = np.flatnonzero(columns["direction"] == direction)
        moves = np.stack(
            [columns[name][rows] for name in ("ux", "uy", "uz")], axis=-1
        )  # [member, place, axis]
        parts = {
            view: model.parts[np.isin(frame.whole[model.parts], view.wholes)]
            for view in views
            if view.direction == direction
        }
        if not parts:
            continue
        view = max(parts, key=lambda view: np.abs(view.flat(moves[parts[view]])[..., 0]).max().round(9))
        own, (paper,) = parts[view], papers(model, view, units, _tallest(model), 32, head=12)
        largest = np.abs(view.flat(moves[own])).max(axis=(0, 1))
        times = float(f"{22 / paper.scale / (largest.max() or 1.0):.1g}")
        points = (
            frame.points[frame.ends[own, 0], None] + columns["x"][rows[own], :, None] * frame.along[own, None]
        )
        paper.draw_bare("#b7bec8")
        paper.draw_supports()
        shapes, is_wall = paper.at(points + times * moves[own]), frame.role[own] == WALL
        moved = np.zeros(frame.points.shape)
        moved[frame.ends] = moves[:, [0, -1]]
        corners = [model.walls[whole] for whole in paper.walls]
        outlines = (paper.at(frame.points[joints] + times * moved[joints]) for joints in corners)
        paper.sheet.areas(outlines, OF_ROLES[BEAM], OF_ROLES[BEAM], 0.15)
        paper.sheet.lines(shapes[~is_wall], OF_ROLES[BEAM], 1.3)
        sideways, downward = (units.show(round(1e3 * value, 6), "mm") for value in largest)
        paper.title(f"At most {sideways} sideways and {downward} vertically")
        name, under = view.name[0].upper() + view.name[1:], columns["combination"][rows[0]]
        pictures.append(Picture(paper.sheet, f"{name}, under {under}, magnified {figure(times)} times."))
    return pictures
