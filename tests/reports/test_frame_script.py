"""The exported script of any structure."""

from dataclasses import replace

import numpy as np
import pytest
from calculations import drift_from
from random_models import random_model

from frameopt.engineering.analysis.linear.solved import solved
from frameopt.engineering.analysis.response import DRIFT
from frameopt.reports.frames.script import structure_script

HOSTILE = "'''\"\"\"\nraise SystemExit(1) # {{ ü"


@pytest.mark.parametrize(("seed", "is_3d", "p_small_delta"), [(0, True, False), (3, False, True)])
def test_it_gives_the_drift_of_a_model_with_every_feature(tmp_path, seed, is_3d, p_small_delta):
    structure, properties = random_model(seed, is_3d, second_order=True, p_small_delta=p_small_delta)
    named = replace(structure.combinations[2], label=HOSTILE, factors={"D": 1.0, HOSTILE: 0.5})
    structure = replace(
        structure, cases=structure.cases | {HOSTILE: structure.cases["L"]}, combinations=(named,)
    )
    script = structure_script(HOSTILE, structure, properties, [(HOSTILE, HOSTILE)] * len(properties))
    (tmp_path / "model.py").write_text(script, encoding="utf-8")
    drifts = solved(structure, properties)[0].forces[..., DRIFT:]
    assert drift_from(tmp_path / "model.py") == pytest.approx(np.abs(drifts).max(), rel=1e-3)
