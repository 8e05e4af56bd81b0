"""The problem that the study of a steel frame describes."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from ...engineering.analysis.linear.solver import STABLE
from ...engineering.codes.aisc360.stability import storey_amplifier
from ...engineering.codes.aisc360.steel import Steel
from ...engineering.errors import InputError, quoted
from ...engineering.kernels.arrays import Floats
from ...engineering.numbers import GRAVITY
from ...engineering.problems.frames.analysis import Analysis, Spectrum, analysis_of
from ...engineering.problems.steel.problem import POISSON, Given, SteelFrame
from ...engineering.search.problem import Assessment
from ...engineering.sections.shapes import STEEL_DENSITY, SectionTable
from ...engineering.structure.structure import PROPERTIES
from ...engineering.structure.walls import wall_properties
from ..frames.layout import layout_of
from ..naming import by_group
from ..omitted import Changes, Requirement, StudyProblem, changed
from .groups import SteelGroup
from .names import place_of
from .requirements import left_off
from .specification import specify
from .study import CODES, SteelStudy


class SteelProblem(SteelFrame, StudyProblem):
    def __init__(
        self,
        study: SteelStudy,
        tables: Mapping[str, SectionTable],
        choices: Sequence[SectionTable | Given] = (),
    ) -> None:
        """Each group's sections are picked from `tables`, unless `choices` gives them."""
        self.study, steel, strength = study, study.steel, study.strength
        self.layout = layout_of(study, study.groups)
        if not choices:
            picked = [
                _choice(study, group, tables, f"groups[{index}]")
                for index, group in enumerate(study.groups, 1)
            ]
            choices = [picked[source - 1] for source in self.layout.sources]
        self.choices = choices
        super().__init__(
            specify(study),
            Steel(steel.E, steel.fy, CODES[strength.code], steel.fu or math.inf, strength.phi_c),
            {group.name: choice for group, choice in zip(self.layout.groups, choices, strict=True)},
            steel.unit_weight or (steel.density or 0) * GRAVITY,
            study.search.penalty,
        )

    def encode(self, design: Mapping[str, str]) -> Floats:
        """A group with one section need not be named."""
        fixed = {group: names[0] for group, names in self.names.items() if len(names) == 1}
        given = zip(
            self.names,
            by_group(design, self.decode(self.space.upper), fixed),
            self.layout.sources,
            strict=True,
        )
        return np.array(
            [place_of(name, self.names[group], source - 1, group) for group, name, source in given], float
        )

    def analysis(self, design: ArrayLike) -> Analysis:
        table = self.study.response_spectrum
        spectrum = table and Spectrum(
            table.periods, table.accelerations, table.damping if table.rule == "CQC" else None
        )
        return analysis_of(self.elastic(design), spectrum)

    def requirements(self, found: Assessment) -> Iterator[Requirement]:
        design = self.encode(found.design)
        evaluator, outcome = self.analyse(design)
        B2 = storey_amplifier(max(check.ratio for check in found.checks if check.name == "stability"))
        return left_off(
            self.study, self.structure, self.analysed(evaluator, design) if outcome == STABLE else None, B2
        )

    def changed(self, changes: Sequence[Changes]) -> "SteelProblem":
        return SteelProblem(changed(self.study, changes), {}, self.choices)


def _choice(
    study: SteelStudy, group: SteelGroup, tables: Mapping[str, SectionTable], key: str
) -> SectionTable | Given:
    if choice := group.choice:
        table = choice.pick(tables, f"{key}.section" + "s" * (not group.section))
        if group.section and len(table.names) > 1:
            raise InputError(
                f"{quoted(group.section)} is not one section. Name one, or use sections.", f"{key}.section"
            )
        return table
    steel, own = study.steel, group.properties
    E = group.material.E if group.material else steel.E
    unit_weight = (
        group.material.unit_weight
        if group.material
        else steel.unit_weight or (steel.density or STEEL_DENSITY) * GRAVITY
    )
    if own is None:
        return Given("wall", wall_properties(np.array([group.thickness]), E, 1.0, unit_weight))
    properties, G = np.zeros(1, PROPERTIES), E / (2 + 2 * POISSON)
    properties["EA"], properties["GJ"], properties["EI"] = (
        E * own.A,
        G * (own.J or 0.0),
        (E * own.Ix, E * (own.Iy or own.Ix)),
    )
    properties["GA"], properties["weight"] = G * (own.shear_area or 0.0), unit_weight * own.A
    return Given("given", properties)
