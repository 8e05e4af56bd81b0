"""One design, analysed without any code check."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from ...analysis.linear.modes import modes_of, spectrum_response
from ...analysis.linear.solved import Solved, solved
from ...analysis.response import AXIAL, DRIFT, MEMBER_ROWS, MOMENT, TORQUE
from ...dataset import Dataset
from ...structure.frame import Z
from ...structure.structure import Properties, Structure
from .tables import Shown, member_places, properties_table, response_tables, storey_drifts


class Spectrum(NamedTuple):
    periods: Sequence[float]
    accelerations: Sequence[float]
    damping: float | None  # for CQC; without it, SRSS


class Elastic(NamedTuple):
    """A design as the linear analysis takes it."""

    design: dict[str, str]
    groups: list[str]  # one for each record of `properties`
    structure: Structure
    properties: Properties
    shown: Shown


@dataclass(frozen=True)
class Analysis:
    """A design's periods, reactions, drifts and forces, as tables. A frame that cannot stand has only a `failure`."""

    design: dict[str, str]
    failure: str | None
    details: Mapping[str, Dataset] = field(compare=False, repr=False)
    structure: Structure = field(compare=False, repr=False)

    def to_json(self) -> dict[str, Any]:
        fields: dict[str, Any] = {"design": self.design, "failure": self.failure}
        if self.failure:
            return fields
        modes, totals = self.details.get("modes", Dataset({"period": []})).columns, {}
        for row in self.details["reactions"].rows():
            totals[row["case"]] = totals.get(row["case"], 0.0) + np.array([row["Fx"], row["Fy"], row["Fz"]])
        fields |= {
            "periods_s": [float(period) for period in modes["period"]],
            "mass_shares": {axis: [float(share) for share in modes.get(f"mass {axis}", ())] for axis in "xy"},
            "drifts": drifts_of(self.details["floors"]),
            "reactions_kN": {
                case: (np.round(total / 1e3, 6) + 0.0).tolist() for case, total in totals.items()
            },
        }
        if "spectrum" in self.details:
            rows = self.details["spectrum"].rows()
            fields["spectrum"] = {
                row["direction"]: {
                    "base_shear_kN": row["base shear"] / 1e3,
                    "roof_m": row["roof"],
                    "drifts": row["drifts"],
                }
                for row in rows
            }
        return fields


def drifts_of(floors: Dataset) -> dict[str, list[float]]:
    """A 2D frame has none along y."""
    return {axis: [float(drift) for drift in floors.columns.get(f"drift {axis}", ())] for axis in "xy"}


def analysis_of(elastic: Elastic, spectrum: Spectrum | None = None) -> Analysis:
    design, groups, structure, properties, shown = elastic
    at, failure = solved(structure, properties)
    places = member_places(structure, groups)
    tables = {
        "properties": properties_table(groups, properties),
        "members": Dataset(places, dict.fromkeys(list(places)[3:], "m")),
    }
    if not failure:
        tables |= response_tables(at, shown)
        tables |= _under_spectrum(at, shown, spectrum) if spectrum and "modes" in tables else {}
    return Analysis(design, failure, tables, structure)


def _under_spectrum(at: Solved, shown: Shown, spectrum: Spectrum) -> dict[str, Dataset]:
    """The peaks along each direction in turn. A member's moments are those at its joints; x is its strong axis."""
    frame, modes = at.structure.frame, modes_of(at.structure, at.model, at.properties, shown.modes)
    accelerations, count = np.interp(modes.periods, spectrum.periods, spectrum.accelerations), len(frame.ends)
    summary, forces, moves = [], [], []
    for direction in frame.directions:
        peaks, shear = spectrum_response(modes, accelerations, direction, spectrum.damping)
        members, moved = (
            peaks[: count * MEMBER_ROWS].reshape(count, -1),
            peaks[count * MEMBER_ROWS :].reshape(-1, Z + 1),
        )
        drifts = storey_drifts(at.structure, members[:, DRIFT:])[:, direction].tolist()
        roof = float(moved[frame.level == frame.level.max(), direction].max())
        summary.append({"direction": "xy"[direction], "base shear": shear, "roof": roof, "drifts": drifts})
        moves += [
            {"joint": name, "direction": "xy"[direction], "ux": x, "uy": y, "uz": z}
            for name, (x, y, z) in zip(frame.joint_names, moved.tolist(), strict=True)
        ]
        forces.append(members[:, [AXIAL, *range(MOMENT, MOMENT + 4), TORQUE]])
    units = {"N": "N"} | dict.fromkeys(("Mx start", "Mx end", "My start", "My end", "T"), "N m")
    places = {
        "member": np.tile(np.arange(count), len(forces)),
        "direction": [row["direction"] for row in summary for _ in range(count)],
    }
    return {
        "spectrum": Dataset.of_rows(summary, {"base shear": "N", "roof": "m"}),
        "spectrum_moves": Dataset.of_rows(moves, dict.fromkeys(("ux", "uy", "uz"), "m")),
        "spectrum_forces": Dataset(places | dict(zip(units, np.vstack(forces).T, strict=True)), units),
    }
