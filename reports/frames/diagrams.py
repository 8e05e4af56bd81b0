"""Force envelopes and deflected shapes, drawn on elevations of a frame."""

import math
from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure

from ...engineering.dataset import Dataset
from ...engineering.fields import Fields
from ...engineering.kernels.arrays import Floats
from ...engineering.structure.frame import Frame, Z
from ...engineering.structure.grid import positions
from ..page.figures import INK
from ..wording import Units, figure

_FORCES = {
    "M": ("Moment", "N m", "Moments, on the side that they stretch; sagging is positive."),
    "V": ("Shear", "N", "Shear forces."),
    "N": ("Axial force", "N", "Axial forces; tension is positive."),
}
_BEAM, _COLUMN = "#1d5fa8", "#c2571a"
_WIDTH = 6.4  # inches
_ROOM_FOR_LABELS = 0.55  # inches of member


@dataclass(frozen=True)
class Elevation:
    """The members on one grid line, seen with `direction` to the right."""

    frame: Frame
    direction: int
    line: int

    @property
    def members(self) -> list[int]:
        on_line = positions(self.frame)[:, 1 - self.direction] == self.line
        return np.flatnonzero(on_line & (self.frame.axis != 1 - self.direction)).tolist()

    @property
    def name(self) -> str:
        return (
            f" along {'xy'[self.direction]} on {'yx'[self.direction]} line {self.line + 1}" * self.frame.is_3d
        )

    def points(self, member: int, x: list[float]) -> Floats:
        along = np.eye(3)[self.frame.axis[member]]
        return (self.frame.points[self.frame.ends[member, 0]] + np.outer(x, along))[:, [self.direction, Z]]

    @property
    def shortest(self) -> float:
        return float(self.frame.length[self.members].min())

    @property
    def lines(self) -> list[Floats]:
        """The two ends of each member."""
        return [self.points(member, [0, self.frame.length[member]]) for member in self.members]

    @property
    def is_tall(self) -> bool:
        width, height = np.ptp(np.concatenate(self.lines), axis=0)
        return bool(height > 2.2 * width)

    @property
    def reach(self) -> float:
        """How far a deflected shape is drawn from the frame."""
        return max(0.3 * self.shortest, 0.06 * float(self.frame.points[:, Z].max()))

    def panels(self, count: int, units: Units, reach: float = 0.0) -> tuple[Figure, list[Axes], float]:
        """Axes with the bare frame, side by side, and their inches to a metre."""
        lines = self.lines
        corners, margin = np.concatenate(lines), 0.5 * self.shortest
        low, high = corners.min(axis=0) - (margin, 0.2 * margin), corners.max(axis=0) + margin
        low[0], high[0] = low[0] - reach, high[0] + reach
        width, height = high - low
        tallest = np.clip(1.0 * self.frame.storeys + 0.8, 2.4, 6.8)
        scale = float(min(_WIDTH / count / width, tallest / height))
        size = count * max(width * scale, 2.0) + 0.7, height * scale + 0.5
        picture = Figure(figsize=size, layout="constrained")
        panels = list(picture.subplots(1, count, squeeze=False, sharey=True).ravel())
        levels = np.unique(corners[:, 1])
        most_labels = max(int(height * scale / 0.25), 2)
        levels = levels[:: math.ceil(len(levels) / most_labels)]
        for axes in panels:
            axes.add_collection(LineCollection(lines, colors=INK, linewidths=0.8, zorder=3))
            axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), aspect="equal", xticks=[])
            axes.set_yticks(levels, [units.show(level, "m") for level in levels], fontsize=8)
            axes.tick_params(length=0)
            axes.spines[:].set_visible(False)
        return picture, panels, scale


def busiest_elevation(frame: Frame, forces: Dataset, direction: int) -> Elevation:
    """The one with the largest moment in its plane."""
    row = max(_in_plane(frame, forces, direction), key=lambda row: max(max(row["M_max"]), -min(row["M_min"])))
    return Elevation(frame, direction, int(positions(frame)[row["member"], 1 - direction]))


def _in_plane(frame: Frame, forces: Dataset, direction: int) -> list[Fields]:
    return [row for row in forces.rows() if {int(frame.axis[row["member"]]), row["across"]} == {direction, Z}]


def draw_forces(view: Elevation, forces: Dataset, units: Units) -> list[tuple[str, Figure]]:
    """A figure for each force, or one for all if the frame is tall, with what it shows."""
    members, figures = set(view.members), []
    rows = [row for row in _in_plane(view.frame, forces, view.direction) if row["member"] in members]
    for kinds in ["MVN"] if view.is_tall else "MVN":
        picture, panels, scale = view.panels(len(kinds), units)
        for axes, kind in zip(panels, kinds, strict=True):
            _draw_envelope(axes, view, rows, kind, scale, units)
        figures.append((" ".join(_FORCES[kind][2] for kind in kinds), picture))
    return figures


