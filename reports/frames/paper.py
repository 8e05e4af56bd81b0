"""A view of a frame placed on a sheet, with its levels, grid lines, supports and releases."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...engineering.kernels.arrays import Floats, Ints
from ...engineering.structure.frame import COLUMN, NEAR
from ...engineering.structure.grid import stations_of
from ..page.figures import CONCRETE, INK, TIES
from ..page.sheet import Sheet, width_of
from ..wording import Units
from .model import FIXED, PINNED, SLIDING, SPRING, Model
from .views import View

_WIDEST, _NARROWEST = 505.0, 300.0  # points
_AXIS = 42.0  # the room for the levels
_SUPPORTS = {
    FIXED: ([(-6, 0), (6, 0), (6, 3.5), (-6, 3.5)], INK),
    PINNED: ([(0, 0), (5, 7), (-5, 7)], INK),
    SLIDING: ([(0, 0), (5, 7), (-5, 7)], "#fff"),
}
_ZIGZAG = np.array([(0, 0), (0, 1.5), (4, 2.5), (-4, 4.5), (4, 6.5), (0, 7.5), (0, 9), (-6, 9), (6, 9)])


@dataclass(frozen=True, eq=False)
class Paper:
    model: Model
    view: View
    sheet: Sheet
    scale: float  # points to a metre
    origin: Floats  # on the sheet
    box: Floats  # [(top left, bottom right), axis] of the frame, on the sheet

    def at(self, points: Floats) -> Floats:
        return self.origin + self.towards(points) * self.scale

    def towards(self, vectors: Floats) -> Floats:
        return self.view.flat(vectors) * [1, -1]

    @property
    def bars(self) -> Ints:
        """The wholes that are not walls."""
        return self.view.wholes[~np.isin(self.view.wholes, list(self.model.walls))]

    @cached_property
    def walls(self) -> dict[int, Floats]:
        """The outline of each."""
        model, wholes = self.model, self.view.wholes.tolist()
        return {w: self.at(model.frame.points[model.walls[w]]) for w in wholes if w in model.walls}

    @cached_property
    def usual_length(self) -> float:
        """Of its shorter members, on the sheet."""
        parts = self.model.parts[np.isin(self.model.frame.whole[self.model.parts], self.view.wholes)]
        return self.scale * float(np.quantile(self.model.frame.length[parts], 0.25))

    def title(self, *lines: str) -> None:
        for row, line in enumerate(lines):
            half = width_of(line, 8) / 2
            x = np.clip(self.box[:, 0].mean(), half, self.sheet.width - half)
            self.sheet.label(line, [(x, 6 + 10 * row)], size=8)

    def draw_bare(self, colour: str = INK) -> None:
        self.sheet.areas(self.walls.values(), CONCRETE, colour, 0.6)
        self.sheet.lines(self.at(self.model.lines[self.bars]), colour, 0.8)

    def draw_supports(self) -> None:
        model = self.model
        for joint in joints_of(model, self.view).tolist():
            if kind := model.supports.get(joint):
                place = self.at(model.frame.points[joint])
                if kind == SPRING:
                    self.sheet.lines([place + _ZIGZAG], INK, 0.8)
                else:
                    outline, fill = _SUPPORTS[kind]
                    self.sheet.areas([place + np.array(outline)], fill, INK)
                self.sheet.reserve(place + np.array([[(-6, 0), (6, 8)]]))

    def draw_releases(self, wholes: Ints) -> None:
        lines = self.at(self.model.lines[wholes])
        inward = lines[:, ::-1] - lines
        lengths = np.maximum(np.linalg.norm(inward, axis=2, keepdims=True), 1e-9)
        centres = lines + inward * np.minimum(8 / lengths, 0.15)
        self.sheet.rings(
            centres[self.model.is_hinged[wholes]], float(np.clip(self.usual_length / 16, 1, 2.2))
        )


def joints_of(model: Model, view: View) -> Ints:
    frame = model.frame
    return np.unique(frame.ends[np.isin(frame.whole, view.wholes)])


def is_tall(model: Model, view: View) -> bool:
    width, height = np.ptp(view.flat(model.frame.points[joints_of(model, view)]), axis=0)
    return bool(height > 2.2 * width)


def papers(
    model: Model, view: View, units: Units, tallest: float, margin: float, count: int = 1, head: float = 0.0
) -> list[Paper]:
    """Side by side on one sheet. Each has `margin` around the frame, and `head` more for a title."""
    flat = view.flat(model.frame.points[joints_of(model, view)])
    low, high = flat.min(axis=0), flat.max(axis=0)
    extent = np.maximum(high - low, NEAR)
    scale = float(min(((_WIDEST - _AXIS) / count - 2 * margin) / extent[0], tallest / extent[1]))
    size = extent * scale
    pitch = max(size[0] + 2 * margin, (_NARROWEST if count == 1 else _WIDEST - _AXIS) / count)
    foot = max(margin, 22.0) + 24
    sheet, placed = Sheet(_AXIS + count * pitch, head + margin + size[1] + foot), []
    for place in range(count):
        corner = np.array([_AXIS + place * pitch + (pitch - size[0]) / 2, head + margin])
        origin = corner - scale * np.array([low[0], -high[1]])
        placed.append(Paper(model, view, sheet, scale, origin, np.array([corner, corner + size])))
    _write_axes(placed[0], units, flat, margin, foot - 24)
    return placed


def _write_axes(paper: Paper, units: Units, flat: Floats, left: float, below: float) -> None:
    """Levels or y at the left, and distances below."""
    model, view, sheet = paper.model, paper.view, paper.sheet
    columns = view.flat(model.lines[view.wholes[model.role[view.wholes] == COLUMN], 0])
    stations = []
    for axis in (0, 1):
        values, counts = np.unique(columns[:, axis].round(3), return_counts=True)
        stations.append(np.r_[flat[:, axis].min(), flat[:, axis].max(), values[counts > view.is_plan]])
    if not view.is_plan:
        levels = model.frame.elevations
        stations[1] = np.r_[stations[1][:2], levels[(levels >= stations[1][0]) & (levels <= stations[1][1])]]
    for value in dict.fromkeys(stations[1].round(3).tolist()):
        text, y = units.show(value, "m"), paper.origin[1] - paper.scale * value
        half = width_of(text) / 2
        sheet.label(text, [(max(paper.box[0, 0] - left - 2 - half, half), y)], TIES)
    start = 0.0 if np.abs(view.axes[0]).max() > 1 - 1e-9 else stations[0][0]
    for value in dict.fromkeys(stations[0].round(3).tolist()):
        x, y = paper.origin[0] + paper.scale * value, paper.box[1, 1] + below
        sheet.label("x = " * view.is_plan + units.show(round(value - start, 3), "m"), [(x, y + 4)], TIES)
    if model.frame.grid and not view.is_plan:
        word = "xy"[view.direction] if model.frame.is_3d else "line "
        for number, value in enumerate(stations_of(model.frame.grid)[view.direction].tolist(), 1):
            if stations[0][0] - NEAR <= value <= stations[0][1] + NEAR:
                place = paper.origin[0] + paper.scale * value, paper.box[1, 1] + below - 6
                sheet.label(f"{word}{number}", [place], TIES)
