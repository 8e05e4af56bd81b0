"""A frame's designs, evaluated on the compiled kernel: one section from a list for each group."""

import threading
from collections.abc import Mapping, Sequence
from typing import Generic, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ...analysis.linear.model import build_model
from ...kernels.arrays import Floats, Ints, Records
from ...kernels.threads import spread
from ...kernels.tiles import TILE
from ...search.problem import Evaluation, Problem, Space
from ...structure.structure import Properties
from .criteria import C, Specification
from .declaration import Declared
from .evaluator import Evaluator, M, N

_MEMBERS_FOR_A_THREAD = 1000  # with less work, handing it over costs more than it saves

T = TypeVar("T", bound=np.generic)


class FrameDesigns(Problem, Generic[C, M, N]):
    """A variable is a group's place in its list of sections.

    `sections`, `properties` and `values` (the objective for a unit of length) hold the groups' lists end to end.
    """

    declared: Sequence[Declared[C, M, N]]  # in the order of their columns
    evaluator: type[Evaluator[C, M, N]]

    is_separable = True

    sections: Records
    properties: Properties
    values: Floats

    def __init__(self, spec: Specification[C], material: M, names: Mapping[str, Sequence[str]]) -> None:
        self.spec, self.structure, self.material, self.names = spec, spec.structure, material, dict(names)
        self.model = build_model(spec.structure)
        sizes = np.array([len(listed) for listed in names.values()])
        self.space = Space(tuple(names), np.zeros(len(sizes)), sizes - 1.0, sizes > 0)
        self.first_rows = np.cumsum(sizes) - sizes
        self.lengths = np.bincount(spec.structure.group, spec.structure.frame.length)
        self.by_member = spec.criteria._replace(slots=self._member_slots())
        self.by_group = spec.criteria._replace(slots=self._group_slots())
        self._threads = threading.local()
        entries = TILE * len(self.model.pattern.rows)
        self.usual_seconds = len(self.model.factors) * (2e-7 * len(self.model.members) + 5e-9 * entries)
        self.usual_analyses = max(5000, 200 * len(sizes))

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
        self,
        sections: Records,
        properties: Properties,
        rows: Ints,
        threads: int | None = None,
        spare: int = 0,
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

    def by_variable(self, values: NDArray[T]) -> list[NDArray[T]]:
        """A value for each row of the tables, as a list for each group."""
        return np.split(values, self.first_rows[1:])

    def analyse(self, design: ArrayLike) -> tuple[Evaluator[C, M, N], int]:
        """An evaluator that holds the design's response and each member's findings, and the outcome."""
        evaluator = self.evaluator(self.model, self.by_member, self.material)
        ratios = np.empty((1, len(evaluator.found)))
        return evaluator, evaluator.evaluate(self.sections, self.properties, self.rows(design)[:1], ratios)

    def decode(self, design: ArrayLike) -> dict[str, str]:
        places: list[int] = self.space.designs(design)[0].astype(int).tolist()
        return {group: names[place] for (group, names), place in zip(self.names.items(), places, strict=True)}

    def _threads_evaluator(self) -> Evaluator[C, M, N]:
        if not hasattr(self._threads, "evaluator"):
            self._threads.evaluator = self.evaluator(self.model, self.by_group, self.material)
        return self._threads.evaluator

    def _member_slots(self) -> Ints:
        """A slot of its own for each member and each check that applies to it."""
        spec = self.spec
        applies = np.column_stack(
            [
                check.applies(spec.structure, spec.criteria) & (check.name not in spec.skipped)
                for check in self.declared
            ]
        )
        return np.where(applies, np.arange(applies.size).reshape(applies.shape), -1)

    def _group_slots(self) -> Ints:
        """Sets `checks`. A group has one slot for each of its checks, and a storey for each of the whole frame's."""
        applies, kinds = self.by_member.slots >= 0, len(self.declared)
        is_of_storey = np.array([check.column < 0 for check in self.declared])
        storey_owner = len(self.names) + self.structure.frame.storey
        owner = np.where(is_of_storey, storey_owner[:, None], self.structure.group[:, None])
        pairs, slots = np.unique((owner * kinds + np.arange(kinds))[applies], return_inverse=True)
        owners = [*self.names, *[None] * self.model.storeys]
        self.checks = tuple((self.declared[pair % kinds].name, owners[pair // kinds]) for pair in pairs)
        table = np.full(applies.shape, -1)
        table[applies] = slots
        return table
