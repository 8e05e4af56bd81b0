"""The fibre frame in OpenSees. Call `analyse` through `isolation.Child`.

The model takes only the frame's description, and works out its own loads, masses and peaks.
"""

import tempfile
from pathlib import Path

import numpy as np

from ...kernels.arrays import Floats
from ...numbers import GRAVITY
from ...structure.floors import leaning_on_lines, storeys_of
from ..history import description as d
from ..history.description import FibreFrame, Motion, Response, Sections, Trace
from .library import opensees
from .shaking import Settings, ShakenFrame, Tables

_STEPS_A_CALL = 200  # between looks for a collapse
_MIDSPAN, _MIDSPAN_WEIGHT = d.POINTS // 2 + 1, 16 / 45
_TRACE_STEP = 0.02  # s


def version() -> str:
    return opensees().version()


def analyse(description: FibreFrame, sections: Sections, motion: Motion, traced: bool = False) -> Response:
    model = Model(description, sections)
    periods = model.apply_gravity()
    if not len(periods):
        return Response.failed(description.frame, d.NO_EQUILIBRIUM)
    motion = motion.suited_to(periods[0])
    with tempfile.TemporaryDirectory(prefix="frameopt-opensees-") as folder:
        recorders = _Recorders(model, Path(folder))
        converged = model.follow(motion, periods)
        histories = recorders.read()
    peaks = histories.peaks(motion, motion.resting_steps(periods[0]))
    return Response(
        np.array(periods), peaks, *histories.ending(converged), histories.trace(motion.dt) if traced else None
    )


def tables_of(description: FibreFrame, sections: Sections) -> Tables:
    """Joints and members keep their numbers, and a section has its group's."""
    frame, line = description.frame, _line(description, sections)
    weights, storeys = description.leaning_weights.copy(), storeys_of(frame)
    leaning = leaning_on_lines(frame, storeys, weights[:, None])[:, 0]
    np.add.at(weights, frame.ends, (line * frame.length / 2)[:, None])
    joints = np.column_stack([frame.points[:, ::2], weights * (frame.level > 0) / GRAVITY])
    base, *floors = (np.flatnonzero(frame.level == level).tolist() for level in range(frame.storeys + 1))
    members = zip(frame.ends.tolist(), description.group.tolist(), line.tolist(), strict=True)
    return Tables(
        joints=dict(enumerate(map(tuple, joints.tolist()))),
        fixed={joint: (1, 1, int(frame.held[joint].all())) for joint in base},
        floors=floors if description.rigid_floors else [],
        members={member: (i, j, group, load) for member, ((i, j), group, load) in enumerate(members)},
        columns=dict(zip(storeys.tops.tolist(), leaning.tolist(), strict=True)),
        fibres=dict(enumerate(np.stack([sections.heights, sections.areas], -1).tolist())),
        settings=Settings(
            E=description.E,
            fy=description.fy,
            hardening=description.hardening,
            damping=description.damping,
            p_delta=description.second_order,
            collapse_drift=description.collapse_drift,
            give_up=d.GIVE_UP,
            points=d.POINTS,
            tolerance=d.TOLERANCE,
            iterations=description.iterations,
            gravity_steps=d.GRAVITY_STEPS,
            gravity_iterations=d.GRAVITY_ITERATIONS,
            cut=d.CUT,
            finest=d.FINEST,
        ),
    )


def _line(description: FibreFrame, sections: Sections) -> Floats:
    return description.line + description.own_weight * sections.weights[description.group]


class Model(ShakenFrame):
    def __init__(self, description: FibreFrame, sections: Sections) -> None:
        super().__init__(opensees(), tables_of(description, sections))
        self.description, self.frame, self.sections = description, description.frame, sections
        self.line = _line(description, sections)

    def follow(self, motion: Motion, periods: list[float]) -> bool:
        return self.shake(motion.acceleration.tolist(), motion.dt, periods, between_looks=_STEPS_A_CALL)

    def drifts(self, sway: Floats) -> Floats:
        """[..., member], from the sideways movement of each joint. A beam has none."""
        frame = self.frame
        return (sway[..., frame.ends[:, 1]] - sway[..., frame.ends[:, 0]]) * frame.is_column / frame.length


