import io
import re
import zipfile

import openpyxl
import pytest
from builders import edited

import frameopt
from frameopt.inputs.sections import read_sections

CLEAN = "name,d [mm],bf [mm],tf [mm],tw [mm],r [mm],Ix [cm4]\nP300,300,150,10.7,7.1,15,8356\nP200,200,100,8.5,5.6,12,\n"


def read(tmp_path, content, **options):
    path = tmp_path / "mine.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_sections(path, **options)


def test_listed_properties_are_kept_and_the_others_worked_out(tmp_path):
    table = read(tmp_path, CLEAN)
    assert table.names == ("P300", "P200") and table.shapes["Ix"][0] == 8356e-8
    assert table.shapes["A"] == pytest.approx([53.81e-4, 28.48e-4], rel=2e-4)  # IPE300 and IPE200
    assert table.shapes["Ix"][1] == pytest.approx(1943e-8, rel=2e-4)


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace(",", ";").replace(".", ",").replace("8356", "8.356"),
        CLEAN.replace("8356", '"8,356"'),
        "sep=;\nOur stock\n\n" + CLEAN.replace(",", " ; ").replace("\nP200", "\n;;;\nP200") + "\n\n",
        CLEAN.upper().replace("[", "(").replace("]", ")"),
        CLEAN.replace(" [", "_").replace("]", "").replace("300,150", "۳۰۰,۱۵۰"),
        CLEAN.replace(",", "؛").replace("10.7", "۱۰/۷"),
        CLEAN.replace(",", "  ").replace("cm4", "10⁴ mm⁴"),
        CLEAN.replace("Ix [cm4]", "Iₓ ×10^4 (mm4)"),
        CLEAN.replace("10.7,7.1", "10.7 mm,7.1mm").replace("P300", "\x1b[32mP300\u200f"),
        CLEAN.replace("bf [mm]", "bf").replace("\n", "\n,mm,mm\n", 1),
        CLEAN + CLEAN.split("\n")[0] + "\nTotal,500,250,19.2,12.7,27,\n",
        CLEAN.replace("name", "Section,Section type").replace("0,300", "0,I,300").replace("0,200", "0,I,200"),
        "```\n" + re.sub("(?m)^(?=.)|,", "|", CLEAN).replace("\n", "\n|---|---|\n", 1) + "```\n",
        "Profile,h,b,tf,tw,r,Iy,Iz,d\n,mm,mm,mm,mm,mm,cm⁴,cm⁴,mm\nP300,300,150,10.7,7.1,15,8356,,248.6\nP200,200,100,8.5,5.6,12,,,159\n",
    ],
)
def test_a_table_as_people_save_it(tmp_path, content):
    assert read(tmp_path, content).columns() == read(tmp_path, CLEAN).columns()


def workbook(change=lambda xml: xml):
    book, saved, changed = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    sheet = book.create_sheet("Beams")
    for row in (
        ["Stock"],
        [],
        CLEAN.split("\n")[0].split(","),
        ["P300", 300, 150, 10.7, 7.1, 15, 8356],
        ["P200", "200", 100, "8,5", 5.6, 12],
    ):
        sheet.append(row)
    book.save(saved)
    with zipfile.ZipFile(saved) as old, zipfile.ZipFile(changed, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name.endswith("sheet2.xml") else old.read(name))
    return changed.getvalue()


def test_a_workbook_that_misstates_its_size_or_is_damaged_or_unpacks_without_end(tmp_path):
    small = workbook(lambda xml: re.sub(rb'ref="A1:G5"', b'ref="A1:G4"', xml))
    assert read(tmp_path, small).names == ("P300", "P200")
    for content, cause in (
        (workbook()[:-200], "not a whole xlsx"),
        (workbook(lambda xml: xml[:-100]), "not a whole xlsx"),
        (workbook(lambda xml: xml + b" " * 11_000_000), "100 times its size"),
    ):
        with pytest.raises(frameopt.InputError, match=cause):
            read(tmp_path, content)


def test_a_workbook(tmp_path):
    (tmp_path / "mine.xlsx").write_bytes(workbook())
    assert read_sections(tmp_path / "mine.xlsx").columns() == read(tmp_path, CLEAN).columns()
    with pytest.raises(frameopt.InputError, match='Did you mean "Beams"'):
        read_sections(tmp_path / "mine.xlsx", sheet="Beam")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("d [mm]", "d", "column d: it has no unit"),
        ("d [mm]", "d [kN]", "column d: .* not a unit of length"),
        ("tw [mm]", "web", "no column is headed tw"),
        ("cm4", "mm4", "line 2: Ix is 0.0001 times"),
        ("10.7", "ten", "line 2: tf .* not a number"),
        ("10.7", "1 cm", "line 2: tf .* Give the unit in the heading"),
        ("10.7", "", "line 2: this row gives no tf"),
        ("P300", '"P300', "line 2: .* open quote"),
        ("\n", "\n,cm,cm\n", "line 2: d has two units"),
        ("10.7", "10,7", "line 2: this row has more values"),
        ("10.7", "-10.7", "line 2: tf must be"),
        ("10.7", "170", "line 2: these dimensions make no I section"),
        ("P200,200", "#REF!,#REF!", "line 3: d .* not a number"),
        ("P200", "p 300", "line 3: .* listed twice"),
    ],
)
def test_bad_tables(tmp_path, old, new, message):
    with pytest.raises(frameopt.InputError, match=f"mine.csv: {message}"):
        read(tmp_path, CLEAN.replace(old, new, 1))


def test_a_separator_that_could_mean_either_is_refused(tmp_path):
    with pytest.raises(frameopt.InputError, match="thousands or decimals"):
        read(tmp_path, "name;d;bf;tf;tw\nA;1,200;300;20;10\n", unit="mm")


def test_a_study_finds_its_table_beside_itself(tmp_path):
    read(tmp_path, CLEAN)
    study = frameopt.load_study(edited(tmp_path, ('sections = "IPE"', 'sections = { file = "mine.csv" }')))
    assessment = frameopt.check(study, {"C1": "HEB140", "B1": "p300", "B2": "IPE200"})
    assert assessment.passes and assessment.design["B1"] == "P300"
