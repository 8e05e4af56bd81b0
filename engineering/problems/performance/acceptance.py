"""The third gate: the demands of a level against what each member may take."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...analysis.fibre import description as d
from ...analysis.fibre.description import FibreFrame
from ...codes import asce41
from ..base import FAILED, Floats
from .study import Level

CHECKS = ("rotation", "force-controlled", "seismic-shear", "drift", "residual-drift")
ROTATION, FORCE_CONTROLLED, SHEAR, DRIFT, RESIDUAL_DRIFT = range(len(CHECKS))
WHOLE_FRAME = (DRIFT, RESIDUAL_DRIFT)


@dataclass(frozen=True)
class Members:
    """The members of one design. Demands are [member, peak], and ratios [member, check]."""

    description: FibreFrame
    shapes: NDArray[np.void]
    capacities: NDArray[np.void]

    def axial(self, demands: Floats) -> Floats:
        """P/PCL."""
        return demands[:, d.COMPRESSION] / self.capacities["PCL"]

    def tension(self, demands: Floats) -> Floats:
        """Over the yield force. Yielding in tension is outside the scope of the limits on rotation."""
        return demands[:, d.TENSION] / (self.shapes["A"] * self.description.fy)

    def must_not_hinge(self, demands: Floats) -> NDArray[np.bool_]:
        return asce41.is_force_controlled(self.axial(demands)) | self.capacities["buckles"]

    def rotation_limits(self, level: Level, axial: Floats) -> Floats:
        """In radians, for members at `axial` = P/PCL."""
        frame, given = self.description.frame, level.rotations
        if given is None:
            column = asce41.acts_as_column(frame.is_column, axial)
            limits = asce41.table_entry(level.level, self.shapes, self.description.fy, column, axial).multiple
        else:
            limits = np.where(frame.is_column, given.columns, given.beams)
            if given.unit == "rad":
                return limits
        return limits * self.yield_rotations(axial)

    def yield_rotations(self, axial: Floats) -> Floats:
        frame, E, Fye = self.description.frame, self.description.E, self.description.fy
        P = asce41.acts_as_column(frame.is_column, axial) * axial * self.capacities["PCL"]
        return asce41.yield_rotation(self.shapes, frame.length, E, Fye, P)

    def ratios(self, level: Level, demands: Floats) -> Floats:
        return self._ratios(level, demands, self.rotation_limits(level, self.axial(demands)))

    def steering_ratios(self, level: Level, demands: Floats) -> Floats:
        """They pass and fail as `ratios` do, but without the jump where a column's limit on rotation drops.

        A column passes by staying light and within the light limit, or within the heavy limit. So a search
        that follows slopes sees P/PCL = 0.2 coming.
        """
        ratios, axial, edge = (
            self.ratios(level, demands),
            self.axial(demands),
            asce41.HEAVY_AXIAL * (1 - 1e-9),
        )
        light, heavy = (
            self._ratios(level, demands, self.rotation_limits(level, side))[:, ROTATION]
            for side in (np.minimum(axial, edge), np.maximum(axial, asce41.HEAVY_AXIAL))
        )
        smooth = np.minimum(np.maximum(axial / edge, light), heavy)
        ratios[:, ROTATION] = np.where(heavy > 1.5 * light, smooth, ratios[:, ROTATION])
        return ratios

    def surely_fails(self, level: Level, least_demands: Floats) -> bool:
        """Whether all demands at least this large fail. The table's limits step up once, at its heavy rows."""
        axial = self.axial(least_demands)
        limits = self.rotation_limits(level, axial)
        if not (self._ratios(level, least_demands, limits) > 1).any():
            return False
        limits = np.maximum(limits, self.rotation_limits(level, np.maximum(axial, asce41.HEAVY_AXIAL)))
        return bool((self._ratios(level, least_demands, limits) > 1).any())

    def _ratios(self, level: Level, demands: Floats, rotation_limits: Floats) -> Floats:
        ratios, axial = np.empty((len(demands), len(CHECKS))), self.axial(demands)
        with np.errstate(divide="ignore", invalid="ignore"):
            both = asce41.force_controlled_interaction(axial, demands[:, d.MOMENT], self.capacities["MCL"])
            ratios[:, ROTATION] = demands[:, d.ROTATION] / rotation_limits
        forces = np.where(self.must_not_hinge(demands), both, axial)
        ratios[:, FORCE_CONTROLLED] = np.maximum(forces, self.tension(demands))
        ratios[:, SHEAR] = demands[:, d.SHEAR] / self.capacities["VCL"]
        ratios[:, DRIFT] = demands[:, d.DRIFT] / (level.drift or np.inf)
        ratios[:, RESIDUAL_DRIFT] = demands[:, d.RESIDUAL_DRIFT] / (level.residual_drift or np.inf)
        return np.fmin(ratios, FAILED)  # which NaN becomes too
