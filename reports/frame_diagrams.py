"""Force envelopes and deflected shapes, drawn on elevations of a frame."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure

from ..engineering.analysis.frame.geometry import Floats, Frame, Z
from ..engineering.dataset import Dataset
from .wording import Units, figure

_FORCES = {"M": ("Moment", "N m"), "V": ("Shear", "N"), "N": ("Axial force", "N")}
_BEAM, _COLUMN, _FRAME = "#1d5fa8", "#c2571a", "#1c2430"
_PAGE = 7.0, 7.2  # inches
_ROOM_FOR_LABELS = 0.6  # inches of member


@dataclass(frozen=True)
class Elevation:
    """The members on one grid line, seen with `direction` to the right."""

    frame: Frame
    direction: int
    line: int

    @property
    def members(self) -> list[int]:
        on_line = self.frame.grid[self.frame.ends, 1 - self.direction] == self.line
        return np.flatnonzero(on_line.all(axis=1)).tolist()

    @property
    def name(self) -> str:
        return (
            f" along {'xy'[self.direction]}, on {'yx'[self.direction]} line {self.line + 1}"
            * self.frame.is_3d
        )

    def points(self, member: int, x: Any) -> Floats:
        along = np.eye(3)[self.frame.axis[member]]
        return (self.frame.points[self.frame.ends[member, 0]] + np.outer(x, along))[:, [self.direction, Z]]

    def panels(self, count: int, units: Units) -> tuple[Figure, list[Any], float]:
        """Axes with the bare frame, side by side or one above another, and their inches to a metre."""
        lines = [self.points(m, [0, self.frame.length[m]]) for m in self.members]
        corners, margin = np.concatenate(lines), 0.55 * self.frame.length[self.members].min()
        low, high = corners.min(axis=0) - margin, corners.max(axis=0) + margin
        width, height = high - low

        def scale_of(across: int) -> float:
            down = -(-count // across)
            return min(
                (_PAGE[0] - 0.6) / across / width,
                min(_PAGE[1] / down - 0.4, 6.6 if height > 1.5 * width else 3.2) / height,
            )

        across = max((1, count), key=scale_of)
        scale, down = scale_of(across), count // across
        size = max(across * max(width * scale, 1.7) + 0.7, 3.2), down * (height * scale + 0.35) + 0.1
        picture = Figure(figsize=size, layout="constrained")
        panels = list(picture.subplots(down, across, squeeze=False, sharey=True).ravel())
        levels = np.unique(corners[:, 1])
        levels = levels[:: -(-len(levels) // max(int(height * scale / 0.25), 2))]
        for axes in panels:
            axes.add_collection(LineCollection(lines, colors=_FRAME, linewidths=0.8, zorder=3))
            axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), aspect="equal", xticks=[])
            axes.set_yticks(levels, [units.show(level, "m") for level in levels], fontsize=8)
            axes.tick_params(length=0)
            axes.spines[:].set_visible(False)
        return picture, panels, scale


def busiest_elevation(frame: Frame, forces: Dataset, direction: int) -> Elevation:
    """The one with the largest moment in its plane."""
    row = max(_in_plane(frame, forces, direction), key=lambda row: max(max(row["M_max"]), -min(row["M_min"])))
    return Elevation(frame, direction, int(frame.position[row["member"], 1 - direction]))


def _in_plane(frame: Frame, forces: Dataset, direction: int) -> list[dict[str, Any]]:
    return [row for row in forces.rows() if {frame.axis[row["member"]], row["across"]} == {direction, Z}]


def draw_forces(view: Elevation, forces: Dataset, units: Units) -> Figure:
    """Where there is room each member carries its largest values; else only the largest beam and column do."""
    frame, members = view.frame, set(view.members)
    rows = [row for row in _in_plane(frame, forces, view.direction) if row["member"] in members]
    picture, panels, scale = view.panels(len(_FORCES), units)
    shortest = frame.length[view.members].min()
    for axes, (kind, (title, unit)) in zip(panels, _FORCES.items(), strict=True):
        bands = np.array(
            [[np.minimum(row[f"{kind}_min"], 0), np.maximum(row[f"{kind}_max"], 0)] for row in rows]
        )
        peaks, upright = np.abs(bands).max(axis=(1, 2)), frame.is_column[[row["member"] for row in rows]]
        size = 0.3 * shortest / (peaks.max() or 1.0) * (-1 if kind == "M" else 1)
        # A moment stands on the side that it stretches.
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
            f"{name} {figure(units.value(peaks[own].max(), unit), 3)}"
            for name, own in (("beams", shown & ~upright), ("columns", shown & upright))
            if own.any()
        ]
        crowded = bool(shortest * scale < _ROOM_FOR_LABELS)
        axes.set_title(
            f"{title} ({units.name(unit)})" + f"\nat most: {', '.join(largest)}" * crowded,
            fontsize=8 if crowded else 9,
        )
        for place in () if crowded else np.flatnonzero(shown):
            values = units.value(bands[place], unit)
            _label(axes, edges[place], values, colours[place], kind == "M" and not upright[place])
    return picture


def _label(axes: Any, edges: Floats, values: Floats, colour: str, both_signs: bool) -> None:
    """A beam's hogging and sagging moments, or else the largest value; kept clear of the joints."""
    upright, count = colour == _COLUMN, values.shape[1]
    sides = (0, 1) if both_signs else (int(values[1].max() > -values[0].min()),)
    for side in (side for side in sides if np.abs(values[side]).max() > 0.02 * np.abs(values).max()):
        peak = int(np.abs(values[side]).argmax())
        at = count // 2 if upright else int(np.clip(peak, count // 6, count - 1 - count // 6))
        outward = np.sign((edges[side, at] - edges[1 - side, at]).sum()) or 1.0
        axes.annotate(
            figure(values[side, peak], 3),
            edges[side, at],
            xytext=(6 * outward, 0) if upright else (0, 6 * outward - 1),
            textcoords="offset points",
            rotation=90 * upright,
            ha="center",
            va="center",
            fontsize=7,
            color=colour,
        )


def draw_deflection(
    frame: Frame, rows: list[dict[str, Any]], units: Units
) -> tuple[Figure, Elevation, float]:
    """Of the elevation that sways most, with the magnification. `rows` hold every member, for one direction."""
    direction = rows[0]["direction"]
    moves = [np.column_stack([row["u" + "xy"[direction]], row["uz"]]) for row in rows]
    swaying = max(np.flatnonzero(frame.is_column), key=lambda m: abs(moves[m][-1, 0]))
    view = Elevation(frame, direction, int(frame.position[swaying, 1 - direction]))
    picture, (axes,), _ = view.panels(1, units)
    largest = np.max([np.abs(moves[m]).max(axis=0) for m in view.members], axis=0)
    times = float(f"{0.35 * frame.length[view.members].min() / (largest.max() or 1.0):.1g}")
    axes.collections[0].set(color="#b7bec8", zorder=1)
    shapes = [view.points(m, rows[m]["x"]) + times * moves[m] for m in view.members]
    axes.add_collection(LineCollection(shapes, colors=_BEAM, linewidths=1.4, clip_on=False))
    sideways, downward = (units.show(1e3 * value, "mm") for value in largest)
    axes.set_title(f"At most {sideways} sideways\nand {downward} vertically", fontsize=9)
    return picture, view, times
