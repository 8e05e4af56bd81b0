"""The colour of a member: by its ratio, or where nothing is checked by its kind."""

import math

from ...engineering.structure.frame import BEAM, BRACE, COLUMN, WALL

OF_RATIOS = (
    *("#cde11d", "#8ed645", "#56c667", "#2cb17e", "#1e9b8a"),
    *("#25838e", "#2e6d8e", "#3a548c", "#453781", "#471365"),
)
"""Viridis, for each tenth."""
FAILING, UNCHECKED = "#e0201b", "#9aa1ab"
OF_ROLES = {COLUMN: "#c2571a", BEAM: "#1d5fa8", BRACE: "#1b7a43", WALL: "#6b5b95"}


def colour_of(ratio: float) -> str:
    if math.isnan(ratio):
        return UNCHECKED
    return FAILING if ratio > 1 else OF_RATIOS[min(max(int(10 * ratio), 0), 9)]
