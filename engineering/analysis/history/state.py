"""The arrays that the kernel works on."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...kernels.arrays import Floats, Ints
from ...kernels.band import Profile, profile_of, storage
from ...kernels.simd import LANES, aligned_zeros
from ...numbers import GRAVITY
from ...structure.floors import leaning_on_lines, storeys_of
from .description import POINTS, FibreFrame, Sections

_MOST_INVERTED = 160  # equations; beyond, a band solve is faster than a product with the inverse

PLACES = 0.5 + 0.5 * np.array([-1, -np.sqrt(3 / 7), 0, np.sqrt(3 / 7), 1])
WEIGHTS = np.array([9, 49, 64, 49, 9]) / 180

FORCES = np.dtype(
    [(name, "f8") for name in ("N", "Mi", "Mj", "viscous_N", "viscous_Mi", "viscous_Mj", "chord")]
)
"""A member's basic forces, their damping forces, and the rotation of its chord."""

MEMBER = np.dtype(
    [
        ("equations", "u8", 6),  # along, across and about, at each end; a support has the spare equation
        ("length", "f8"),
        ("turn", "f8"),  # the chord's rotation for a unit movement across the member
        ("sway", "f8"),  # the length if P-Δ acts, or else 0
        ("leaning", "f8"),  # that, times the weight that leans on it
        ("per_drift_limit", "f8"),
        ("span_moment", "f8"),  # wL²/8
        ("per_A", "f8"),
        ("per_I", "f8"),
        ("per_S", "f8"),  # at the outermost fibre
        ("axial", "f8"),  # EA/L
        ("bending", "f8"),  # 2EI/L
        ("tangent", "f8", 6),  # while it flows: the upper triangle of its basic stiffness
        ("plastic", "f8", 3),  # rotations at the two ends and at midspan
        ("peak_rotation", "f8"),
        ("resting_chord", "f8"),  # a sum over the last steps
        ("flows", "?"),  # whether a fibre has yielded in this step
        ("has_yielded", "?"),
    ],
    align=True,
)

SECTION = np.dtype(
    [
        ("strain", "f8"),  # E times the plastic strain and curvature gained in this step
        ("curvature", "f8"),
        ("softening", "f8", 3),  # E times the tangent flexibility, less the elastic: NN, NM and MM
        ("flows", "?"),
    ],
    align=True,
)

AXIAL_LANE, SHEAR_LANE, CHORD_LANE = range(POINTS, LANES)
"""In `State.extremes`, after the moment at each section."""

LOAD, MASS, VELOCITY, ACCELERATION, MOVED, INTERNAL, RESIDUAL, CORRECTION = range(8)
"""The rows of `State.vectors`."""

BASE, ELASTIC_UPPER, ELASTIC_LOWER, UPPER, LOWER = range(5)
"""The rows of `State.matrices`: the elastic matrix of a step, its factors, and those of the tangent."""


class Material(NamedTuple):
    E: float
    fy: float
    hardening: float


class State(NamedTuple):
    material: Material
    profile: Profile
    members: NDArray[np.void]
    trial: NDArray[np.void]  # [member] of FORCES
    committed: NDArray[np.void]
    sections: NDArray[np.void]  # [member, point]
    fibres: Floats  # [member, (height, area), fibre]
    locked: Floats  # [member, point, (above, below), fibre]: stress less back stress, with no section force
    extremes: Floats  # [member, (highest, minus the lowest), lane]
    vectors: Floats
    matrices: Floats
    inverse: Floats  # of the elastic matrix; empty for a large frame
    scratch: Floats

    def copy(self) -> "State":
        """One that can be shaken while this one is kept."""
        return State(self.material, self.profile, *map(_copied, self[2:]))


def _copied(array: NDArray[np.generic]) -> NDArray:
    if array.dtype != np.float64:
        return array.view(np.uint8).copy().view(array.dtype)  # far faster than field by field
    twin = aligned_zeros(*array.shape)
    twin[...] = array
    return twin


