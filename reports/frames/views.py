"""The plans and elevations of a frame, and which of them are alike."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...engineering.kernels.arrays import Floats, Ints
from ...engineering.structure.frame import COLUMN, NEAR, WALL, X, Y, Z
from ...engineering.structure.grid import stations_of
from ..wording import runs_of
from .model import Model

_IN_PLANE = 0.05  # m


@dataclass(frozen=True, eq=False)
class View:
    """Some wholes, seen square on. It is known by its `kind` and `number`, such as y line 2."""

    kind: str
    number: int
    wholes: Ints
    axes: Floats  # [(right, up), axis]

    @property
    def is_plan(self) -> bool:
        return not self.axes[1, Z]

    @property
    def direction(self) -> int:
        """The axis that it runs most along."""
        return int(abs(self.axes[0, Y]) > abs(self.axes[0, X]) + 1e-9)

    @property
    def name(self) -> str:
        return name_of([self])

    @property
    def tag(self) -> str:
        """Which marks an elevation on a plan."""
        return f"{self.kind[0] if self.kind.endswith('line') else 'E'}{self.number}"

    def flat(self, points: Floats) -> Floats:
        return points @ self.axes.T


def name_of(views: Sequence[View]) -> str:
    """Such as "storeys 1–3", of views of one kind."""
    kind, numbers = views[0].kind, sorted(view.number for view in views)
    if kind == "elevation":
        return f"elevation{'s' * (len(views) > 1)} {', '.join(f'E{number}' for number in numbers)}"
    return f"{kind}{'s' * (len(views) > 1)} {runs_of(numbers)}" if numbers[0] else kind


def plans(model: Model) -> list[View]:
    """Each holds a storey, with the floor or roof over it. A 2D frame has none."""
    frame = model.frame
    if not frame.is_3d:
        return []
    storeys = frame.storey[model.parts]
    return [
        View("storey", storey + 1, np.unique(frame.whole[model.parts[storeys == storey]]), np.eye(3)[:Z])
        for storey in np.unique(storeys).tolist()
    ]


def elevations(model: Model) -> list[View]:
    """The upright planes in which a beam, brace or wall stands on something; without any, the frame from two sides."""
    frame, everything = model.frame, np.arange(len(model.role))
    if not frame.is_3d:
        return [View("the frame", 0, everything, np.eye(3)[[X, Z]])]
    views = []
    for way, offset, wholes in sorted(_planes(model), key=_order):
        axes, across = np.array([[*way, 0.0], [0.0, 0.0, 1.0]]), int(abs(way[X]) > abs(way[Y]))
        if frame.grid:
            line = int(np.abs(stations_of(frame.grid)[across] - abs(offset)).argmin())
            views.append(View(f"{'xy'[across]} line", line + 1, wholes, axes))
        else:
            views.append(View("elevation", len(views) + 1, wholes, axes))
    return views or [View(f"the frame along {'xy'[d]}", 0, everything, np.eye(3)[[d, Z]]) for d in (X, Y)]


def traces(model: Model) -> Floats:
    """[whole, end, (x, y)]: each member in plan."""
    lines = model.lines[..., :Z].copy()
    for whole, corners in model.walls.items():
        lines[whole] = model.frame.points[corners[:2], :Z]
    return lines


def _planes(model: Model) -> list[tuple[Floats, float, Ints]]:
    """The direction of each in plan, its distance to the left of the origin, and its wholes."""
    lines, planes = traces(model), []
    spans = lines[:, 1] - lines[:, 0]
    lengths = np.linalg.norm(spans, axis=1)
    is_left = (lengths > 2 * _IN_PLANE) & (model.role != COLUMN)
    stands = np.isin(model.role, (COLUMN, WALL)) | model.frame.is_support[model.ends].any(axis=1)
    for whole in np.argsort(-lengths, kind="stable").tolist():
        if is_left[whole]:
            way = spans[whole] / lengths[whole]
            way = way * np.sign(way[int(abs(way[Y]) > abs(way[X]) + 1e-9)])
            offsets = lines @ np.array([-way[Y], way[X]])
            is_in = (np.abs(offsets - offsets[whole, 0]) < _IN_PLANE).all(axis=1)
            is_left &= ~is_in
            if (is_in & stands).any():
                planes.append((way, float(offsets[whole, 0]), np.flatnonzero(is_in)))
    return planes


def _order(plane: tuple[Floats, float, Ints]) -> tuple[bool, float, float]:
    (x, y), offset, _ = plane
    is_along_y = bool(abs(y) > abs(x) + 1e-9)
    return is_along_y, round(float(np.arctan2(y, x)), 2), -offset if is_along_y else offset


def alike(model: Model, views: Sequence[View]) -> list[list[View]]:
    """The views that would be drawn the same but for their ratios. Their wholes are put in one order."""
    sets = dict[object, list[View]]()
    for view in views:
        flat = view.flat(model.lines[view.wholes])
        if not view.is_plan:
            flat[..., 0] -= flat[..., 0].min()
        places = np.rint(flat / (10 * NEAR)).astype(np.int64).reshape(-1, 4).tolist()
        webs = np.abs(view.flat(model.frame.across[model.firsts[view.wholes], 0])).round(2).tolist()
        marks = [
            (place, web, model.groups[whole], model.is_hinged[whole].tolist(), _supports(model, view, whole))
            for place, web, whole in zip(places, webs, view.wholes.tolist(), strict=True)
        ]
        order = sorted(range(len(marks)), key=marks.__getitem__)
        key = view.kind, view.direction, repr([marks[place] for place in order])
        sets.setdefault(key, []).append(View(view.kind, view.number, view.wholes[order], view.axes))
    return list(sets.values())


def _supports(model: Model, view: View, whole: int) -> list[str]:
    """A plan does not show them."""
    return [] if view.is_plan else [model.supports.get(joint, "") for joint in model.ends[whole].tolist()]
