"""Checking or analysing one design, and writing its report."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from ..engineering.errors import InputError
from ..engineering.fields import Fields
from ..engineering.search.problem import Assessment
from ..inputs.study import naming
from ..reports.wording import REPORT
from ..studies.omitted import with_omitted
from ..tasks.drifts import with_drifts
from ..tasks.given_design import completed
from ..tasks.kinds import Study
from .files import write_files

if TYPE_CHECKING:
    from ..engineering.problems.frames.analysis import Analysis


def check(study: Study, design: Mapping[str, str] | None = None) -> Assessment:
    """Checks and verifies a design given by name, like {"C1": "HEB140", "B1": "IPE220"}.

    A group that it leaves out takes its section in `search.start`, or else its only one.
    """
    study = study.unswept()
    problem = study.problem()
    with naming(str(study.file)):
        (found,) = problem.verify([completed(problem, design or {}, study.start)])
        return with_drifts(with_omitted(problem, found))


def analyse(study: Study, design: Mapping[str, str] | None = None) -> "Analysis":
    """Analyses a frame without any code check. The design is given as for `check`."""
    study = study.unswept()
    with naming(str(study.file)):
        problem = study.frame_problem()
        return problem.analysis(completed(problem, design or {}, study.start))


def write_report(
    study: Study, assessment: "Assessment | Analysis", path: str | os.PathLike[str]
) -> list[Path]:
    """Writes one HTML file, or into a folder the report and its exports. Returns the files, the report first."""
    target, study = report_target(path), study.unswept()
    with naming(str(study.file)):
        is_checked = isinstance(assessment, Assessment)
        files = study.report_files(assessment) if is_checked else study.analysis_files(assessment)
    if target.suffix.casefold() in (".html", ".htm"):
        return write_files({target: files[REPORT]})
    exports = {target / name: content for name, content in files.items()}
    for source, _ in study.lists.hashes if study.lists else ():
        if source.exists() and any(file.exists() and file.samefile(source) for file in exports):
            raise InputError(
                "the study reads this file, and an export would replace it. Name another folder.",
                file=str(source),
            )
    return write_files(exports)


def report_fields(study: Study, result: "Assessment | Analysis", path: Path) -> Fields:
    """Writes the report, and gives the JSON fields that name its files."""
    page, *exports = (str(file.absolute()) for file in write_report(study, result, path))
    return {"report": page, "exports": exports}


def report_target(path: str | os.PathLike[str]) -> Path:
    target = Path(os.path.expanduser(path))  # noqa: PTH111 (it never raises)
    if target.suffix.casefold() in (".pdf", ".xlsx", ".csv", ".docx", ".toml", ".svg", ".py"):
        message = "a report is an HTML file, which a browser prints to PDF."
        raise InputError(
            f"{message} End the name in .html, or name a folder to get the exports too.", file=str(path)
        )
    return target
