import codecs
import os
import unicodedata

import pytest
from builders import edited

import frameopt
from frameopt.inputs.overrides import parse_override

BAD = [
    ("bays =", "bay =", "frame.bay", 'Did you mean "bays"'),
    ("[drift]", "[drfit]", "drfit", 'Did you mean "drift"'),
    ('kind = "steel-frame"', 'kind = "steel"', "kind", "steel-frame"),
    ('kind = "steel-frame"', "", "kind", "missing"),
    ('fy = "240 MPa"', "", "steel.fy", "missing"),
    ('"240 MPa"', "240", "steel.fy", "no unit"),
    ('"12 kN/m"', '"12 kN"', "loads[1].line", "12 kN/m"),
    ('"4 m", "4 m"', '"4 m", "0 m"', "frame.bays[2]", "greater than zero"),
    ('"3 m", "3 m"', '"-3 m", "3 m"', "frame.storeys[1]", "greater than zero"),
    ('["4 m", "4 m"]', "[]", "frame.bays", "at least 1"),
    ('["3 m", "3 m"]', str(["3 m"] * 201), "frame.storeys", "at most 200"),
    ('["4 m", "4 m"]', f"{['4 m'] * 100}\nbays_y = {['4 m'] * 100}", "frame", "10,000 members"),
    ('base = "fixed"', 'base = "hinged"', "frame.base", "fixed, pinned"),
    ('base = "fixed"', "setbacks = [{from_storey = 2, remove_bays = [1, 2]}]", "frame.setbacks", "no bay"),
    ('sections = "HEB"', 'sections = "HEX"', "groups[1].sections", "unknown section"),
    ('sections = "HEB"', 'sections = ["HEB145"]', "groups[1].sections", 'Did you mean "HEB140"'),
    ('sections = "HEB"', "sections = []", "groups[1].sections", "family"),
    ("storeys = [1]", "storeys = [1, 2]", "groups[3]", 'two groups, "B1" and "B2"'),
    ("storeys = [1]", "storeys = [1]\nlines = [1]", "groups", "no group (beam, storey 1, bay 2)"),
    ("storeys = [1]", "storeys = [3]", "groups[2].storeys", "1 to 2"),
    ("storeys = [1]", "storeys = [0]", "groups[2].storeys[1]", "at least 1"),
    ("storeys = [1]", "storeys = [1]\nlines = [3]", "groups[2].lines", "1 to 2"),
    ("storeys = [1]", 'storeys = [1]\nlines = "interior"', "groups[2]", "picks no beam"),
    ('name = "B2"', 'name = "b1"', "groups[3].name", "two groups are named"),
    ('line = "8 kN/m"', 'area = "2 kPa"', "loads[2].area", "tributary_width"),
    ('line = "8 kN/m"', "", "loads[2]", "exactly one"),
    ('line = "8 kN/m"', 'lateral = ["1 kN", "2 kN", "3 kN"]', "loads[2].lateral", "3 forces"),
    ('case = "S"', 'case = "E"', "loads[3].case", "already makes"),
    ('"1.4 D"', '"1.4 Q"', "strength.combinations[1]", 'unknown load case "Q"'),
    ('"1.4 D"', '"__import__(1)"', "strength.combinations[1]", "cannot read"),
    ('"D + 0.2 L +- E"', '"D + W"', "drift.combination", "unknown load case"),
    ('"D + 0.2 L + 0.2 S"', '"D + E"', "seismic.weight", "unknown load case"),
    ("limit = 0.00625", "limit = nan", "drift.limit", "not a number"),
    ("rigid_zone = 0.5", "rigid_zone = 5", "analysis.rigid_zone", "at most 1"),
    ('cb = "auto"', "cb = 0", "strength.cb", "at least 1"),
    ('"gwo", "woa"', '"gwo", "wao"', "search.algorithms[2]", "woa"),
    ("runs = 10", "runs = true", "search.runs", "not a number"),
    ("population = 10", "population = 1000000", "search.population", "limit"),
    ("", "\nE = 200 GPa\n", "line 2", "quotes"),
    ("", "name = “a”\nname = 'b'\n", "line 2", "twice"),
    ("", "name = 0x" + "f" * 9000, "line 1", "Shorten"),
    ("storeys = [1]", "storeys = 1,2", "groups[2].storeys", "not a whole number"),
    ("coefficient = 0.15", "coefficient = ۱/۵", "seismic.coefficient", "ambiguous"),
    ("seed = 1", '"a" . ' * 20_000 + "b = 1", None, "nest"),
    ("seed = 1", "seed = " + "[1, " * 30 + "]" * 30, None, "nest"),
    ("seed = 1", "[sweep]\n" + "".join(f"a{i} = [1]\n" for i in range(101)), "sweep", "100 keys"),
    ("seed = 1", '[sweep]\n"search.seed" = [1]\nsearch.seed = [2]', "sweep", "twice"),
    ("seed = 1", "seed = " + "[" * 5000, None, "nest"),
]


