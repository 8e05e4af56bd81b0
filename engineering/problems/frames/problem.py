"""A frame as a problem: one section from a list for each group, analysed on the compiled kernel."""

import threading
from abc import abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from ...analysis.frame.comparison import AGREEMENT, difference
from ...analysis.frame.geometry import Ints
from ...analysis.frame.model import build_model, by_combination, in_blocks
from ...analysis.frame.solver import FAILURES, STABLE
from ...analysis.frame.structure import Structure
from ...analysis.frame.work import Properties
from ...analysis.opensees import frame as opensees_frame
from ...analysis.opensees.isolation import Child
from ...dataset import Dataset
from ...threads import spread
from ..base import FAILED, Assessment, Check, Evaluation, Floats, Objective, Problem, Space
from ..naming import by_group
from ..working import Working, tabulated, to_work_through
from . import sway_working
from .analysed import Analysed, Worst
from .criteria import WHOLE_FRAME
from .evaluator import Evaluator
from .findings import Findings
from .tables import properties_table, response_tables

_MEMBERS_FOR_A_THREAD = 1000  # with less work, handing it over costs more than it saves


class FrameProblem(Problem):
    """A variable is a group's place in its list of sections.

    `sections`, `properties` and `values` (the objective for a unit of length) hold the groups' lists end to end.
    """

    check_names: ClassVar[tuple[str, ...]]
    strength_checks: ClassVar[tuple[str, ...]]  # those that make a member's utilisation
    evaluator: ClassVar[type[Evaluator]]
    workings: ClassVar[
        Mapping[str, Callable[[Analysed, Worst], Working]]
    ] = {}  # of every check but the two of sway

    is_separable = True

    sections: Any
    properties: Properties
    values: Floats

    def __init__(
        self, structure: Structure, criteria: Any, material: Any, names: Mapping[str, Sequence[str]]
    ) -> None:
        self.structure, self.by_member, self.material, self.names = structure, criteria, material, dict(names)
        self.model = build_model(structure)
        sizes = np.array([len(listed) for listed in names.values()])
        self.space = Space(tuple(names), np.zeros(len(sizes)), sizes - 1.0, sizes > 0)
        self.first_rows = np.cumsum(sizes) - sizes
        self.lengths = np.bincount(structure.group, structure.frame.length)
        self.by_group = criteria._replace(slots=self._group_slots())
        self._threads = threading.local()
        band = len(self.model.profile.last) * self.model.profile.stride
        self.usual_seconds = len(self.model.factors) * (2e-7 * len(self.model.members) + 5e-9 * band)
        self.usual_analyses = max(5000, 200 * len(sizes))

    @abstractmethod
    def clause(self, check: str, variant: int) -> str: ...

    @abstractmethod
    def place_of(self, group: int, section: str) -> int:
        """Where a section that the user names stands in its group's list."""

    @abstractmethod
    def details(self, rows: Ints, evaluator: Evaluator | None) -> dict[str, Dataset]:
        """Further tables about a design. There is no evaluator if its analysis failed."""

    def rows(self, designs: ArrayLike) -> Ints:
        """Each group's row in the tables."""
        return np.ascontiguousarray(self.space.designs(designs), np.int64) + self.first_rows

    def objective(self, designs: ArrayLike) -> Floats:
        return (self.values[self.rows(designs)] * self.lengths).sum(axis=1)

    def evaluate(self, designs: ArrayLike, threads: int | None = None) -> Evaluation:
        return Evaluation(
            self.objective(designs), self.ratios(self.sections, self.properties, self.rows(designs), threads)
        )

    def ratios(
        self, sections: Any, properties: Properties, rows: Ints, threads: int | None = None, spare: int = 0
    ) -> Floats:
        """Of designs that are rows of any tables, with `spare` further columns for a kind's own use."""
        ratios = np.empty((len(rows), len(self.checks) + spare))

        def work(part: slice) -> None:
            self._threads_evaluator().evaluate(sections, properties, rows[part], ratios[part])

        spread(work, len(rows), threads, least=_MEMBERS_FOR_A_THREAD // len(self.model.members))
        return ratios

    def forecast(self, design: ArrayLike, others: ArrayLike) -> Floats:
        """Under the forces of `design`. That is exact for other bars in concrete members of the same sizes."""
        rows = np.vstack([self.rows(design), self.rows(others)])
        ratios = np.empty((len(rows), len(self.checks)))
        self._threads_evaluator().evaluate(self.sections, self.properties, rows, ratios, frozen=True)
        return ratios[1:]

    def stiffnesses(self) -> list[Floats]:
        return self.by_variable(np.column_stack([self.properties["EI"][:, 0], self.properties["EA"]]))

    def by_variable(self, values: Any) -> list[Any]:
        """A value for each row of the tables, as a list for each group."""
        return np.split(values, self.first_rows[1:])

    def schedule(self, rows: Ints) -> dict[str, Any]:
        sections, members = (
            list(self.decode(rows - self.first_rows).values()),
            np.bincount(self.structure.group),
        )
        return {"group": list(self.names), "section": sections, "members": members, "length": self.lengths}

    def _threads_evaluator(self) -> Evaluator:
        if not hasattr(self._threads, "evaluator"):
            self._threads.evaluator = self.evaluator(self.model, self.by_group, self.material)
        return self._threads.evaluator

    def analyse(self, design: ArrayLike) -> tuple[Evaluator, int]:
        """An evaluator that holds the design's response and each member's findings, and the outcome."""
        evaluator = self.evaluator(self.model, self.by_member, self.material)
        ratios = np.empty((1, len(evaluator.found)))
        return evaluator, evaluator.evaluate(self.sections, self.properties, self.rows(design)[:1], ratios)

    def explain(self, design: ArrayLike) -> Assessment:
        return self._assess(design, *self.analyse(design))

    def verify(self, designs: Sequence[ArrayLike]) -> list[Assessment]:
        with Child() as child:
            return [self._verify(design, child) for design in designs]

    def encode(self, design: Mapping[str, str]) -> Floats:
        given = by_group(design, {group: names[-1] for group, names in self.names.items()})
        return np.array([self.place_of(group, section) for group, section in enumerate(given)], float)

    def decode(self, design: ArrayLike) -> dict[str, str]:
        places: list[int] = self.space.designs(design)[0].astype(int).tolist()
        return {group: names[place] for (group, names), place in zip(self.names.items(), places, strict=True)}

    def _group_slots(self) -> Ints:
        """Sets `checks`. A group has one slot for each of its checks, and a storey for each of the whole frame's."""
        applies, kinds = self.by_member.slots >= 0, len(self.check_names)
        kind, storey = np.broadcast_to(np.arange(kinds), applies.shape), self.structure.frame.storey[:, None]
        owner = np.where(
            kind >= kinds - len(WHOLE_FRAME), len(self.names) + storey, self.structure.group[:, None]
        )
        keys, slots = np.unique((owner * kinds + kind)[applies], return_inverse=True)
        owners = [*self.names, *[None] * self.model.storeys]
        self.checks = tuple((self.check_names[key % kinds], owners[key // kinds]) for key in keys)
        table = np.full(applies.shape, -1)
        table[applies] = slots
        return table

    def _verify(self, design: ArrayLike, child: Child) -> Assessment:
        """Each check takes the worse of its two ratios, so that a design passes only in both analyses."""
        (evaluator, outcome), rows = self.analyse(design), self.rows(design)[0]
        if outcome != STABLE:
            return replace(
                self._assess(design, evaluator, outcome), verification="there are no forces to compare"
            )
        theirs = child.call(opensees_frame.analyse, self.structure, self.properties[rows])
        if theirs is None:
            return replace(
                self._assess(design, evaluator, outcome), verification="OpenSees finds no stable equilibrium"
            )
        apart = difference(
            by_combination(evaluator.work.response, len(theirs)), theirs, len(self.model.members)
        )
        again, _ = self.analyse(design)
        again.work.response[:] = in_blocks(theirs)
        again.recheck(self.sections[rows], self.properties[rows])
        evaluator.found[:] = np.where(
            again.found["ratio"] > evaluator.found["ratio"], again.found, evaluator.found
        )
        if apart <= AGREEMENT:
            note = f"OpenSees agrees within {max(apart, 1e-5):.3%} on forces and displacements"
        else:
            note = f"OpenSees differs by {apart:.2%}, and at most {AGREEMENT:.1%} is allowed"
        return replace(
            self._assess(design, evaluator, outcome, again), verified=apart <= AGREEMENT, verification=note
        )

    def assessed_objective(self, design: ArrayLike, evaluator: Evaluator | None) -> float:
        return float(self.objective(design)[0])

    def _assess(
        self, design: ArrayLike, evaluator: Evaluator, outcome: int, again: Evaluator | None = None
    ) -> Assessment:
        """`again` holds the forces of OpenSees."""
        found, rows = evaluator.found[self.by_member.slots], self.rows(design)[0]
        found[self.by_member.slots < 0] = (0.0, -1, 0)
        analysed, names = evaluator if outcome == STABLE else None, self.decode(design)
        details = {"properties": properties_table(list(names), self.properties[rows])}
        if analysed:
            worst = {
                own.check: own for own in (self._worst(check, found) for check in dict.fromkeys(self.checks))
            }
            both = [
                Analysed(
                    self.structure, own, list(names.values()), self.sections[rows], self.properties[rows]
                )
                for own in (evaluator, again or evaluator)
            ]
            checks, worked = list(worst), to_work_through(worst, self.strength_checks)
            details |= response_tables(both[0]) | tabulated(
                self._work_through(worst[c], *both)
                for c in worked
                if c.name in self.workings or c.name in WHOLE_FRAME[:2]
            )
        else:
            combination = found["combination"].max()
            under = f" under {self.structure.combinations[combination].label}" if combination >= 0 else ""
            checks = [Check("stability", None, FAILED, FAILURES[outcome] + under, "a stable equilibrium")]
            found["ratio"] = np.nan
        objective = Objective(
            self.objective_name, self.assessed_objective(design, analysed), self.objective_unit
        )
        details |= {"members": self._members(found)} | self.details(rows, analysed)
        return Assessment(names, objective, tuple(checks), details=details)

    def _work_through(self, worst: Worst, ours: Analysed, theirs: Analysed) -> Working:
        """With the forces of the analysis that gave the ratio."""
        name, ratio = worst.check.name, worst.check.ratio
        if ratio == 0:
            return Working(worst.check).conclude("", 0.0, "There is no demand")
        slot = self.by_member.slots[worst.member, self.check_names.index(name)]
        work = {"drift": sway_working.drift, "top-sway": sway_working.top_sway, **self.workings}[name]
        return work(theirs if theirs.evaluator.found["ratio"][slot] == ratio else ours, worst)

    def _worst(self, check: tuple[str, str | None], found: Findings) -> Worst:
        (name, group), frame = check, self.structure.frame
        slots = [slot for slot, own in enumerate(self.checks) if own == check]
        members, kinds = np.nonzero(np.isin(self.by_group.slots, slots))
        member = int(members[found["ratio"][members, kinds].argmax()])
        ratio, combination, variant = found[member, kinds[0]].tolist()
        where = [frame.describe(member) if group else f"storey {frame.storey[member] + 1}"]
        if frame.is_3d and name in (*WHOLE_FRAME, "strong-column"):
            where.append(f"along {'xy'[variant]}")
        if combination >= 0:
            where.append(self.structure.combinations[combination].label)
        if ratio == FAILED and combination >= 0 and name in self.strength_checks:
            where.append("the member buckles or has no strength")
        limits = {"drift": "study: drift.limit", "top-sway": "study: drift.top_sway"}
        clause = limits.get(name) or self.clause(name, variant)
        return Worst(Check(name, group, ratio, ", ".join(where), clause), member, combination, variant)

    def _members(self, found: Findings) -> Dataset:
        """Each member's place, and its ratio in each check."""
        frame = self.structure.frame
        ends = {
            f"{a}{end + 1}": frame.points[frame.ends[:, end], i]
            for end in (0, 1)
            for i, a in enumerate("xyz")
        }
        ratios = {name: found["ratio"][:, kind] for kind, name in enumerate(self.check_names[:-1])}
        columns = {
            "member": [frame.describe(member) for member in range(len(frame.axis))],
            "group": [self.space.names[group] for group in self.structure.group],
            "storey": frame.storey + 1,
            "length": frame.length,
            **ends,
            "utilisation": np.max([ratios[name] for name in self.strength_checks], axis=0),
            **ratios,
        }
        return Dataset(columns, dict.fromkeys(["length", *ends], "m"))
