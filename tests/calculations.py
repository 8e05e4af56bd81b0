"""What the tests of every kind's calculation report share."""

import math
import re
import subprocess
import sys
from functools import cache
from itertools import groupby

import pint
import pytest

_PYTHON = str.maketrans({"−": "-", "·": "*", "^": "**", "²": "**2", "³": "**3", "√": "sqrt"})


@cache
def pint_units():
    return pint.UnitRegistry()


def assert_workings_hold(assessment):
    """Each formula, evaluated by pint as it is printed, gives its line's value, and the last is the check's ratio.

    Returns the formulas, so that a test can see which forms it has covered.
    """
    units, formulas, groups = pint_units(), set(), set()
    words = {"sqrt": lambda x: x**0.5, "min": min, "max": max, "abs": abs, "π": math.pi}
    words |= {name: units.Quantity(1.0, name) for name in ("MPa", "ksi", "mm")}
    for _, own in groupby(assessment.details["working"].rows(), lambda line: line["number"]):
        known = {}
        for line in own:
            value = units.Quantity(line["value"], line["unit"].replace(" ", "*"))
            assert set(re.findall(r"\{([^{}]+)\}", line["formula"] + line["note"])) <= set(known), line
            if line["formula"] and math.isfinite(line["value"]):
                text = line["formula"]
                for place, symbol in enumerate(known):
                    text = text.replace(f"{{{symbol}}}", f"known[{place}]")
                text = text.translate(_PYTHON)
                found = units.Quantity(eval(text, words | {"known": list(known.values())}))
                assert found.to(value.units).m == pytest.approx(value.m, rel=1e-6, abs=1e-9), line
                formulas.add(line["formula"])
            known[line["symbol"]] = value if line["unit"] not in ("", "rad") else line["value"]
        place = line["name"], line["group"], line["where"]
        (check,) = [c for c in assessment.checks if (c.name, c.group, c.where) == place]
        assert line["symbol"] == "ratio" and min(line["value"], 1000) == pytest.approx(
            check.ratio, rel=1e-6
        ), line
        if check.group and check.severity == assessment.governing_in(check.group).severity:
            groups.add(check.group)
    assert groups == {check.group for check in assessment.checks} - {None}
    return formulas


def drift_from(script):
    """Runs an exported script where frameopt cannot be imported."""
    guard = (
        "import runpy, sys; sys.modules['frameopt'] = None; runpy.run_path(sys.argv[1], run_name='__main__')"
    )
    done = subprocess.run(
        [sys.executable, "-c", guard, script], capture_output=True, text=True, cwd=script.parent
    )
    assert done.returncode == 0, done.stderr
    return float(re.findall(r"Largest storey drift ratio: (\S+)", done.stdout)[-1])
