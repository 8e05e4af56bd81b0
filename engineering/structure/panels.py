"""How floor panels hand their load to the beams.

The beams divide a floor into openings. Spanning both ways, each point of an opening loads the nearest beam, which on a
rectangle gives triangles and trapezoids at 45°. Spanning one way, each strip loads the beams at its two ends equally. An
opening with a re-entrant corner has no such nearest beams, and spans half along x and half along y.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import shapely

from ..errors import InputError
from ..kernels.arrays import Floats, Ints
from .assembly import joints_between
from .floors import plan_area
from .frame import ARM, NEAR, Frame, X, Y, Z
from .loads import DOWN, Loads, span_loads

Outline = tuple[tuple[float, float], ...]
Strip = tuple[int, float, float, float, float]
"""An edge of an opening; from and to, as shares of its length; and the loaded area for a whole length at each."""

_NO_BEAM = -1


class Opening(NamedTuple):
    outline: Floats  # [corner, direction], anticlockwise
    joints: list[int]
    beams: list[int]  # on the edge from each corner to the next, or _NO_BEAM
    panels: list[int]  # those that cover part of it


@lru_cache(maxsize=4)
def _openings_of(frame: Frame) -> list[Opening]:
    """Of every plane that has panels."""
    planes: dict[tuple[float, ...], list[int]] = {}
    for index in range(len(frame.panels)):
        planes.setdefault(_plane(frame, index), []).append(index)
    return [opening for plane, panels in planes.items() for opening in _openings(frame, plane, panels)]


def panel_loads(frame: Frame, pressure: Floats, span: int | None) -> Loads:
    """From a `pressure` on the plan of each panel, which spans along an axis or both ways."""
    rows = []
    for outline, joints, beams, panels in _openings_of(frame):
        if len(loaded := [panel for panel in panels if pressure[panel]]) > 1:
            _refuse_overlaps(frame, loaded)
        for panel in loaded:
            covered = frame.points[list(frame.panels[panel].corners), :Z]
            for edge, start, end, first, last in _strips(
                _key(outline, outline), _key(covered, outline), span
            ):
                if beams[edge] == _NO_BEAM:
                    ends = " and ".join(frame.joint_names[(joints * 2)[edge + k]] for k in (0, 1))
                    message = f"the load on {frame.panels[panel].name} reaches no support: it has no beam between {ends}."
                    raise InputError(f"{message} Add one, or let it span the other way.")
                if frame.ends[beams[edge], 0] != joints[edge]:
                    start, end, first, last = 1 - end, 1 - start, last, first
                rows.append((beams[edge], start, end, first * pressure[panel], last * pressure[panel]))
    member, start, end, first, last = np.array(rows).reshape(-1, 5).T
    member = member.astype(np.int64)
    _require_all(frame, pressure, float((end - start) @ (first + last)) / 2)
    L, loads = frame.length[member], Loads.none(frame)
    is_even = (end - start > 1 - 1e-9) & np.isclose(first, last, rtol=1e-9)
    np.add.at(loads.line, member[is_even], (first / L)[is_even])
    spans = span_loads(member, start * L, end * L, np.outer(first / L, DOWN), np.outer(last / L, DOWN))
    return replace(loads, spans=spans[~is_even])


def _refuse_overlaps(frame: Frame, panels: list[int]) -> None:
    """Of panels in one plane that take the same load."""
    outlines = np.array(
        [shapely.Polygon(frame.points[list(frame.panels[own].corners), :Z]) for own in panels]
    )
    for pair in shapely.STRtree(outlines).query(outlines, predicate="intersects").T:
        if (
            pair[0] < pair[1]
            and shapely.intersection(*outlines[pair]).area > 1e-2 * shapely.area(outlines[pair]).min()
        ):
            one, other = (frame.panels[panels[own]].name for own in pair)
            message = f"{other} overlaps {one}, so the floor would take this load twice."
            raise InputError(f"{message} Remove one, or pick one with names.")


def _require_all(frame: Frame, pressure: Floats, handed_on: float) -> None:
    loaded = np.flatnonzero(pressure).tolist()
    loads = pressure[loaded] * [
        plan_area(frame.points[list(frame.panels[panel].corners)]) for panel in loaded
    ]
    if not abs(handed_on - loads.sum()) <= 2e-3 * np.abs(loads).sum():
        message = f"of the {loads.sum():.6g} N on these panels, the beams get {handed_on:.6g} N."
        raise InputError(f"{message} Divide the panels along their beams.")


def _plane(frame: Frame, panel: int) -> tuple[float, ...]:
    """Its slopes along x and y, and its height over the origin."""
    corners, name = frame.points[list(frame.panels[panel].corners)], frame.panels[panel].name
    if np.ptp(corners[:, Z]) <= NEAR:
        return 0.0, 0.0, round(float(corners[:, Z].mean()), 3)
    terms = np.column_stack([corners[:, :Z], np.ones(len(corners))])
    fit = np.linalg.lstsq(terms, corners[:, Z])[0]
    if np.abs(terms @ fit - corners[:, Z]).max() > 5 * NEAR:
        raise InputError(
            f"the corners of {name} are not in one plane, or it stands upright. Divide it into triangles.",
            f"panels[{panel + 1}]",
        )
    return tuple(np.round(fit, 5).tolist())


def _openings(frame: Frame, plane: tuple[float, ...], panels: list[int]) -> Iterator[Opening]:
    plan = frame.points[:, :Z]
    is_in_plane = np.abs(plan @ plane[:Z] + plane[Z] - frame.points[:, Z]) <= 10 * NEAR
    edges = _edges(frame, is_in_plane, panels)
    joint_at = {tuple(plan[joint].tolist()): joint for pair in edges for joint in pair}
    faces = shapely.get_parts(
        shapely.polygonize(np.asarray(shapely.linestrings(plan[np.array(list(edges))])))
    )
    outlines = np.array([shapely.Polygon(plan[list(frame.panels[panel].corners)]) for panel in panels])
    for panel in np.array(panels)[~shapely.is_valid(outlines)][:1]:
        raise InputError(
            f"the edges of {frame.panels[panel].name} cross. List its corners in order around it.",
            f"panels[{panel + 1}]",
        )
    panel_of, face_of = shapely.STRtree(faces).query(outlines, predicate="intersects")
    shared = shapely.area(shapely.intersection(outlines[panel_of], faces[face_of], grid_size=1e-6))
    found = np.bincount(panel_of, shared, len(panels))
    for panel in np.array(panels)[~np.isclose(found, shapely.area(outlines), rtol=1e-3)][:1]:
        message = f"the load on {frame.panels[panel].name} reaches no support: a beam crosses its edge between joints."
        raise InputError(f"{message} Add a joint there.")
    covers = shared > 1e-4 * np.minimum(shapely.area(faces[face_of]), found[panel_of])
    for face in np.unique(face_of[covers]).tolist():
        own = [panels[panel] for panel in panel_of[covers & (face_of == face)]]
        opening: Any = faces[face]
        if opening.interiors:
            message = f"{frame.panels[own[0]].name} surrounds beams that nothing joins to its edges."
            raise InputError(f"{message} Join them, or divide it.")
        ring = opening.exterior
        corners = shapely.get_coordinates(ring if ring.is_ccw else ring.reverse())
        joints = [joint_at[tuple(corner)] for corner in corners.tolist()]
        beams = [edges[min(pair), max(pair)] for pair in pairwise(joints)]
        yield Opening(corners[:-1], joints[:-1], beams, own)


def _edges(frame: Frame, is_in_plane: np.ndarray, panels: list[int]) -> dict[tuple[int, int], int]:
    """The beam between each pair of joints; a wall's arms where it has none; and the panels' own outer edges."""
    edges: dict[tuple[int, int], int] = {}
    for member in np.flatnonzero(frame.is_beam & is_in_plane[frame.ends].all(axis=1)).tolist():
        edges[_pair(frame.ends[member])] = member
    for member, (_, head) in frame.walls.items():
        if is_in_plane[head].all() and _pair(head) not in edges:
            edges |= {
                _pair(frame.ends[arm]): arm for arm in (member + 1, member + 2) if frame.role[arm] == ARM
            }
    corners = (frame.panels[panel].corners for panel in panels)
    sides = [_pair(side) for own in corners for side in pairwise([*own, own[0]])]
    inner = [side for side in sides if side not in edges]
    used = np.unique([*edges, *sides])
    between = joints_between(frame.points[used], np.searchsorted(used, inner)) if inner else []
    pieces = (pairwise([i, *used[own].tolist(), j]) for (i, j), own in zip(inner, between, strict=True))
    counts = Counter(_pair(piece) for own in pieces for piece in own)
    return {pair: _NO_BEAM for pair, count in counts.items() if count == 1} | edges


def _pair(joints: Sequence[int] | Ints) -> tuple[int, int]:
    return int(min(joints)), int(max(joints))


def _key(points: Floats, outline: Floats) -> Outline:
    """Most openings of a building are alike but for their place."""
    return tuple(map(tuple, np.round(points - outline[0], 12).tolist()))


@lru_cache(maxsize=4096)
def _strips(outline: Outline, covered: Outline, span: int | None) -> list[Strip]:
    """Regions are cut from the panel by straight lines alone, which cannot lose one where two edges nearly coincide."""
    corners, panel = np.array(outline), np.array(covered)
    panel = panel if _area(panel) > 0 else panel[::-1]
    if span is not None:
        return list(_one_way(corners, panel, span))
    along_x = list(_one_way(corners, panel, X))
    is_convex = shapely.MultiPoint(corners).convex_hull.area <= _area(corners) * (1 + 1e-3)
    strips = list(_two_way(corners, panel)) if is_convex else [*along_x, *_one_way(corners, panel, Y)]
    whole, found = (
        sum((end - start) * (first + last) for _, start, end, first, last in own) for own in (along_x, strips)
    )
    return [
        (edge, start, end, first * whole / found, last * whole / found)
        for edge, start, end, first, last in strips
    ]


def _two_way(corners: Floats, panel: Floats) -> Iterator[Strip]:
    spans = np.roll(corners, -1, axis=0) - corners
    inward = spans[:, ::-1] * [-1, 1] / np.linalg.norm(spans, axis=1, keepdims=True)
    offsets = (inward * corners).sum(axis=1)
    for edge, (start, along, normal) in enumerate(zip(corners, spans, inward, strict=True)):
        sides = [(normal, offsets[edge]), (along, along @ start), (-along, -along @ (start + along))]
        others = np.flatnonzero(inward @ normal < 1 - 1e-5)  # edges in one line share by their lengths
        sides += [(inward[other] - normal, offsets[other] - offsets[edge]) for other in others]
        yield from _widths(edge, _clipped(panel, sides), start, along, normal)


def _one_way(corners: Floats, panel: Floats, span: int) -> Iterator[Strip]:
    """Between neighbouring corners, a strip crosses the same edges. Each takes its share by the lever rule."""
    across, ends, unit = 1 - span, np.stack([corners, np.roll(corners, -1, axis=0)], axis=1), np.eye(2)
    low, high = ends[:, :, across].min(axis=1), ends[:, :, across].max(axis=1)
    stations = np.unique(np.r_[low, high, panel[:, across]])
    for left, right in (pair for pair in pairwise(stations.tolist()) if pair[1] - pair[0] > 1e-9):
        edges = np.flatnonzero((low < (left + right) / 2) & ((left + right) / 2 < high))
        first, rise = ends[edges, 0], ends[edges, 1] - ends[edges, 0]
        shares = (np.array([left, right]) - first[:, [across]]) / rise[:, [across]]
        places = first[:, [span]] + shares * rise[:, [span]]  # [edge, (left, right)]
        for pair in np.argsort(places.sum(axis=1)).reshape(-1, 2):
            inward = rise[pair, ::-1] * [-1, 1]
            sides = [
                (unit[across], left),
                (-unit[across], -right),
                *zip(inward, (inward * first[pair]).sum(axis=1), strict=True),
            ]
            part, widths = _clipped(panel, sides), places[pair[1]] - places[pair[0]]
            if (covered := _area(part) / (widths.mean() * (right - left))) < 1e-9:
                continue
            to_far = 0.5
            if covered < 1 - 1e-9:
                centre = _centroid(part)
                near, far = (np.interp(centre[across], (left, right), places[edge]) for edge in pair)
                to_far = (centre[span] - near) / (far - near)
            for edge, share in zip(pair, (1 - to_far, to_far), strict=True):
                order = np.argsort(shares[edge])
                values = share * covered * widths[order] * abs(rise[edge, across])
                yield int(edges[edge]), *np.clip(shares[edge, order], 0, 1).tolist(), *values.tolist()


def _crossed(polygon: Floats) -> Floats:
    following = np.roll(polygon, -1, axis=0)
    return polygon[:, X] * following[:, Y] - polygon[:, Y] * following[:, X]


def _area(polygon: Floats) -> float:
    """Positive if it runs anticlockwise."""
    return float(_crossed(polygon).sum() / 2)


def _centroid(polygon: Floats) -> Floats:
    return _crossed(polygon) @ (polygon + np.roll(polygon, -1, axis=0)) / (6 * _area(polygon))


def _clipped(polygon: Floats, sides: Sequence[tuple[Floats, float]]) -> Floats:
    """The part of a polygon where normal·point ≥ offset, for each of the `sides`."""
    for normal, offset in sides:
        over, kept = polygon @ normal - offset, []
        for this, following in pairwise([*range(len(polygon)), 0] if len(polygon) else []):
            kept += [polygon[this]] * bool(over[this] >= 0)
            if over[this] * over[following] < 0:
                share = over[this] / (over[this] - over[following])
                kept.append(polygon[this] + share * (polygon[following] - polygon[this]))
        polygon = np.array(kept).reshape(-1, 2)
    return polygon


def _widths(edge: int, region: Floats, start: Floats, along: Floats, normal: Floats) -> Iterator[Strip]:
    """A region's width square to an edge, which is linear between the region's corners."""
    length, sides = (
        float(np.linalg.norm(along)),
        np.stack([region, np.roll(region, -1, axis=0)], axis=1) - start,
    )
    x, height = np.clip(np.round(sides @ along / length**2, 13), 0, 1), sides @ normal
    for left, right in pairwise(np.unique(x).tolist()):
        over = (x.min(axis=1) <= left) & (right <= x.max(axis=1))
        (x0, x1), (h0, h1) = x[over].T, height[over].T
        first, last = (
            float(np.sign(x0 - x1) @ (h0 + (at - x0) / (x1 - x0) * (h1 - h0))) for at in (left, right)
        )
        if right - left > 1e-10 and first + last > 1e-10:
            yield edge, left, right, first * length, last * length
