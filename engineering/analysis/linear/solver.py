"""Analysis of one design under all combinations.

The elastic stiffness is factorised once. Second-order effects enter as loads: the sway forces N·Δ/L of members and
of leaning weights, and with P-δ the change in each member's end moments. Each combination is iterated until its own axial
forces and turns agree. An iteration can settle on a frame that has already buckled, so stability is proved apart:
elastic plus geometric stiffness must be positive definite. That is asked of the first-order axial forces too, since a part
that has buckled can sway until it has shed just enough force to seem stable.
"""

import math
from typing import Any

from ...kernels.arrays import Floats
from ...kernels.compiled import inlined, kernel
from ...kernels.simd import LANES, all_at_most, item, load, maximum, splat, store
from ...kernels.tiles import factorise, solve
from ...structure.frame import X, Y
from ...structure.structure import Properties
from ..response import AXIAL, DRIFT, MEMBER_ROWS, MOMENT, TORQUE
from .loading import apply_loads, find_even_turns, weigh
from .model import K_AXIAL, K_BENDING, K_GEOMETRIC, K_LEANING, STIFFNESSES, Model
from .stiffness import (
    assemble,
    bowed_moments,
    buckles_alone,
    find_flexible_lengths,
    find_stiffnesses,
    released,
    under_axial_force,
)
from .work import Work, of_combination, position, result

STABLE, BUCKLED, DIVERGED, MECHANISM, OVERLAPPING = range(5)
FAILURES = {
    BUCKLED: "the frame buckles",
    DIVERGED: "the P-Δ iteration does not converge",
    MECHANISM: "the frame is a mechanism",
    OVERLAPPING: "a member is shorter than its rigid end zones",
}
TOLERANCE = 1e-4  # on the change of the turns in one iteration, as a share of the largest
MAX_ITERATIONS = 200


@kernel
def factorise_elastic(model: Model, properties: Properties, work: Work) -> int:
    """Returns STABLE, or a key of FAILURES."""
    if not find_flexible_lengths(model, properties, work):
        return OVERLAPPING
    find_stiffnesses(model, properties, work)
    work.factors.upper[:] = 0.0
    assemble(model.elastic_terms, work.stiffness, work.factors.upper)
    return STABLE if factorise(model.pattern, work.factors, len(work.loads)) else MECHANISM


@kernel
def analyse(model: Model, properties: Properties, work: Work) -> tuple[int, int]:
    """Fills `work.response`. Returns STABLE, or a key of FAILURES with its combination (or -1)."""
    outcome = factorise_elastic(model, properties, work)
    if outcome != STABLE:
        return outcome, -1
    weigh(model, properties, work)
    find_even_turns(model, properties, work)
    converged = True
    for block in range(len(model.factors)):
        apply_loads(model, properties, work, block)
        _solve_first_order(model, work, block)
        if model.second_order and converged:
            converged = _iterate(model, properties, work, block)
            if not converged:  # the first-order axial forces still tell which combination buckles
                _solve_first_order(model, work, block)
            elif model.p_small_delta:
                _add_bowing(model, properties, work, block)
        recover(model, work, block)
    buckled = _first_buckled(model, properties, work, model.second_order and converged)
    if buckled >= 0:
        return BUCKLED, buckled
    return (STABLE if converged else DIVERGED), -1


@inlined
def _row(model: Model, displacements: Floats, row: int) -> Any:
    total = splat(0.0)
    for t in range(model.row_starts[row], model.row_starts[row + 1]):
        term = model.row_terms[t]
        total += term["factor"] * load(displacements, term["source"] * LANES)
    return total


@inlined
def _subtract(loads: Floats, term: Any, force: Any) -> None:
    at = term["source"] * LANES
    store(loads, at, load(loads, at) - term["factor"] * force)


@inlined
def _resist(model: Model, loads: Floats, row: int, force: Any) -> None:
    for t in range(model.row_starts[row], model.row_starts[row + 1]):
        _subtract(loads, model.row_terms[t], force)


@inlined
def _copy(source: Floats, target: Floats) -> None:
    for at in range(0, source.size, LANES):
        store(target, at, load(source, at))


