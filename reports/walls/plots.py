"""A building's plan, its walls in elevation and in section, and their emissions."""

from collections.abc import Mapping, Sequence
from itertools import groupby

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Rectangle

from ...engineering.dataset import Dataset
from ...engineering.fields import Fields
from ...engineering.sections.walls.layout import Wall
from ...engineering.structure.frame import Frame
from ...studies.walls.sections import WallRules
from ..page.figures import CONCRETE, INK, TIES, one_plot, panels
from ..wording import Units

_FAINT, _BOUNDARY = "#9aa1ab", "#b9c0c9"
_LABEL: Fields = {"ha": "center", "va": "center", "fontsize": 8, "parse_math": False}


def draw_plan(frame: Frame, walls: Dataset, storeys: Dataset | None, units: Units) -> Figure:
    """The lowest storey, with every floor's centres of mass and rigidity."""
    points = units.value(frame.points[:, :2], "m")
    width, depth = np.ptp(points, axis=0)
    figure, axes = one_plot(float(np.clip(5 * depth / width + 0.9, 2.6, 5)), width=7)
    beams = points[frame.ends[~frame.is_column & (frame.storey == 0)]]
    axes.add_collection(LineCollection(list(beams), colors=_FAINT, linewidths=0.8))
    axes.plot(*points[frame.level == 0].T, "s", color=INK, markersize=5, zorder=3)
    for row in (row for row in walls.rows() if row["z1"] == 0):
        ends = units.value(np.array([[row["x1"], row["y1"]], [row["x2"], row["y2"]]]), "m")
        style: Fields = (
            {"color": "C0"} if row["thickness"] else {"color": _FAINT, "linestyle": (0, (0.5, 0.5))}
        )
        axes.plot(*ends.T, linewidth=6, solid_capstyle="butt", **style)
        upright = row["x1"] == row["x2"]
        offset = {"xytext": (12, 0) if upright else (0, 10), "textcoords": "offset points"}
        axes.annotate(row["wall"][:20], ends.mean(axis=0), rotation=90 * upright, **offset, **_LABEL)
    if storeys:
        for name, marker, colour in (("mass", "o", "C1"), ("rigidity", "+", "C2")):
            x, y = (units.value(np.array(storeys.columns[f"{name}_{axis}"]), "m") for axis in "xy")
            axes.plot(x, y, marker, color=colour, markersize=7, fillstyle="none", label=f"Centre of {name}")
        figure.legend(loc="outside upper center", ncols=2, frameon=False)
    axes.set(aspect="equal", xlabel=f"x ({units.name('m')})", ylabel=f"y ({units.name('m')})")
    axes.margins(0.07)
    return figure


def draw_elevations(walls: Dataset, design: Mapping[str, str], units: Units) -> Figure:
    """One wall of each group, with each band's section."""
    groups = [(name, list(rows)) for name, rows in groupby(walls.rows(), lambda row: row["wall"])]
    bands = max(len({row["group"] for row in rows}) for _, rows in groups)
    across, height = max(min(len(groups), 6), 4), float(np.clip(bands * 1.1, 3.6, 9))
    figure, axes = panels(len(groups), across, height, sharey=True)
    for panel, (name, rows) in zip(axes, groups, strict=True):
        for variable, own in groupby(rows, lambda row: row["group"]):
            _draw_band(panel, list(own), design[variable], units)
        panel.set(xlim=(-0.05, 1.05), xticks=[], ylim=(0, units.value(1.01 * max(walls.columns["z2"]), "m")))
        panel.set_xlabel(f"{name[:20]}, {units.show(_length(rows[0]), 'm')}", parse_math=False)
    axes[0].set_ylabel(f"Height ({units.name('m')})")
    return figure


def _length(row: Fields) -> float:
    return row["x2"] - row["x1"] + row["y2"] - row["y1"]


def _draw_band(axes: Axes, rows: Sequence[Fields], section: str, units: Units) -> None:
    foot, head = units.value(np.array([min(r["z1"] for r in rows), max(r["z2"] for r in rows)]), "m")
    if rows[0]["thickness"]:
        share = rows[0]["boundary_length"] / _length(rows[0])
        axes.add_patch(Rectangle((0, foot), 1, head - foot, facecolor=_BOUNDARY, edgecolor=INK))
        web = (share, foot), 1 - 2 * share, head - foot
        axes.add_patch(Rectangle(*web, facecolor=CONCRETE, edgecolor=INK, linewidth=0.5))
    else:
        axes.add_patch(Rectangle((0, foot), 1, head - foot, fill=False, edgecolor=_FAINT, linestyle=":"))
    axes.text(0.5, (foot + head) / 2, section.replace(" ", "\n"), **_LABEL).set_fontsize(7)


def draw_wall_sections(walls: Sequence[tuple[str, Wall]], rules: WallRules) -> Figure:
    """The left half of each, to one scale, under its title."""
    reach, depth = max(wall.length for _, wall in walls) / 2, max(wall.thickness for _, wall in walls)
    figure, axes = panels(len(walls), 2, 3.5 * depth / reach + 0.45)
    for panel, (title, wall) in zip(axes, walls, strict=True):
        t, inset = wall.thickness, rules.cover + rules.tie / 2
        panel.add_patch(Rectangle((0, -t / 2), wall.length / 2, t, facecolor=CONCRETE, edgecolor=INK))
        hoop = (inset, inset - t / 2), wall.boundary_length - 2 * inset, t - 2 * inset
        panel.add_patch(Rectangle(*hoop, fill=False, edgecolor=TIES, linewidth=0.7))
        for x, bar in (pair for pair in wall.pairs(rules.clearances.edge) if pair[0] <= wall.length / 2):
            out = t / 2 - rules.clearances.edge - bar / 2
            for y in (-out, out):
                panel.add_patch(Circle((x, y), bar / 2, color=INK, linewidth=0.4))
        panel.set(xlim=(-0.01 * reach, 1.01 * reach), ylim=(-0.53 * depth, 0.53 * depth), aspect="equal")
        panel.set_axis_off()
        panel.set_title(title, fontsize=8.5, loc="left", parse_math=False)
    return figure


def draw_emissions(emissions: Mapping[str, Mapping[str, float]], units: Units) -> Figure:
    """Of each group of walls, by material."""
    figure, axes = one_plot(1.3 + 0.3 * len(emissions), width=7)
    places, left = np.arange(len(emissions)), np.zeros(len(emissions))
    for material in next(iter(emissions.values())):
        amounts = units.value(np.array([own[material] for own in emissions.values()]), "kg")
        if amounts.any():
            axes.barh(places, amounts, left=left, label=material.capitalize())
            left += amounts
    axes.set_yticks(places, [name[:20] for name in emissions], parse_math=False)
    axes.set_xlabel(f"CO₂e ({units.name('kg')})")
    axes.invert_yaxis()
    if left.any():
        figure.legend(loc="outside upper center", ncols=3, frameon=False)
    return figure