class _Recorders:
    """Binary files, so that Python is not called at each step."""

    def __init__(self, model: Model, folder: Path) -> None:
        self.model, self.folder, frame = model, folder, model.frame
        joints, members = range(len(frame.level)), range(len(frame.axis))
        self.loaded = np.flatnonzero(~frame.is_column & (model.line != 0))
        self.widths: dict[str, int] = {}
        self._add("sway", 1 + len(joints), "Node", "-time", "-node", *joints, "-dof", 1, "disp")
        self._add("forces", 3 * len(members), "Element", "-ele", *members, "basicForce")
        self._add("plastic", 3 * len(members), "Element", "-ele", *members, "plasticDeformation")
        midspan = ("-ele", *self.loaded.tolist(), "section", str(_MIDSPAN), "deformation")
        if len(self.loaded):
            self._add("midspan", 2 * len(self.loaded), "Element", *midspan)
        model.ops.record()

    def _add(self, name: str, width: int, kind: str, *words: str | int) -> None:
        self.widths[name] = width
        self.model.ops.recorder(kind, "-binary", str(self.folder / name), *words)

    def read(self) -> "_Histories":
        self.model.ops.remove("recorders")
        rows = {
            name: np.fromfile(self.folder / name, [("values", "f8", (width,)), ("newline", "u1")])["values"]
            for name, width in self.widths.items()
        }
        count = len(rows["sway"])
        curvatures = np.zeros((count, len(self.model.line)))
        if len(self.loaded):
            curvatures[:, self.loaded] = rows["midspan"][:, 1::2]
        forces, plastic = rows["forces"].reshape(count, -1, 3), rows["plastic"].reshape(count, -1, 3)
        return _Histories(self.model, rows["sway"], forces, plastic[..., 1:], curvatures)


class _Histories:
    """Each array has a row for the state under gravity, and one for each step."""

    def __init__(self, model: Model, sway: Floats, forces: Floats, plastic: Floats, midspan: Floats) -> None:
        self.model, self.frame, self.time, self.sway = model, model.frame, sway[:, 0], sway[:, 1:]
        self.axial = forces[..., 0]
        self.moments = forces[..., 1:]
        self.plastic = plastic
        self.midspan = midspan
        self.drifts, self.line = model.drifts(self.sway), np.where(self.frame.is_column, 0.0, model.line)

    def ending(self, converged: bool) -> tuple[str | None, float, bool]:
        """The failure if there is one, its time, and whether the history is whole."""
        drift = np.abs(self.drifts).max(axis=1) / self.model.description.collapse_drift
        finite = all(np.isfinite(values).all() for values in (self.sway, self.moments, self.plastic))
        whole = bool(converged and finite and drift.max() <= d.GIVE_UP)
        if (drift > 1).any():
            return d.COLLAPSE, float(self.time[(drift > 1).argmax()]), whole
        return None if whole else d.NO_CONVERGENCE, float(self.time[-1]), whole

    def peaks(self, motion: Motion, resting: int) -> Floats:
        description, sections, L = self.model.description, self.model.sections, self.frame.length
        EI = description.E * 2 * (sections.areas * sections.heights**2).sum(axis=1)[description.group]
        hinge = _MIDSPAN_WEIGHT * L * (self.midspan - self._moment_at(0.5) / EI) * (self.line != 0)
        places = np.array(self.model.ops.sectionLocation(0)) / L[0]
        last = motion.dt * np.arange(motion.steps - resting + 1, motion.steps + 1)
        peaks = np.zeros((len(L), d.PEAKS))
        peaks[:, d.ROTATION] = np.maximum(np.abs(self.plastic).max(axis=(0, 2)), np.abs(hinge).max(axis=0))
        peaks[:, d.COMPRESSION] = np.maximum(-self.axial.min(axis=0), 0)
        peaks[:, d.TENSION] = np.maximum(self.axial.max(axis=0), 0)
        peaks[:, d.MOMENT] = np.max([np.abs(self._moment_at(x)).max(axis=0) for x in places], axis=0)
        peaks[:, d.SHEAR] = np.abs(self.moments.sum(axis=2)).max(axis=0) / L + np.abs(self.line) * L / 2
        peaks[:, d.DRIFT] = np.abs(self.drifts).max(axis=0)
        peaks[:, d.RESIDUAL_DRIFT] = [
            abs(np.interp(last, self.time, drift).mean()) for drift in self.drifts.T
        ]
        return peaks

    def trace(self, dt: float) -> Trace:
        frame, rows = self.frame, slice(None, None, max(round(_TRACE_STEP / dt), 1))
        member, end = divmod(int(np.abs(self.plastic).max(axis=0).argmax()), 2)
        lowest = frame.is_column & (frame.storey == 0)
        shear = (self.moments[rows, lowest].sum(axis=2) / frame.length[lowest]).sum(axis=1)
        roof = self.sway[rows, frame.level == frame.storeys].mean(axis=1)
        hinge = self.plastic[rows, member, end], self.moments[rows, member, end]
        peaks = np.abs(self.sway).max(axis=0)
        floors = np.array([peaks[frame.level == level + 1].max() for level in range(frame.storeys)])
        return Trace(self.time[rows], roof, shear, floors, member, *hinge)

    def _moment_at(self, x: float) -> Floats:
        span = self.line * self.frame.length**2 * x * (1 - x) / 2
        return (x - 1) * self.moments[..., 0] + x * self.moments[..., 1] + span