@kernel
def _solve_first_order(model: Model, work: Work, block: int) -> None:
    response = work.response[block]
    _copy(model.moments[block], work.loads)
    for term in model.row_terms[: model.row_starts[model.response_rows]]:
        _subtract(work.loads, term, load(response, term["target"] * LANES))
    _copy(work.loads, work.displacements)
    solve(model.pattern, work.factors, len(work.loads), work.displacements)


@inlined
def _axial_force(model: Model, work: Work, m: int) -> Any:
    return item(work.stiffness, m * STIFFNESSES + K_AXIAL) * _row(
        model, work.displacements, m * MEMBER_ROWS + AXIAL
    )


@inlined
def _watch(work: Work, place: int, turn: Any, progress: tuple[Any, Any]) -> tuple[Any, Any]:
    """The largest change of a turn in this iteration, and the largest turn."""
    change = abs(turn - load(work.turns, place * LANES))
    store(work.turns, place * LANES, turn)
    return maximum(progress[0], change), maximum(progress[1], abs(turn))


@kernel
def _iterate(model: Model, properties: Properties, work: Work, block: int) -> bool:
    """Brings the displacements to second order. False if they grow without end."""
    u, loads, chords = work.displacements, work.sway_loads, 2 * len(model.swaying)
    work.turns[:] = 0.0
    for iteration in range(MAX_ITERATIONS):
        progress = splat(0.0), splat(0.0)
        _copy(work.loads, loads)
        for s, m in enumerate(model.swaying):
            N = _axial_force(model, work, m)
            NL = model.members[m]["length"] * N
            if iteration == 0:
                store(work.first_axial, (block * len(model.swaying) + s) * LANES, N)
            for chord in (2 * s, 2 * s + 1):
                turn = _row(model, u, model.response_rows + chord)
                progress = _watch(work, chord, turn, progress)
                _resist(model, loads, model.response_rows + chord, NL * turn)
        for line in range(model.leaning.shape[1]):
            for direction in (X, Y):
                row = model.lines[line] * MEMBER_ROWS + DRIFT + direction
                drift = _row(model, u, row)
                progress = _watch(work, chords + 2 * line + direction, drift, progress)
                _resist(model, loads, row, -1.0 * load(model.leaning[block], line * LANES) * drift)
        for s, m in enumerate(model.swaying[: len(model.swaying) * model.p_small_delta]):
            for plane in range(2):
                if _bows(model, m, plane):
                    turns, moments = _bowing(model, properties, work, m, plane)
                    for end in range(2):
                        place = chords + 2 * model.leaning.shape[1] + 4 * s + 2 * plane + end
                        progress = _watch(work, place, turns[end], progress)
                        _resist(model, loads, m * MEMBER_ROWS + MOMENT + 2 * plane + end, moments[end])
        change, largest = progress
        if all_at_most(change, TOLERANCE * largest + 1e-13):
            return True
        if iteration and not all_at_most(largest, splat(10.0)):
            return False
        _copy(loads, u)
        solve(model.pattern, work.factors, len(u), u)
    return False


@inlined
def _bows(model: Model, m: int, plane: int) -> bool:
    """Whether P-δ can change a member's end moments."""
    member = model.members[m]
    return member["bends"][plane] and not (member["released"][0, plane] and member["released"][1, plane])


@inlined
def _bowing(model: Model, properties: Properties, work: Work, m: int, plane: int) -> tuple[Any, Any]:
    """A member's two end turns, and what P-δ adds to its two end moments."""
    member, row, k = (
        model.members[m],
        m * MEMBER_ROWS + MOMENT + 2 * plane,
        m * STIFFNESSES + K_BENDING + 3 * plane,
    )
    i, j = _row(model, work.displacements, row), _row(model, work.displacements, row + 1)
    free_i, free_j = (
        load(work.free_turns, (4 * m + 2 * plane) * LANES),
        load(work.free_turns, (4 * m + 2 * plane + 1) * LANES),
    )
    start, end, N = work.flexible[m, 0], work.flexible[m, 1], _axial_force(model, work, m)
    section = properties[member["group"]]
    Mi, Mj = bowed_moments(member, section, plane, start, end, N, (i, j), (free_i, free_j))
    Mi = Mi - item(work.stiffness, k) * (i - free_i) - item(work.stiffness, k + 1) * (j - free_j)
    Mj = Mj - item(work.stiffness, k + 1) * (i - free_i) - item(work.stiffness, k + 2) * (j - free_j)
    return (i, j), (Mi, Mj)


