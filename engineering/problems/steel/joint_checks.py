"""The optional rules at joints: fit, and strong column with weak beam."""

from ...analysis.linear.loading import member_span
from ...analysis.linear.model import Model
from ...analysis.linear.span import moment_at
from ...analysis.linear.work import Work, result
from ...analysis.response import AXIAL, MEMBER_ROWS
from ...codes import aisc341
from ...kernels.arrays import Records
from ...kernels.compiled import inlined, kernel
from ...structure.frame import BEAM, STRONG, Z
from ...structure.structure import Properties
from ..frames.findings import Findings, fit_ratio, note
from .criteria import BEAM_FLANGE, STRONG_COLUMN, UPPER_COLUMN, Criteria
from .member_checks import SteelJob

BEFORE, AFTER = 0, 1


@inlined
def column_below(criteria: Criteria, joint: int) -> int:
    """A steel one, or -1."""
    below = criteria.neighbours[joint, Z, BEFORE]
    return below if below >= 0 and criteria.is_checked[below] else -1


@kernel
def check_fit(model: Model, criteria: Criteria, shapes: Records, found: Findings) -> None:
    """A beam's flange fits the column below it, and a column is no larger than the one below it."""
    for m, member in enumerate(model.members):
        s, slots = shapes[member["group"]], criteria.slots[m]
        for end in range(2 * (slots[BEAM_FLANGE] >= 0)):
            if column_below(criteria, member["ends"][end]) >= 0:
                below = model.members[column_below(criteria, member["ends"][end])]
                column, on_web = shapes[below["group"]], below["side"][1] != member["side"][end]
                room = column["d"] - 2 * column["tf"] if on_web else column["bf"]
                note(found, slots[BEAM_FLANGE], fit_ratio(s["bf"], room), -1, int(on_web))
        if slots[UPPER_COLUMN] >= 0:
            lower = shapes[model.members[column_below(criteria, member["ends"][0])]["group"]]
            for variant, ratio in enumerate(
                (s["d"] / lower["d"], s["bf"] / lower["bf"], s["A"] / lower["A"])
            ):
                note(found, slots[UPPER_COLUMN], fit_ratio(ratio, 1.0), -1, variant)


@kernel
def check_strong_columns(job: SteelJob) -> None:
    """At the top of each column, on each side, with the largest forces of any strength combination."""
    model, criteria, _, shapes, properties, work, notes, found = job
    for m in model.columns:
        slot, joint, group = (
            criteria.slots[m, STRONG_COLUMN],
            model.members[m]["ends"][1],
            model.members[m]["group"],
        )
        if slot < 0 or not notes.is_due[group]:
            continue
        is_top = criteria.neighbours[joint, Z, AFTER] < 0
        if is_top and aisc341.is_exempt_at_roof(
            shapes[group]["A"], criteria.grades[group]["Fy"], compression(criteria, work, m)
        ):
            continue
        for side in range(len(criteria.sway.probes)):
            columns = beams = 0.0
            for other in criteria.meeting[joint]:
                share = moment_share(model, criteria, other, joint, side)
                if not share:
                    continue
                member = model.members[other]
                s, grade = shapes[member["group"]], criteria.grades[member["group"]]
                if member["role"] == BEAM:
                    hinge, clear, shear = hinge_terms(model, criteria, properties, work, other, joint)
                    beams += share * aisc341.beam_moment(
                        s["Zx"], grade["Ry"] * grade["Fy"], hinge, clear, shear
                    )
                else:
                    modulus = s["Zx"] if member["side"][int(member["ends"][1] == joint)] == side else s["Zy"]
                    columns += aisc341.column_moment(
                        modulus, s["A"], grade["Fy"], compression(criteria, work, other)
                    )
            if beams:
                note(found, slot, beams / columns, -1, side)


@inlined
def moment_share(model: Model, criteria: Criteria, m: int, joint: int, side: int) -> float:
    """How much of a steel beam's or column's end moment acts on one side of a joint. A pinned end gives none."""
    if m < 0 or not criteria.is_checked[m]:
        return 0.0
    member = model.members[m]
    gives = criteria.restraints[m]["gives"][int(member["ends"][1] == joint)]
    own = gives[side, 0] + gives[side, 1]
    return (
        (own / (own + gives[1 - side, 0] + gives[1 - side, 1])) ** 0.5
        if own and member["role"] == BEAM
        else 1.0 * (own > 0)
    )


@inlined
def hinge_terms(
    model: Model, criteria: Criteria, properties: Properties, work: Work, beam: int, joint: int
) -> tuple[float, float, float]:
    """From the joint's centre to a beam's hinge, its clear span, and its largest gravity shear."""
    member, own, shear = model.members[beam], criteria.lengths[beam], 0.0
    end, weight = int(member["ends"][1] == joint), properties[member["group"]]["weight"]
    far, far_end = own["far_members"][1 - end], own["far_ends"][1 - end]
    for c in criteria.strength:
        near_span, far_span = (
            member_span(model, work, weight, beam, c, STRONG),
            member_span(model, work, properties[model.members[far]["group"]]["weight"], far, c, STRONG),
        )
        # The shear at this end, less what the two end moments cause.
        M, V = (
            moment_at(model.pieces, near_span, end * near_span.L, 0),
            moment_at(model.pieces, near_span, end * near_span.L, -1),
        )
        from_moments = (moment_at(model.pieces, far_span, far_end * far_span.L, 0) - M) / own["span"]
        shear = max(shear, (1 - 2 * end) * V - from_moments)
    sizes, other = work.joint_size, model.members[far]
    near_face, far_face = (
        sizes[joint, member["side"][end]] / 2,
        sizes[other["ends"][far_end], other["side"][far_end]] / 2,
    )
    return near_face, max(own["span"] - near_face - far_face, 0.0), shear


@inlined
def compression(criteria: Criteria, work: Work, column: int) -> float:
    force = 0.0
    for c in criteria.strength:
        force = max(force, -result(work, c, column * MEMBER_ROWS + AXIAL))
    return force
