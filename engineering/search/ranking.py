"""Whether one algorithm's runs are better than another's by more than chance."""

from collections.abc import Sequence

import numpy as np

from ..fields import Fields


def rank_tests(runs: Sequence[Fields]) -> list[Fields]:
    """Each algorithm's mean rank among all runs, with runs that fail ranked last.

    `p_value` is that of a two-sided Mann-Whitney test against the leader, adjusted by Holm's method.
    Algorithms with a single run are left out, and fewer than two give no rows.
    """
    samples: dict[str, list[float]] = {}
    for run in runs:
        samples.setdefault(run["algorithm"], []).append(
            float(f"{run['objective']:.9g}") if run["feasible"] else np.inf
        )
    samples = {name: values for name, values in samples.items() if len(values) > 1}
    if len(samples) < 2:
        return []
    from scipy import stats  # which takes longer to import than a small search takes

    ranks = np.split(
        stats.rankdata(np.concatenate(list(samples.values()))),
        np.cumsum([len(v) for v in samples.values()])[:-1],
    )
    by_name = dict(zip(samples, ranks, strict=True))
    leader, *others = sorted(by_name, key=lambda name: by_name[name].mean())
    tests: Fields = {name: stats.mannwhitneyu(by_name[leader], by_name[name]) for name in others}
    raw = {name: float(np.nan_to_num(test.pvalue, nan=1.0)) for name, test in tests.items()}
    adjusted = {}
    highest = 0.0
    for place, name in enumerate(sorted(raw, key=raw.__getitem__)):
        adjusted[name] = highest = max(highest, min((len(raw) - place) * raw[name], 1.0))
    return [
        {"algorithm": n, "mean_rank": float(by_name[n].mean()), "p_value": adjusted.get(n)}
        for n in (leader, *others)
    ]