@pytest.mark.parametrize(("old", "new", "key", "mend"), BAD, ids=[f"{row[2]}: {row[3]}" for row in BAD])
def test_bad_input_names_the_file_the_key_and_the_mend(cli, tmp_path, workspace, old, new, key, mend):
    path = edited(tmp_path, (old, new))
    reply = cli("run", path, "--json")
    assert reply.code == 2 and not workspace.exists()
    assert (reply.json["file"], reply.json["key"]) == (str(path), key)
    assert reply.err.count("\n") == 1 and str(path) in reply.err and mend in reply.err


@pytest.mark.filterwarnings("ignore::frameopt.InputWarning")
@pytest.mark.parametrize(
    "save",
    [
        lambda text: codecs.BOM_UTF8 + text.encode(),
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: text.encode("utf-16-be"),
        lambda text: f"# {'سلام' * 2000}\n{text}".encode("utf-16-le"),
        lambda text: f"```toml\n{text}```\n".replace("= true", "=\u3000True").encode(),
        lambda text: (
            text.replace("0.15", "0,15").replace("0.00625", "1/160").replace("= 0.5", "= .5").encode()
        ),
        lambda text: text.replace("0.15", "۰/۱۵").replace("runs = 10", "\u200fruns = ۱۰").encode(),
        lambda text: text.replace('"4 m", "4 m"', "«۴ m»، ‘4 m’").replace('"C1"', '"C1\u202e”').encode(),
        lambda text: text.replace("m^3", "m³").encode("cp1252"),
        lambda text: text.replace('"4 m"', "“400 cm”").replace("\n", "\r").encode(),
        lambda text: (
            text.replace("fy =", "Fy =").replace("[frame]", "[Frame]").replace('"HEB"', '"heb"').encode()
        ),
        lambda text: text.replace('"12 kN/m"', '"۱۲ KN/m"').replace("1.2 D + 1.6 L", "1.2D+1.60*L").encode(),
    ],
)
def test_a_study_as_people_save_it(tmp_path, save):
    path = edited(tmp_path)
    path.write_bytes(save(path.read_text()))
    assert (
        frameopt.load_study(path).settings.model_dump()
        == frameopt.load_study("steel-2x2").settings.model_dump()
    )


def test_a_persian_name_in_a_windows_code_page(tmp_path):
    path = edited(tmp_path, ('name = "C1"', 'name = "ستون"'))
    path.write_bytes(path.read_text(encoding="utf-8").encode("cp1256"))
    with pytest.warns(frameopt.InputWarning, match="cp1256"):
        assert frameopt.load_study(path).settings.groups[0].name == "ستون"


@pytest.mark.parametrize(
    ("old", "new", "warning"),
    [
        ('"4 m", "4 m"', '"4 mm", "4 m"', '"4 mm" is outside'),
        ("200 GPa", "200 MPa", '"200 MPa" is outside'),
        ("[seismic]", '[[loads]]\ncase = "W"\nlateral = "5 kN"\n[seismic]', "Load case W is in no"),
    ],
)
def test_doubtful_input_gets_a_warning(cli, tmp_path, old, new, warning):
    reply = cli("status", edited(tmp_path, (old, new)))
    assert reply.code == 0 and warning in reply.err