@kernel
def _add_bowing(model: Model, properties: Properties, work: Work, block: int) -> None:
    response = work.response[block]
    for m in model.swaying:
        for plane in range(2):
            if _bows(model, m, plane):
                for end, moment in enumerate(_bowing(model, properties, work, m, plane)[1]):
                    at = position(m, MOMENT + 2 * plane + end)
                    store(response, at, load(response, at) + moment)


@kernel
def recover(model: Model, work: Work, block: int) -> None:
    """Adds what the displacements cause to the locked frame's forces, and notes drifts and displacements."""
    response, u, first = work.response[block], work.displacements, len(model.members) * MEMBER_ROWS
    for m, member in enumerate(model.members):
        rows, k = m * MEMBER_ROWS, m * STIFFNESSES
        for row in (AXIAL, TORQUE):
            store(response, position(m, row), item(work.stiffness, k + row) * _row(model, u, rows + row))
        for plane in (0, 1):
            if member["bends"][plane]:
                row, kp = MOMENT + 2 * plane, k + K_BENDING + 3 * plane
                i, j = _row(model, u, rows + row), _row(model, u, rows + row + 1)
                for end in (0, 1):
                    moment = item(work.stiffness, kp + end) * i + item(work.stiffness, kp + end + 1) * j
                    store(response, position(m, row + end), load(response, position(m, row + end)) + moment)
        for row in (DRIFT + X, DRIFT + Y):
            store(response, position(m, row), _row(model, u, rows + row))
    for row in range(first, len(response)):
        store(response, row * LANES, _row(model, u, row))


@kernel
def _first_buckled(model: Model, properties: Properties, work: Work, has_iterated: bool) -> int:
    """The first combination under which the frame buckles, or -1.

    A frame that bears each member's largest compression all at once bears every combination.
    """
    if _is_stable(model, properties, work, 0, model.combinations, has_iterated, True):
        return -1
    for combination in range(model.combinations):
        for order in range(1 + has_iterated):
            if not _is_stable(model, properties, work, combination, combination + 1, order == 1, order == 0):
                return combination
    return -1


@kernel
def _is_stable(
    model: Model, properties: Properties, work: Work, first: int, stop: int, at_first: bool, at_last: bool
) -> bool:
    """Under the axial forces of the first iteration, the last, or both. With P-δ, it changes the bending stiffnesses."""
    for s, m in enumerate(model.swaying):
        member, k, N = model.members[m], work.stiffness[m * STIFFNESSES :], math.inf
        for combination in range(first, stop):
            if at_first:
                N = min(N, of_combination(work.first_axial, combination, s))
            if at_last:
                N = min(N, result(work, combination, m * MEMBER_ROWS + AXIAL))
        k[K_GEOMETRIC] = N * member["length"]
        for plane in range(2 * model.p_small_delta):
            if _bows(model, m, plane):
                section, start, end, at = (
                    properties[member["group"]],
                    work.flexible[m, 0],
                    work.flexible[m, 1],
                    K_BENDING + 3 * plane,
                )
                if buckles_alone(member, section, plane, end - start, N):
                    return False
                rigid = under_axial_force(member, section, plane, start, end, N)[0]
                k[at], k[at + 1], k[at + 2] = released(member, plane, rigid)
    for line in range(model.leaning.shape[1]):
        weight = of_combination(model.leaning, first, line)
        for combination in range(first + 1, stop):
            weight = max(weight, of_combination(model.leaning, combination, line))
        work.stiffness[model.lines[line] * STIFFNESSES + K_LEANING] = -weight
    work.factors.upper[:] = 0.0
    assemble(model.elastic_terms, work.stiffness, work.factors.upper)
    assemble(model.geometric_terms, work.stiffness, work.factors.upper)
    return factorise(model.pattern, work.factors, len(work.loads))
