"""The fibre frame in OpenSees. Call `analyse` through `isolation.Child`.

The model takes only the frame's description, and works out its own loads, masses and peaks.
"""

import tempfile
from pathlib import Path

import numpy as np

from ...kernels.arrays import Floats
from ...numbers import GRAVITY
from ...structure.frame import X, Z
from ..history import description as d
from ..history.description import FibreFrame, Motion, Response, Sections, Trace
from .library import opensees

_ELEMENT_ITERATIONS, _ELEMENT_TOLERANCE = 20, 1e-8  # in N·m: about the work of `TOLERANCE`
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
        converged = model.shake(motion, periods)
        histories = recorders.read()
    peaks = histories.peaks(motion, motion.resting_steps(periods[0]))
    return Response(
        periods, peaks, *histories.ending(converged), histories.trace(motion.dt) if traced else None
    )


class Model:
    """Joints and members keep their numbers, and a section has its group's."""

    def __init__(self, description: FibreFrame, sections: Sections) -> None:
        self.ops = opensees()
        self.description, self.frame, self.sections = description, description.frame, sections
        self.line = description.line + description.own_weight * sections.weights[description.group]
        self.ops.wipe()
        self.ops.model("basic", "-ndm", 2, "-ndf", 3)
        self._add_joints()
        self._add_members()

    def _add_joints(self) -> None:
        frame, ops = self.frame, self.ops
        for joint, (x, _, z) in enumerate(frame.points.tolist()):
            ops.node(joint, x, z)
            if frame.level[joint] == 0:
                ops.fix(joint, 1, 1, int(frame.held[joint].all()))
                continue
            meeting = frame.neighbours[joint][frame.neighbours[joint] >= 0]
            ops.mass(joint, float(self.line[meeting] @ frame.length[meeting]) / 2 / GRAVITY, 0.0, 0.0)
            first = int(np.argmax(frame.level == frame.level[joint]))
            if self.description.rigid_floors and joint != first:
                ops.equalDOF(first, joint, 1)

    def _add_members(self) -> None:
        description, ops = self.description, self.ops
        ops.uniaxialMaterial("Steel01", 1, description.fy, description.E, description.hardening)
        for group, fibres in enumerate(np.stack([self.sections.heights, self.sections.areas], -1).tolist()):
            ops.section("Fiber", group)
            for height, area in fibres:
                ops.fiber(height, 0.0, area, 1)
                ops.fiber(-height, 0.0, area, 1)
            ops.beamIntegration("Lobatto", group, group, d.POINTS)
        ops.geomTransf("Linear", X)
        ops.geomTransf("PDelta" if description.second_order else "Linear", Z)
        iterations = ("-iter", _ELEMENT_ITERATIONS, _ELEMENT_TOLERANCE)
        for member, ends in enumerate(self.frame.ends.tolist()):
            axis, group = int(self.frame.axis[member]), int(description.group[member])
            ops.element("forceBeamColumn", member, *ends, axis, group, *iterations)

    def apply_gravity(self) -> Floats:
        """The periods of the sway modes under it, or none if the frame cannot stand."""
        frame, ops = self.frame, self.ops
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        for member, line in enumerate(self.line.tolist()):
            if line and frame.is_column[member]:
                for joint in frame.ends[member].tolist():
                    ops.load(joint, 0.0, -line * float(frame.length[member]) / 2, 0.0)
            elif line:
                ops.eleLoad("-ele", member, "-type", "-beamUniform", -line)
        self.set_up("Static", d.GRAVITY_ITERATIONS, "LoadControl", 1 / d.GRAVITY_STEPS)
        if ops.analyze(d.GRAVITY_STEPS) != 0 or not self._drifts_within(1.0):
            return np.empty(0)
        ops.loadConst("-time", 0.0)
        squares = np.array(ops.eigen("-fullGenLapack", frame.storeys))
        return 2 * np.pi / np.sqrt(squares) if (squares > 0).all() else np.empty(0)

    def shake(self, motion: Motion, periods: Floats) -> bool:
        """Steps to the end of the motion, or until it is well past a collapse. False if a step does not converge."""
        ops, (alpha, beta) = self.ops, d.rayleigh(periods, self.description.damping)
        ops.rayleigh(alpha, 0.0, beta, 0.0)
        ops.timeSeries("Path", 2, "-dt", motion.dt, "-values", *motion.acceleration.tolist(), "-useLast")
        ops.pattern("UniformExcitation", 2, 1, "-accel", 2)
        self.set_up("Transient", self.description.iterations, "Newmark", 0.5, 0.25)
        while (left := motion.steps - round(ops.getTime() / motion.dt)) > 0 and self._drifts_within(
            d.GIVE_UP
        ):
            if ops.analyze(min(left, _STEPS_A_CALL), motion.dt) != 0 and not self._cut_step(motion.dt):
                return False
        return True

    def set_up(self, kind: str, iterations: int, *integrator: str | float) -> None:
        ops = self.ops
        ops.wipeAnalysis()
        ops.constraints("Plain")
        ops.numberer("RCM")
        ops.system("ProfileSPD")  # which refuses a tangent stiffness that has buckled
        ops.test("NormDispIncr", d.TOLERANCE, iterations)
        ops.algorithm("Newton")
        ops.integrator(*integrator)
        ops.analysis(kind)

    def _cut_step(self, dt: float) -> bool:
        done, size = 0, d.FINEST // d.CUT
        while done < d.FINEST and size:
            if self.ops.analyze(1, dt * size / d.FINEST) == 0:
                done += size
            else:
                size //= d.CUT
        return done == d.FINEST

    def drifts(self, sway: Floats) -> Floats:
        """[..., member], from the sideways movement of each joint. A beam has none."""
        frame = self.frame
        return (sway[..., frame.ends[:, 1]] - sway[..., frame.ends[:, 0]]) * frame.is_column / frame.length

    def _drifts_within(self, times: float) -> bool:
        """Against so many times the drift of a collapse."""
        sway = np.array([self.ops.nodeDisp(joint, 1) for joint in range(len(self.frame.level))])
        return bool(np.abs(self.drifts(sway)).max() <= times * self.description.collapse_drift)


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
