"""Properties of our own parsers: what is written reads back, and any other text gets a message."""

import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from frameopt.engineering import units
from frameopt.engineering.errors import InputError
from frameopt.engineering.problems.frames.combinations import known_terms, terms_of
from frameopt.engineering.problems.naming import by_group
from frameopt.engineering.schema import number
from frameopt.engineering.sections.i_shapes import canonical
from frameopt.engineering.sections.rc_layouts import parse_layout
from frameopt.engineering.sections.wall_layouts import parse_wall

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=60)
PERSIAN = str.maketrans("0123456789.", "۰۱۲۳۴۵۶۷۸۹٫")
typed = st.sampled_from(
    [
        str,
        str.upper,
        str.lower,
        lambda text: text.translate(PERSIAN),
        lambda text: f"\u200f {text.replace(' ', chr(0xA0))}\u200e".replace("-", "−"),
    ]
)
hundredths = st.integers(1, 99_999).map(lambda n: n / 100)
size = st.integers(1, 3000)
# NIST SP 811, appendix B
PASCALS = {
    "kN/m2": 1e3,
    "kN/m²": 1e3,
    "kgf/m^2": 9.80665,
    "tonf/m**2": 9806.65,
    "ksi": 6.894757e6,
    "psf": 47.88026,
}


@seeded
@given(hundredths, st.sampled_from(sorted(PASCALS)), st.sampled_from(".,"), st.sampled_from(["", " "]), typed)
def test_a_quantity_reads_back(value, unit, mark, gap, retype):
    text = retype(f"-{value}{gap}{unit}".replace(".", mark))
    assert units.parse_quantity(text, units.STRESS) == pytest.approx(-value * PASCALS[unit], rel=1e-6)


@seeded
@given(
    st.integers(0, 99),
    st.integers(0, 11),
    st.integers(1, 15),
    st.sampled_from(["{}'-{} {}/16\"", "{} ft {}-{}/16 in"]),
)
def test_feet_and_inches_add_up(feet, inches, sixteenths, form):
    text = form.format(feet, inches, sixteenths)
    assert units.is_us_length(text)
    assert units.parse_quantity(text, units.LENGTH) == pytest.approx(
        0.3048 * feet + 0.0254 * (inches + sixteenths / 16)
    )


@seeded
@given(
    st.lists(
        st.tuples(
            st.sampled_from(["+", "-", "±"]), hundredths, st.sampled_from(["D", "Lr", "E", "W2", "برف"])
        ),
        min_size=1,
        max_size=4,
    ),
    st.sampled_from(["", " ", "*", " × "]),
    typed,
)
def test_a_combination_reads_back(terms, times, retype):
    text = retype(" ".join(f"{sign} {factor}{times}{case}" for sign, factor, case in terms))
    expected = [(-factor if sign == "-" else factor, case, sign == "±") for sign, factor, case in terms]
    assert known_terms(text, ["D", "Lr", "E", "W2", "برف"], "key") == expected


@seeded
@given(
    size,
    st.sampled_from("ABM"),
    st.sampled_from(["HE{0}{1}", "HE {0} {1}", "HE{1} {0}", "HE-{1}_{0}"]),
    typed,
)
def test_a_section_has_one_name(depth, series, form, retype):
    assert canonical(retype(form.format(depth, series))) == f"HE{series}{depth}"
    assert canonical(retype(f"W {depth} × 8,5")) == f"W{depth}X8.5"


@seeded
@given(size, size, st.integers(1, 50), st.integers(6, 57), st.sampled_from(["D", "Ø", "φ", "⌀", "-T"]), typed)
def test_concrete_names_read_back(b, h, pairs, bar, mark, retype):
    for name, parse in {
        f"{b}x{h} {2 * pairs}D{bar}": lambda text: parse_layout(text, True),
        f"{b}x{h} {pairs}D{bar}/{pairs + 1}D{bar}.5": lambda text: parse_layout(text, False),
        f"{b} W{bar}@{h} B{h} {2 * pairs}D{bar}": lambda text: parse_wall(text, 4.0),
    }.items():
        assert parse(retype(name.replace("D", mark))).name == name


def test_a_group_is_found_whichever_keyboard_typed_it():
    arabic, persian = "تير 1", "تیر\xa0۱"
    assert by_group({persian: "IPE200", "c1": "HEB140"}, {"C1": "", arabic: ""}) == ["HEB140", "IPE200"]


PIECES = [*"0123456789.,+-±eE*/^()'\" ²½۰۱x@", "kN", "m", "in", "ft", "D", "W", "B", "e308", "10^", "%", "g"]


@settings(seeded, max_examples=300)
@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join) | st.text(max_size=12))
def test_any_text_is_parsed_or_refused(text):
    for parse in (
        lambda: abs(units.parse_quantity(text, units.LENGTH)) <= 1e15,
        lambda: 0 < units.unit_size(text, units.STRESS) < 1e99,
        lambda: isinstance(number(text), float),
        lambda: all(abs(term.factor) <= 1000 for term in terms_of(text)),
        lambda: parse_layout(text, True).top.b > 0,
        lambda: parse_wall(text, 4.0).thickness > 0,
    ):
        with contextlib.suppress(InputError):
            assert parse()
