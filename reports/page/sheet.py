"""A line drawing as SVG, whose labels keep clear of one another. Lengths are in points, and y runs down."""

import math
from collections.abc import Iterable
from html import escape

import numpy as np

from ...engineering.kernels.arrays import Floats
from .figures import INK

SIZE = 7.0  # of text


def width_of(text: str, size: float = SIZE) -> float:
    """Enough for any usual font."""
    return 0.62 * size * len(text)


class Sheet:
    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self._shapes, self._texts = list[str](), list[str]()
        self._taken = np.zeros((0, 2, 2))  # [box, (least, greatest), axis]

    def lines(self, paths: Iterable[Floats], colour: str, width: float, dashes: str = "none") -> None:
        if path := "".join(map(_path, paths)):
            style = f'fill="none" stroke="{colour}" stroke-width="{width:.2g}" stroke-dasharray="{dashes}"'
            self._shapes.append(f'<path d="{path}" {style}/>')

    def areas(self, outlines: Iterable[Floats], fill: str, edge: str, opacity: float = 1.0) -> None:
        style = f'fill="{fill}" fill-opacity="{opacity}" stroke="{edge}" stroke-width=".6"'
        self._shapes += [f'<path d="{_path(outline)}Z" {style}/>' for outline in outlines]

    def rings(self, centres: Iterable[Floats], radius: float) -> None:
        style = f'r="{radius:.2g}" fill="#fff" stroke="{INK}" stroke-width=".6"'
        self._shapes += [f'<circle cx="{x:.1f}" cy="{y:.1f}" {style}/>' for x, y in centres]

    def reserve(self, boxes: Floats) -> None:
        """Keeps labels out of the box around each of [box, point, axis]."""
        self._taken = np.concatenate([self._taken, np.stack([boxes.min(axis=1), boxes.max(axis=1)], axis=1)])

    def label(
        self,
        text: str,
        places: Iterable[Floats | tuple[float, float]],
        colour: str = INK,
        angle: float = 0.0,
        size: float = SIZE,
    ) -> bool:
        """Centres the text on the first of `places` that is free, if any is. `angle` is clockwise, in radians."""
        boxes = _boxes(width_of(text, size), size, angle)
        for x, y in places:
            own = boxes + np.array([x, y])
            meets = (self._taken[:, None, 0] < own[:, 1]) & (self._taken[:, None, 1] > own[:, 0])
            if own.min() >= 0 and (own <= (self.width, self.height)).all() and not meets.all(axis=2).any():
                self._taken = np.concatenate([self._taken, own])
                place = f"translate({x:.1f} {y:.1f}) rotate({math.degrees(angle):.0f})"
                style = f'y="{0.35 * size:.1f}" font-size="{size:g}" fill="{colour}"'
                self._texts.append(f'<text transform="{place}" {style}>{escape(text)}</text>')
                return True
        return False

    def svg(self) -> str:
        width, height = math.ceil(self.width), math.ceil(self.height)
        halo = 'stroke="#fff" stroke-width="1.6" stroke-opacity=".8" paint-order="stroke"'
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
            f'viewBox="0 0 {width} {height}" stroke-linejoin="round">{"".join(self._shapes)}'
            f'<g font-family="Arial, Helvetica, sans-serif" text-anchor="middle" {halo}>'
            f"{''.join(self._texts)}</g></svg>"
        )


def _boxes(width: float, height: float, angle: float) -> Floats:
    """Those that cover a text about its centre: one, or a row of them if it slopes."""
    cos, sin = math.cos(angle), math.sin(angle)
    count = math.ceil(width / height) if abs(cos * sin) > 0.02 else 1
    centres = np.outer((np.arange(count) + 0.5) / count - 0.5, [width * cos, width * sin])
    half = np.abs([[cos, sin], [sin, cos]]) @ [width / count / 2, height / 2]
    return np.stack([centres - half, centres + half], axis=1)


def _path(points: Floats) -> str:
    return "M" + " ".join(f"{x:.1f} {y:.1f}" for x, y in points.tolist())
