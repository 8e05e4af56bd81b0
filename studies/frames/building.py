"""From a study's tables to the structure that is analysed."""

from collections.abc import Sequence
from typing import Generic

import numpy as np

from ...engineering.errors import InputError
from ...engineering.kernels.arrays import Ints
from ...engineering.numbers import GRAVITY
from ...engineering.problems.frames.tables import Shown
from ...engineering.structure.faults import doubts_of
from ...engineering.structure.floors import leaning_loads
from ...engineering.structure.loads import Loads
from ...engineering.structure.structure import DEAD, Combination, Seismic, Structure
from .combinations import CASES_OF_KIND, SEISMIC, Term, expand, known_terms
from .layout import G, layout_of
from .loading import for_each_floor, loads_of
from .loads import Load
from .study import FrameStudy

MAX_COMBINATIONS = 250
_FLOORS, _MASSES = "the floors' seismic weight", "the joints' masses"


class Building(Generic[G]):
    """A study's frame, groups and load cases. It gathers the combinations that checks ask for."""

    def __init__(self, study: FrameStudy, groups: list[G]) -> None:
        self.study, self.layout = study, layout_of(study, groups)
        self.frame, self.group, self.groups = self.layout.frame, self.layout.group, self.layout.groups
        self.cases: dict[str, Loads] = {DEAD: Loads.none(self.frame)} if study.analysis.self_weight else {}
        self.combinations: list[Combination] = []
        self._terms: list[Term] = []
        for index, load in enumerate(study.loads, 1):
            self._add_load(load, f"loads[{index}]")
        self._named, self._masses = list(self.cases), dict[str, Loads]()
        self.seismic = self._seismic()

    def combine(self, texts: Sequence[str], key: str) -> list[Combination]:
        """The combinations that `texts` stand for."""
        seismic = self.study.seismic
        directions = self.frame.directions if seismic else ()
        cases = [*self.cases, *list(SEISMIC)[: len(directions) and len(directions) + 1]]
        combinations = []
        for index, text in enumerate(texts, 1):
            place = f"{key}[{index}]" if len(texts) > 1 else key
            terms = known_terms(text, cases, place)
            self._terms += terms
            try:
                combinations += expand(terms, directions, seismic.eccentricity if seismic else 0.0)
            except InputError as error:
                raise InputError(error.message, place) from None
        return combinations

    def include(self, combinations: Sequence[Combination], key: str) -> list[int]:
        """Has the combinations analysed, each once, and returns their places."""
        for combination in combinations:
            if combination not in self.combinations:
                self.combinations.append(combination)
            if len(self.combinations) > MAX_COMBINATIONS:
                message = f"with every sign and direction, this is over the limit of {MAX_COMBINATIONS} combinations."
                raise InputError(f"{message} Remove some.", key)
        return [self.combinations.index(combination) for combination in combinations]

    def is_gravity_only(self, combination: Combination) -> bool:
        cases = (self.cases[case] for case, factor in combination.factors.items() if factor)
        return not (any(combination.seismic) or any(loads.is_lateral for loads in cases))

    def omissions(self) -> list[str]:
        """Loads that the combinations so far leave out, or apply one way only; and likely slips among listed joints."""
        cases = {term.case for term in self._terms}
        notes = [
            f"Load case {case} is in no strength combination." for case in self.cases if case not in cases
        ]
        for direction in self.frame.directions if self.study.seismic else ():
            factors = [combination.seismic[direction] for combination in self.combinations]
            if not min(factors) < 0 < max(factors):
                notes.append(f"The seismic load does not act both ways along {'xy'[direction]}. Write +- E.")
        return [*notes, *(doubts_of(self.frame) if self.study.frame.is_listed else ())]

    def structure(self) -> Structure:
        names = {"second_order", "self_weight", "rigid_zone", "shear_deformation", "p_small_delta"}
        options, cases = self.study.analysis.model_dump(include=names), self.cases | self._masses
        return Structure(self.frame, self.group, cases, tuple(self.combinations), self.seismic, **options)

    def shown(self, **uses: Ints) -> Shown:
        return Shown(uses, self._named, self.study.analysis.modes)

    def _add_load(self, load: Load, key: str) -> None:
        if self.study.seismic and load.case.casefold() in (case.casefold() for case in SEISMIC):
            raise InputError(f"[seismic] already makes case {load.case}. Rename this case.", f"{key}.case")
        case = next((known for known in self.cases if known.casefold() == load.case.casefold()), load.case)
        loads = loads_of(self.layout, load, key)
        self.cases[case] = self.cases[case].plus(loads) if case in self.cases else loads

    def _seismic(self) -> Seismic:
        """Without a seismic table, the mass is that of the dead loads. The joints' own masses always add to it."""
        table, key = self.study.seismic, "seismic.weight"
        if masses := [GRAVITY * (joint.mass or 0.0) for joint in self.study.frame.joints]:
            self._masses[_MASSES] = Loads.none(self.frame)
            self._masses[_MASSES].leaning[: len(masses)] = masses
        if table is None:
            dead = [case for case in self.cases if case.casefold() in CASES_OF_KIND["dead"]]
            return Seismic(weight=dict.fromkeys([*dead, *self._masses], 1.0))
        if table.eccentricity and not self.frame.is_3d:
            raise InputError(
                "a 2D frame cannot twist. Remove this key, or add frame.bays_y.", "seismic.eccentricity"
            )
        if isinstance(table.weight, list):
            forces = for_each_floor(self.frame, table.weight, None, "seismic", "weight")
            self._masses[_FLOORS], terms = leaning_loads(self.frame, self.layout.storeys, forces), []
        else:
            terms = known_terms(table.weight, self.cases, key)
        if any(term.either_sign or term.factor < 0 for term in terms):
            raise InputError('a weight is a plain sum. Write it like "D + 0.2 L".', key)
        seismic = Seismic(
            table.coefficient,
            table.exponent,
            expand(terms, (), 0.0)[0].factors | dict.fromkeys(self._masses, 1.0),
        )
        bare = Structure(self.frame, self.group, self.cases | self._masses)
        if not bare.has_mass.any():
            raise InputError(
                "no joint above the supports can sway, so nothing is shaken. Remove this table.", "seismic"
            )
        weights = bare.weights(bare.combined(seismic.weight)) * bare.has_mass
        if weights.min() < -1e-6 or not (
            weights.any() or (self.study.analysis.self_weight and seismic.weight.get(DEAD))
        ):
            raise InputError("these cases must weigh down on the frame. Name its gravity loads.", key)
        return seismic


def require_loads(structure: Structure, strength: list[int]) -> None:
    for combination in (structure.combinations[c] for c in strength):
        loads = structure.combined(combination.factors)
        applied = loads.is_vertical or loads.is_lateral or np.any(loads.joint)
        if applied or any(combination.seismic) or structure.own_weight_factor(combination.factors):
            return
    raise InputError("no combination loads the frame. Add [[loads]].", "strength.combinations")