class Layout:
    """The equations of a frame, which do not depend on its sections."""

    def __init__(self, description: FibreFrame) -> None:
        self.description, frame = description, description.frame
        self.joints = _number(description)
        self.size = int(self.joints.max())
        ends = self.joints[frame.ends]
        upright = ends[..., [1, 0, 2]]  # along a column is up, and across it is sideways
        self.equations = np.where(frame.is_column[:, None, None], upright, ends).reshape(-1, 6)
        rows, columns = np.broadcast_arrays(self.equations[:, :, None], self.equations[:, None, :])
        stored = (rows <= columns) & (columns < self.size)
        self.profile = profile_of(rows[stored], columns[stored], self.size)
        storeys, self.leaning = storeys_of(frame), np.zeros(len(frame.ends))
        self.leaning[storeys.tops] = leaning_on_lines(frame, storeys, description.leaning_weights[:, None])[
            :, 0
        ]

    def unloaded(self, sections: Sections) -> State:
        d, count, padded = self.description, len(self.equations), (self.size // LANES + 1) * LANES
        line = d.line + d.own_weight * sections.weights[d.group]
        fibres = aligned_zeros(count, 2, LANES)
        fibres[:, 0], fibres[:, 1] = sections.heights[d.group], sections.areas[d.group]
        vectors = aligned_zeros(CORRECTION + 1, padded)
        carried = np.bincount(d.frame.ends.ravel(), np.repeat(line * d.frame.length / 2, 2))
        vectors[LOAD] = np.bincount(self.joints[:, 1], -carried, padded)
        vectors[MASS] = np.bincount(self.joints[:, 0], (carried + d.leaning_weights) / GRAVITY, padded)
        vectors[:, self.size] = 0.0
        return State(
            material=Material(d.E, d.fy, d.hardening),
            profile=self.profile,
            members=self._members(fibres, line),
            trial=np.zeros(count, FORCES),
            committed=np.zeros(count, FORCES),
            sections=np.zeros((count, POINTS), SECTION),
            fibres=fibres,
            locked=aligned_zeros(count, POINTS, 2, LANES),
            extremes=aligned_zeros(count, 2, LANES),
            vectors=vectors,
            matrices=aligned_zeros(LOWER + 1, (storage(self.profile) // LANES + 1) * LANES),
            inverse=aligned_zeros(padded if self.size <= _MOST_INVERTED else 0, padded),
            scratch=aligned_zeros(padded, LANES),
        )

    def _members(self, fibres: Floats, line: Floats) -> NDArray[np.void]:
        d, heights, areas = self.description, fibres[:, 0], fibres[:, 1]
        L, column = d.frame.length, d.frame.is_column
        A, I = 2 * areas.sum(axis=1), 2 * (areas * heights**2).sum(axis=1)
        members = np.zeros(len(L), MEMBER)
        members["equations"], members["length"] = self.equations, L
        members["turn"], members["sway"] = np.where(column, -1, 1) / L, L * (column & d.second_order)
        members["leaning"] = members["sway"] * self.leaning
        members["per_drift_limit"] = column / d.collapse_drift
        members["span_moment"] = np.where(column, 0, line * L**2 / 8)
        members["per_A"], members["per_I"], members["per_S"] = 1 / A, 1 / I, heights.max(axis=1) / I
        members["axial"], members["bending"] = d.E * A / L, 2 * d.E * I / L
        return members


def _number(description: FibreFrame) -> Ints:
    """[joint, (sideways, up, about)]: the equations, floor by floor. Supports share the one after the last."""
    frame = description.frame
    labels = np.arange(3 * len(frame.level)).reshape(-1, 3)
    if description.rigid_floors:
        first_on_its_floor = np.searchsorted(frame.level, frame.level)
        labels[:, 0] = labels[first_on_its_floor, 0]
    labels[frame.level == 0, : 3 if frame.held[0].all() else 2] = labels.size
    _, without_gaps = np.unique(labels, return_inverse=True)
    return without_gaps.reshape(-1, 3)
