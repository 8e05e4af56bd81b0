import pytest

from frameopt.engineering.errors import InputError
from frameopt.engineering.motions.study import Spectrum
from frameopt.inputs.records.spectrum_table import load_target, read_spectrum


@pytest.mark.parametrize(
    ("table", "unit"),
    [
        ("Period (s),Sa (g)\n0,0.4\n0.1,1\n0.5,1\n4,0.125\n", None),
        ("Site A\nSa;T\n0,125;4\n1;0,5\n1;0,1\n0,4;0\n", "g"),
        ("T Sa (g)\n0 0.4\n0.1 1\n0.5 1\n4 0.125\n", None),
        ("پریود (s)،شتاب\n،g\n۰،۰/۴\n۰/۱،۱\n۰/۵،۱\n۴،۰/۱۲۵\n", None),
        ("0 392.266\n0.1 980.665\n0.5 980.665\n4 122.583125\n", "gal"),
    ],
)
def test_periods_off_the_stored_grid(table, unit, write, tmp_path):
    write(table, "site.csv")
    target = load_target(Spectrum(file="site.csv", unit=unit), tmp_path)
    assert target.sa([0.05, 0.3, 1.37]) / 9.80665 == pytest.approx([0.7, 1, 0.5 / 1.37])
    with pytest.raises(InputError, match="covers 0 to 4 s"):
        target.sa([1, 5])


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("period,sa\n0,1\n1,1\n", "no unit"),
        ("frequency,amplitude\n1,1\n2,1\n", "no column is headed"),
        ("period,sa (g)\n0,1\n1,-1\n", "line 3"),
        ("period,sa (g)\n0,400\n1,900\n", "Check the row and the unit"),
        ("period,sa (g)\n1,1\n1,2\n", "two values"),
        ("period,sa (g)\n1,1\n", "at least two"),
    ],
)
def test_bad_tables(table, cause, write):
    with pytest.raises(InputError, match=cause) as caught:
        read_spectrum(write(table, "site.csv"))
    assert caught.value.file.endswith("site.csv")
