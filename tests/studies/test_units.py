import pytest
from calculations import pint_units

from frameopt.engineering.errors import InputError
from frameopt.studies import units
from frameopt.studies.frames.combinations import expand, terms_of
from frameopt.studies.schema import number


@pytest.mark.parametrize(
    ("text", "dimension", "si"),
    [
        ("400 cm", units.LENGTH, 4),
        ("4m", units.LENGTH, 4),
        ("3,5 M", units.LENGTH, 3.5),
        ("۳٫۵ m", units.LENGTH, 3.5),
        ("12 ft", units.LENGTH, 3.6576),
        ("2 kN/m2", units.AREA_LOAD, 2000),
        ("2\u00a0KN/m²", units.AREA_LOAD, 2000),
        ("2 kN·m⁻²", units.AREA_LOAD, 2000),
        ("200 kgf/m^2", units.AREA_LOAD, 1961.33),
        ("50 psf", units.AREA_LOAD, 2394.0129),
        ("−1 tonf", units.FORCE, -9806.65),
        ("5,761.85 lb", units.FORCE, 25629.986),
        ("36 ksi", units.STRESS, 248.21126e6),
        ("240 N/mm2", units.STRESS, 240e6),
        ("2e5 mpa", units.STRESS, 200e9),
        ("0.5 g", units.ACCELERATION, 4.903325),
        ("30 %g", units.ACCELERATION, 2.941995),
        ("5 mg", units.ACCELERATION, 0.04903325),
        ("12'", units.LENGTH, 3.6576),
        ("12'-6\"", units.LENGTH, 3.81),
        ("12 ft 6 in", units.LENGTH, 3.81),
        ("5 1/2 in", units.LENGTH, 0.1397),
        ("5½ in", units.LENGTH, 0.1397),
        ("4 000 mm", units.LENGTH, 4),
        ("۴٬۰۰۰ mm", units.LENGTH, 4),
        ("1.200,5 mm", units.LENGTH, 1.2005),
        ("۰/۵ m", units.LENGTH, 0.5),
        ("\u20674\u200b m\u2069", units.LENGTH, 4),
        ("2×10⁵ MPa", units.STRESS, 200e9),
        ("2.1 x 10^6 kgf/cm²", units.STRESS, 205.93965e9),
        ("240 N/(mm^2)", units.STRESS, 240e6),
        ("50 lb per sq. ft.", units.AREA_LOAD, 2394.0129),
        ("2 k/ft", units.LINE_LOAD, 29187.806),
    ],
)
def test_quantities(text, dimension, si):
    assert units.parse_quantity(text, dimension) == pytest.approx(si, rel=1e-7)


def test_every_unit_has_the_size_that_pint_gives_it():
    pints = {
        "in": "inch",
        "tonf": "force_metric_ton",
        "psf": "lbf/ft**2",
        "ksf": "kip/ft**2",
        "plf": "lbf/ft",
        "klf": "kip/ft",
        "pcf": "lb/ft**3",
        "g": "standard_gravity",
        "mg": "millistandard_gravity",
        "%g": "centistandard_gravity",
        "gal": "cm/s**2",
    }
    for name in units._SIZES:
        theirs = pint_units().Quantity(1.0, pints.get(name, name)).to_base_units()
        si = " ".join(f"{base}^{power:g}" for base, power in theirs.unit_items()).replace("kilogram", "kg")
        assert units.unit_size(name, units.Dimension(name, si, "")) == pytest.approx(theirs.m, rel=1e-14), (
            name
        )


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        (12, "no unit"),
        ("12", "no unit"),
        ("12 kN", "not a unit of force per length"),
        ("12 kg/m", "kgf"),
        ("12 kN/mtr", "unknown unit"),
        ("1,200 kN/m", "ambiguous"),
        ("10² kN/m", "cannot read"),
        ("۴/۵ kN/m", "ambiguous. Write 4.5"),
        ("2 ton/m", "metric or US"),
        ("1 " + "MN6" * 20, "cannot read"),
        ("9**9**9 kN/m", "cannot read"),
        ("nan kN/m", "not a quantity"),
        ("1e999 kN/m", "not a number"),
        (True, "not a quantity"),
    ],
)
def test_bad_quantities(value, cause):
    with pytest.raises(InputError, match=cause):
        units.parse_quantity(value, units.LINE_LOAD)


def test_a_persian_slash_is_a_decimal_mark_or_a_fraction_or_in_doubt():
    assert [number(text) for text in ("۰/۱۵", "0/15", "۱/۲۰۰", "1/5", "۵٪")] == [0.15, 0.15, 0.005, 0.2, 0.05]
    with pytest.raises(InputError, match=r"Write 1\.5 or 1/5"):
        number("۱/۵")


@pytest.mark.parametrize("text", ["1.2 D + L +- E", "1.2D+1.0L±E", "1,2*D + L +/- 1 E", "۱٫۲ x D + L ± E"])
def test_spellings_of_one_combination(text):
    assert terms_of(text) == [(1.2, "D", False), (1, "L", False), (1, "E", True)]


def test_seismic_load_acts_each_way_in_each_direction_with_each_eccentricity():
    combinations = expand(terms_of("D +- 2 E"), (0, 1), 0.05)
    expected = {((s, 0), (t, 0)) for s in (2, -2) for t in (0.1, -0.1)}
    assert {(c.seismic, c.torsion) for c in combinations} == expected | {
        (a[::-1], b[::-1]) for a, b in expected
    }
    assert len({c.label for c in combinations}) == 8
