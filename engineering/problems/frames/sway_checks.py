"""Drift, top sway and each storey's stability index."""

from ...analysis.linear.model import Model
from ...analysis.linear.work import Work, position, result
from ...analysis.response import AXIAL, DRIFT, MEMBER_ROWS
from ...kernels.arrays import Floats, Ints
from ...kernels.compiled import kernel
from ...kernels.simd import LANES, load, store
from .criteria import STOREY_DRIFT, TOP_SWAY, Sway
from .findings import Findings, note


@kernel
def check_sway(model: Model, sway: Sway, slots: Ints, work: Work, found: Findings) -> None:
    """At every column and wall, so that a floor that twists is checked at its corners."""
    joints, per_limit = len(model.members) * MEMBER_ROWS, 1 / sway.drift_limit
    for m in model.lines:
        drift_slot = slots[m, STOREY_DRIFT]
        top_slot = slots[m, TOP_SWAY]
        top = joints + 3 * model.members[m]["ends"][1]
        for c in sway.combinations:
            for direction in range(len(sway.probes)):
                drift = abs(result(work, c, m * MEMBER_ROWS + DRIFT + direction))
                note(found, drift_slot, drift * per_limit, c, direction)
                if top_slot >= 0:
                    note(found, top_slot, abs(result(work, c, top + direction)) / sway.top_sway, c, direction)


@kernel
def find_stability_indices(model: Model, sway: Sway, work: Work, direction: int, indices: Floats) -> None:
    """Fills [storey, combination] with ΣP·Δ/(V·h).

    Each load is weighted by its own line's drift under the probe, in which a storey's shear is the number of floors
    above it.
    """
    indices[:] = 0.0
    for carrier in sway.carriers:
        storey, row = carrier["storey"], carrier["line"] * MEMBER_ROWS + DRIFT + direction
        flexibility = result(work, sway.probes[direction], row) / (model.storeys - storey)
        for block in range(len(work.response)):
            P = -carrier["along"][2] * load(work.response[block], position(carrier["member"], AXIAL))
            if carrier["leaning"] >= 0 and model.leaning.shape[1]:
                P += load(model.leaning[block], carrier["leaning"] * LANES) * (1 / carrier["height"])
            at = (storey * len(work.response) + block) * LANES
            store(indices, at, load(indices, at) + flexibility * P)