@pytest.mark.parametrize(("name", "page"), [("Колонна", "cp1251"), ("柱", "gbk"), ("表ソ", "cp932")])
def test_a_file_may_name_its_code_page(tmp_path, name, page):
    path = edited(tmp_path, ("steel-2x2", name))
    path.write_bytes(f"# encoding: {page}\n{path.read_text(encoding='utf-8')}".encode(page))
    assert frameopt.load_study(path).name == name


def test_accents_survive_a_stray_byte_and_macos(tmp_path):
    path = edited(tmp_path, ("steel-2x2", unicodedata.normalize("NFD", "Düzce café")))
    path.write_bytes(path.read_bytes() + "# m²".encode("cp1252"))
    with pytest.warns(frameopt.InputWarning, match="UTF-8 mixed"):
        assert frameopt.load_study(path).name == "Düzce café"


@pytest.mark.parametrize("typed", [r"tables\new.csv", r"Users\me\a.csv", r"tables\\new.csv"])
def test_a_windows_path_keeps_its_backslashes(tmp_path, typed):
    table = tmp_path / typed.replace("\\", "/")
    table.parent.mkdir(parents=True)
    table.write_text("name,d,bf,tf,tw\nP,300,150,10,7\n")
    choice = f'{{ file = "{typed}", unit = "mm" }}'
    for study in (
        frameopt.load_study(edited(tmp_path, ('sections = "IPE"', f"sections = {choice}"))),
        frameopt.load_study(edited(tmp_path), dict([parse_override(f"groups.b1.sections={choice}")])),
    ):
        assert study.path(study.settings.groups[1].sections.file) == table


def test_a_set_key_is_not_swept_however_it_is_spelt(tmp_path):
    path = edited(tmp_path, ("seed = 1", '[sweep]\n"groups[2].sections" = ["IPE", "HEB"]'))
    study = frameopt.load_study(path, {"Groups.B1.sections": "HEA"})
    assert study.settings.groups[1].sections.names == ["HEA"]


@pytest.mark.skipif(os.name == "nt", reason="Windows has no named pipes among its files")
def test_a_pipe_or_a_folder_is_refused_unopened(cli, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    for command in ("status", "record"):
        assert "a pipe or a device" in cli(command, tmp_path / "pipe").err
        assert "a folder" in cli(command, tmp_path).err


def test_files_that_are_no_study(cli, tmp_path):
    (tmp_path / "large.toml").write_text("#" * 2_000_000)
    (tmp_path / "binary.toml").write_bytes(bytes(range(256)) + bytes(7))
    for name, cause in (("large.toml", "1 MB"), ("binary.toml", "text file"), ("steel-2x3", "Did you mean")):
        reply = cli("status", tmp_path / name)
        assert reply.code == 2 and cause in reply.err


def test_overrides():
    texts = [
        "search.runs=3",
        "steel.fy=355 MPa",
        "groups.B1.sections=HEA",
        "loads[2].line='1 kN/m'",
        "search.algorithms=[woa]",
    ]
    study = frameopt.load_study("steel-2x2", dict(map(parse_override, texts))).settings
    assert (study.search.runs, study.steel.fy, study.loads[1].line) == (3, 355e6, 1000)
    assert study.groups[1].sections.names == ["HEA"] and study.search.algorithms == ["woa"]


@pytest.mark.parametrize(
    "text", ["search.runs", "search.rnus=3", "loads.9.line=1 kN/m", "name.x=1", "a..b=1"]
)
def test_bad_overrides(cli, text):
    assert cli("status", "steel-2x2", "--set", text).code == 2


@pytest.mark.filterwarnings("ignore::frameopt.InputWarning")
def test_a_japanese_name_that_ends_in_the_byte_of_a_backslash(tmp_path):
    path = edited(tmp_path, ('name = "steel-2x2"', 'name = "構造表"'))
    content = path.read_text(encoding="utf-8").encode("cp932", "replace")
    path.write_bytes(content)
    with pytest.raises(frameopt.InputError, match="save the file as UTF-8"):
        frameopt.load_study(path)
    path.write_bytes(b"# encoding: cp932\n" + content)
    assert frameopt.load_study(path).name == "構造表"
