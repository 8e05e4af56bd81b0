"""The loads that depend on the design: own weight, seismic forces and fixed-end moments."""

from ...kernels.compiled import inlined, kernel
from ...kernels.simd import LANES, item, load, splat, store
from ...structure.frame import X, Y, Z
from ...structure.structure import Properties
from ..response import AXIAL, MEMBER_ROWS, MOMENT
from .member_loads import LEAST_PULL, LOAD_ROWS, MOST_PULL, PIECE_ROWS
from .model import F_SEISMIC, F_TORSION, K_BENDING, STIFFNESSES, Model
from .span import Span, block_rotations, end_rotations, span_of
from .stiffness import rigidities
from .work import Work, of_combination, position, result

ALONG = 2  # after the two planes


@kernel
def weigh(model: Model, properties: Properties, work: Work) -> None:
    """The frame's own weight at each joint, and the seismic force on each joint and deck."""
    own, decks = work.own_weight, work.deck_force
    own[:] = 0.0
    decks[:] = 0.0
    for member in model.members:
        half = 0.5 * properties[member["group"]]["weight"] * member["weight"] * member["length"]
        own[member["ends"][0]] += half
        own[member["ends"][1]] += half
    total = moment = 0.0
    for j, joint in enumerate(model.joints):
        weight = joint["weight"] + joint["own_weight"] * own[j]
        work.joint_force[j] = weight * joint["lever"]
        total, moment = total + weight, moment + weight * joint["lever"]
    scale = model.seismic_coefficient * total / moment if moment > 0 else 0.0
    for j, joint in enumerate(model.joints):
        work.joint_force[j] *= scale
        decks[joint["deck"]] += work.joint_force[j]


@kernel
def find_even_turns(model: Model, properties: Properties, work: Work) -> None:
    for m, member in enumerate(model.members):
        for plane in (0, 1):
            if member["is_loaded"][plane] and member["bends"][plane]:
                span, start, end = (
                    span_of(member["length"], 0.0, 0.0, 1.0, 0, 0),
                    work.flexible[m, 0],
                    work.flexible[m, 1],
                )
                EI, shearing = rigidities(member, properties[member["group"]], plane)
                i, j = end_rotations(model.pieces, span, start, end, shearing)
                work.even_turns[m, plane, 0], work.even_turns[m, plane, 1] = i * (1 / EI), j * (1 / EI)


@kernel
def apply_loads(model: Model, properties: Properties, work: Work, block: int) -> None:
    """Fills a block of the response with what a locked frame carries: the loads are minus their sum."""
    response, factors, first = work.response[block], model.factors[block], len(model.members) * MEMBER_ROWS
    joint_loads = model.joint_loads[block]
    for j, joint in enumerate(model.joints):
        deck = work.deck_force[joint["deck"]]
        for axis in range(3):
            force = load(joint_loads, (3 * j + axis) * LANES) + work.own_weight[j] * load(
                factors, axis * LANES
            )
            if axis != Z:
                force += work.joint_force[j] * load(factors, (F_SEISMIC + axis) * LANES)
                for along in (X, Y):
                    force += deck * joint["torsion"][along, axis] * load(factors, (F_TORSION + along) * LANES)
            store(response, (first + 3 * j + axis) * LANES, -1.0 * force)
    for m, member in enumerate(model.members):
        for row in range(MEMBER_ROWS):
            store(response, position(m, row), splat(0.0))
        for plane in (0, 1):
            if member["is_loaded"][plane] and member["bends"][plane]:
                _lock(model, properties, work, block, m, plane)


@inlined
def _lock(model: Model, properties: Properties, work: Work, block: int, m: int, plane: int) -> None:
    """The fixed-end moments undo the turns of the simply supported member."""
    member, response = model.members[m], work.response[block]
    section, k = properties[member["group"]], m * STIFFNESSES + K_BENDING + 3 * plane
    own = section["weight"] * member["hangs"][plane] * load(model.factors[block], Z * LANES)
    even = load(model.even_loads[block], (LOAD_ROWS * m + plane) * LANES) - own
    i, j = work.even_turns[m, plane, 0] * even, work.even_turns[m, plane, 1] * even
    if member["pieces"][plane]:
        span = span_of(
            member["length"],
            0.0,
            0.0,
            0.0,
            _first_piece(model, m, LANES * block, plane),
            member["pieces"][plane],
        )
        EI, shearing = rigidities(member, section, plane)
        more = block_rotations(model.pieces, span, work.flexible[m, 0], work.flexible[m, 1], shearing)
        i, j = i + more[0] * (1 / EI), j + more[1] * (1 / EI)
    for end, turn in enumerate((i, j)):
        moment = item(work.stiffness, k + end) * i + item(work.stiffness, k + end + 1) * j
        store(response, position(m, MOMENT + 2 * plane + end), -1.0 * moment)
        if model.p_small_delta:
            store(work.free_turns, (4 * m + 2 * plane + end) * LANES, turn)


@inlined
def own_weight_factor(model: Model, combination: int) -> float:
    return -of_combination(model.factors, combination, Z)


@inlined
def _first_piece(model: Model, m: int, combination: int, plane: int) -> int:
    row = PIECE_ROWS * model.members[m]["first_piece"][plane]
    return ((combination >> 3) * model.pieces.shape[1] + row) * LANES + (combination & 7)


@inlined
def member_span(model: Model, work: Work, weight: float, m: int, combination: int, plane: int) -> Span:
    """A member with its loads and end moments, after the analysis. `weight` is its group's, per length."""
    member, row = model.members[m], m * MEMBER_ROWS + MOMENT + 2 * plane
    L, Mi, Mj = member["length"], result(work, combination, row), result(work, combination, row + 1)
    if not member["is_loaded"][plane]:
        return Span(L, -Mi, (Mi + Mj) * (1 / L), 0.0, 0, 0)
    own = weight * member["hangs"][plane] * own_weight_factor(model, combination)
    w = of_combination(model.even_loads, combination, LOAD_ROWS * m + plane) + own
    first, count = _first_piece(model, m, combination, plane), member["pieces"][plane]
    return Span(L, -Mi, (Mi + Mj) * (1 / L) + 0.5 * w * L, w, first, count)


@inlined
def axial_range(model: Model, work: Work, weight: float, m: int, combination: int) -> tuple[float, float]:
    """The least and the greatest axial force along a member, positive in tension."""
    member, N = model.members[m], result(work, combination, m * MEMBER_ROWS + AXIAL)
    own = (
        0.5 * weight * member["hangs"][ALONG] * member["length"] * abs(own_weight_factor(model, combination))
    )
    least, most = N - own, N + own
    if member["is_loaded"][ALONG]:
        least += of_combination(model.even_loads, combination, LOAD_ROWS * m + LEAST_PULL)
        most += of_combination(model.even_loads, combination, LOAD_ROWS * m + MOST_PULL)
    return least, most
