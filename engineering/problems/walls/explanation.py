"""Each check of one design at its worst, in words, and which of them are worked through."""

from collections.abc import Iterator, Sequence

from ...codes.checks import FAILED, Check
from ...codes.working import Working, to_work_through
from ...kernels.arrays import Ints
from .band_working import Band
from .checks import CHECKS, OF_STRENGTH
from .criteria import Specification
from .evaluator import Evaluator, Finding
from .options import Options
from .storey_working import Storey

UNSTABLE = Check("stability", None, FAILED, "the building buckles, or is a mechanism", "a stable equilibrium")


def findings(
    spec: Specification, slots: Sequence[tuple[str, str | None]], ours: Evaluator, opensees: Evaluator | None
) -> Iterator[Finding]:
    """From the worse of two stable analyses, without the checks of walls that are not there."""
    standing = {spec.variables[v].name for v in spec.criteria.owner[ours.demands.thickness > 0]}
    for slot, (name, group) in enumerate(slots):
        worse = opensees if opensees and opensees.found["ratio"][slot] > ours.found["ratio"][slot] else ours
        ratio, combination, variant = worse.found[slot].tolist()
        if group and group not in standing and not ratio:
            continue
        if name == "upper-wall":
            where = "at the foot of the band"
        elif not ratio:
            where = "no demand"
        else:
            storey, direction = divmod(variant, 2)
            where = place_of(spec, variant) if group else f"storey {storey + 1}, along {'xy'[direction]}"
            where += f", {spec.combinations[combination].label}" if combination >= 0 else ""
            where += ", the ratio is not finite or is very large" if ratio == FAILED else ""
        clause = CHECKS[name].clause
        clause = clause if isinstance(clause, str) else clause(spec.criteria, variant)
        check = Check(name, group, ratio, where, clause.replace("{code}", spec.code))
        yield Finding(check, worse, "the analysis" if worse is ours else "OpenSees", combination, variant)


def workings(
    spec: Specification, options: Options, rows: Ints, found: Sequence[Finding]
) -> Iterator[Working]:
    """Each band's governing check, the worst of each strength check in any band, and those of the building."""
    checks, strength = [own.check for own in found], [declared.name for declared in OF_STRENGTH]
    by_ratio = sorted(checks, key=lambda check: check.ratio)
    worst = {check.name: check for check in by_ratio if check.name in strength and check.ratio}
    chosen = {*to_work_through(checks, strength), *worst.values()}
    for own in found:
        if own.check in chosen:
            place = Band(own, spec, options, rows) if own.check.group else Storey(own)
            yield CHECKS[own.check.name].working(place)


def place_of(spec: Specification, panel: int) -> str:
    building = spec.building
    along, place = building.direction[panel], building.positions[panel] + 1
    return f"storey {building.storey[panel] + 1}, line {place[1 - along]}, bay {place[along]}"