def _draw_envelope(
    axes: Axes, view: Elevation, rows: list[Fields], kind: str, scale: float, units: Units
) -> None:
    """The title gives the largest values. Where there is room, each member carries its own."""
    title, unit, _ = _FORCES[kind]
    extremes = [[np.minimum(row[f"{kind}_min"], 0), np.maximum(row[f"{kind}_max"], 0)] for row in rows]
    bands = units.value(np.array(extremes), unit)  # [member, (least, greatest), place]
    peaks, upright = np.abs(bands).max(axis=(1, 2)), view.frame.is_column[[row["member"] for row in rows]]
    room = (0.45 if view.is_tall else 0.25) * view.shortest
    size = room / (peaks.max() or 1.0) * (-1 if kind == "M" else 1)
    edges = [
        view.points(row["member"], row["x"]) + size * band[..., None] * ([1, 0] if column else [0, 1])
        for row, band, column in zip(rows, bands, upright, strict=True)
    ]
    colours = [_COLUMN if column else _BEAM for column in upright]
    outlines = [np.concatenate([low, high[::-1]]) for low, high in edges]
    axes.add_collection(
        PolyCollection(outlines, facecolors=colours, edgecolors=colours, linewidths=0.6, alpha=0.4)
    )
    shown = peaks > 1e-3 * peaks.max()
    largest = [
        f"{figure(peaks[own].max(), 3)} in {name}"
        for name, own in (("beams", shown & ~upright), ("columns", shown & upright))
        if own.any()
    ]
    axes.set_title(
        f"{title} ({units.name(unit)})" + f", at most\n{', '.join(largest)}" * bool(largest), fontsize=8
    )
    if view.shortest * scale < _ROOM_FOR_LABELS:
        return
    taken = list(scale * np.array(view.lines))
    for place in np.flatnonzero(shown):
        both = kind == "M" and not upright[place]  # hogging and sagging
        for side in (0, 1) if both else (int(bands[place, 1].max() > -bands[place, 0].min()),):
            values = bands[place, side]
            if np.abs(values).max() > 0.02 * peaks[place]:
                outward = np.sign(size) * (2 * side - 1) * np.array([1, 0] if upright[place] else [0, 1])
                _label(axes, scale * edges[place][side], values, outward, taken, scale)


def _label(
    axes: Axes, edge: Floats, values: Floats, outward: Floats, taken: list[Floats], scale: float
) -> None:
    """Writes the largest value as near to its place as the boxes that are `taken` allow. Lengths are in inches."""
    peak, upright = int(np.abs(values).argmax()), bool(outward[0])
    text = figure(values[peak], 3)
    half = np.array([0.035 * len(text) + 0.02, 0.06])[:: -1 if upright else 1]
    wanted = len(values) // 2 if np.ptp(values) < 0.05 * abs(values[peak]) else peak
    boxes = np.array(taken)
    for at in sorted(range(len(values)), key=lambda at: abs(at - wanted)):
        centre = edge[at] + 0.085 * outward
        if not ((boxes[:, 0] < centre + half) & (boxes[:, 1] > centre - half)).all(axis=1).any():
            taken.append(np.array([centre - half, centre + half]))
            style: Fields = {
                "fontsize": 7,
                "color": _COLUMN if upright else _BEAM,
                "ha": "center",
                "va": "center",
            }
            x, y = centre / scale
            axes.text(x, y, text, rotation=90 * upright, **style)
            return


def draw_deflection(frame: Frame, rows: list[Fields], units: Units) -> tuple[Figure, Elevation, float]:
    """Of the elevation that sways most, with the magnification. `rows` hold every member, for one direction."""
    direction = rows[0]["direction"]
    moves = [np.column_stack([row["u" + "xy"[direction]], row["uz"]]) for row in rows]
    swaying = max(np.flatnonzero(frame.is_column), key=lambda m: abs(moves[m][-1, 0]))
    view = Elevation(frame, direction, int(positions(frame)[swaying, 1 - direction]))
    picture, (axes,), _ = view.panels(1, units, view.reach)
    largest = np.max([np.abs(moves[m]).max(axis=0) for m in view.members], axis=0)
    times = float(f"{view.reach / (largest.max() or 1.0):.1g}")
    axes.collections[0].set(color="#b7bec8", zorder=1)
    shapes = [view.points(m, rows[m]["x"]) + times * moves[m] for m in view.members]
    axes.add_collection(LineCollection(shapes, colors=_BEAM, linewidths=1.4, clip_on=False))
    sideways, downward = (units.show(1e3 * value, "mm") for value in largest)
    axes.set_title(f"At most {sideways} sideways\nand {downward} vertically", fontsize=9)
    return picture, view, times
