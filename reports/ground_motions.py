"""The report of a ground-motion study."""

from collections.abc import Mapping, Sequence
from typing import Any

from ..engineering.dataset import Dataset
from ..engineering.motions.intensity import intensity
from ..engineering.motions.matching import Match
from ..engineering.motions.study import MotionsStudy
from ..engineering.units import GRAVITY
from .motion_plots import history_figure, spectra_figure
from .page import Block, Grid, Page, Picture
from .record_files import file_stem
from .wording import figure

_DONE = {"wavelet": "matched by wavelets to", "scale": "scaled to", "none": "left as recorded, beside"}


def report_files(
    study: MotionsStudy,
    target: str,
    selection: Mapping[str, Dataset],
    matches: Sequence[Match],
    provenance: Mapping[str, Any],
) -> dict[str, bytes]:
    (chosen,), matching = selection["selection"].rows(), study.matching
    misses = [match.miss for match in matches if match.miss]
    count = f"{len(matches)} record{'s' * (len(matches) > 1)}"
    headline = f"{count} {_DONE[matching.method]} the target."
    if matching.method == "wavelet":
        within = f"{len(misses)} outside" if misses else "all within"
        headline = f"{count} matched, {within} the tolerance of {figure(100 * matching.tolerance)}%."
    span = " to ".join(figure(period) for period in matching.periods)
    removed = [f"{row['filter']} removed {row['removed']}" for row in selection["filters"].rows()]
    sections: dict[str, Sequence[Block]] = {
        "Spectra": [
            Picture(spectra_figure(matches, target), "Pseudo-acceleration of each record, before and after.")
        ],
        "Suite": [
            f"{chosen['chosen']} of {chosen['offered']} recordings were chosen{': ' * bool(removed)}{', '.join(removed)}.",
            _suite(matches),
        ],
    }
    for number, match in enumerate(matches, 1):
        sections[f"{number}. {match.record.name}"] = _record(match)
    return Page(
        title=study.name,
        subtitle=f"Ground motions · {target} · {figure(100 * study.spectrum.damping)}% damping · {span} s",
        verdict=[headline, *filter(None, [chosen["rule"], *misses, *selection["notes"].columns["note"]])],
        passes=not misses,
        sections=sections,
    ).files()


def _suite(matches: Sequence[Match]) -> Grid:
    def known(value: float | None, size: float = 1) -> str:
        return "–" if value is None else figure(value / size, 3)

    rows = []
    for match in matches:
        site = match.record.metadata
        source = [
            match.record.name,
            site.event or "–",
            known(site.magnitude),
            known(site.distance, 1000),
            known(site.vs30),
        ]
        rows.append([*source, f"{match.scale:.2f}", f"{match.misfit_mean:.1%}", f"{match.misfit_max:.1%}"])
    headings = ["Record", "Event", "M", "Distance (km)", "Vs30 (m/s)", "Scale", "Mean misfit", "Worst misfit"]
    return Grid(headings, rows, [row for row, match in enumerate(matches) if match.miss])


def _record(match: Match) -> list[Block]:
    rows, stem = [], file_stem(match.record)
    for label, record in (("Before", match.seed), ("After", match.record)):
        m = intensity(record)
        rows.append(
            [label, *(figure(v, 3) for v in (m.pga / GRAVITY, 100 * m.pgv, 100 * m.pgd, m.arias, m.d5_95))]
        )
    steps = f"{match.record.npts:,} points at {match.record.dt:g} s, in g, in {stem}.AT2 and {stem}.txt."
    return [
        Grid(["", "PGA (g)", "PGV (cm/s)", "PGD (cm)", "Arias (m/s)", "Duration 5–95% (s)"], rows),
        Picture(history_figure(match), f"{steps} History: {'; '.join(match.record.history)}."),
    ]
