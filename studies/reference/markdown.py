"""The reference of study files, as Markdown. A table that several kinds share stands once."""

from collections.abc import Iterator, Mapping, Sequence

from ..base import StudyTable
from ..frames.list_file import ListFile
from ..markdown import markdown_table
from .json_schema import SWEEP, SWEEP_FIT, SWEEP_KEY, SWEEP_LABEL
from .keys import Key, as_toml, study_form, summary, table_form

_OPENING = """\
# Study-file reference

Every table and key of every kind of study, as `frameopt schema --markdown` prints them. [Input](input.md)
says how quantities, numbers and lists are written.

A value outside its limits is refused. One outside what is usual is accepted with a warning that names the key and the
likely slip; the sign is ignored there, and zero never warns. A key or a table belongs to every kind that is
named under its heading, unless its row names fewer.

## Completion in an editor

Write the JSON Schema beside your study with `frameopt schema --output frameopt.schema.json`, and name it on the study's
first line:

```toml
#:schema ./frameopt.schema.json
```

Taplo and the editors that use it, such as VS Code with Even Better TOML, then complete keys and choices, show the
meanings below, and mark unknown keys. `frameopt schema KIND` offers the keys of that kind alone. The schema knows keys
and choices in the letter case below only, and checks neither units nor rules between keys: `frameopt status` does."""

_FILES = "#lists-in-files"

Kinds = list[str]


def study_reference(models: Mapping[str, type[StudyTable]], max_degree: int) -> str:
    meanings: dict[str, dict[str, Kinds]] = {}
    rows: dict[str, dict[str, dict[tuple[str, ...], Kinds]]] = {}
    index = []
    for kind, model in models.items():
        keys = study_form(model).keys
        tables = [_bold(_heading(key.name, key), key.required) for key in keys if key.form.keys]
        index.append((f"`{kind}`", summary(model), ", ".join(tables)))
        for heading, meaning, own in _tables("Top level", "", "These stand above the first table.", keys):
            meanings.setdefault(heading, {}).setdefault(meaning, []).append(kind)
            for key in own:
                is_kind = key.name == "kind" and key.required
                cells = _cells(key) if not is_kind else ("one of the kinds above", *_cells(key)[1:])
                rows.setdefault(heading, {}).setdefault(key.name, {}).setdefault(cells, []).append(kind)
    parts = [
        _OPENING,
        "## Kinds",
        markdown_table(("Kind", "Finds", "Tables; those in bold are required"), index),
    ]
    roots = [_root(heading) for heading in meanings]
    for heading, texts in sorted(meanings.items(), key=lambda item: roots.index(_root(item[0]))):
        owners = [kind for kind in models if any(kind in kinds for kinds in texts.values())]
        parts += [f"## {heading}", f"In {_named(owners, list(models))}."]
        parts[-1] += "".join(f" {_only(kinds, owners)}{text}" for text, kinds in texts.items())
        lines = [
            (f"`{name}`", value, default, _only(kinds, owners) + meaning)
            for name, variants in rows.get(heading, {}).items()
            for (value, default, meaning), kinds in variants.items()
        ]
        parts += [markdown_table(("Key", "Value", "Default", "Meaning"), lines)]
    parts += _files()
    sweep = [
        ("any dotted key", "list", SWEEP_KEY),
        ("any label", "list of tables", SWEEP_LABEL),
        ("`fit`", f"whole number from 1 up to {max_degree}", SWEEP_FIT),
    ]
    parts += ["## `[sweep]`", f"In every kind. {SWEEP}", markdown_table(("Key", "Value", "Meaning"), sweep)]
    return "\n\n".join(parts) + "\n"


def _files() -> list[str]:
    rows = [(f"`{key.name}`", *_cells(key)) for key in table_form(ListFile).keys]
    opening = (
        "In place of its tables, a list that says so takes the name of a file, or `{ file, sheet, unit }`. "
        "So does any item of that list. A file has a row for each table, "
        "with the keys as its headings and a unit beside each quantity, like `x (m)`. "
        "Loads give `force` and `moment` under `Fx`, `Fy`, `Fz`, `Mx`, `My` and `Mz`."
    )
    return ["## Lists in files", opening, markdown_table(("Key", "Value", "Default", "Meaning"), rows)]


def _tables(
    heading: str, path: str, meaning: str, keys: Sequence[Key]
) -> Iterator[tuple[str, str, list[Key]]]:
    """Each table's heading, meaning and own keys. One that may also be written as a value has a row too."""
    if own := [key for key in sorted(keys, key=lambda key: not key.required) if not key.form.is_table]:
        yield heading, meaning, own
    for key in keys:
        if key.form.keys:
            here = f"{path}.{key.name}".lstrip(".")
            text = f"`{key.name}` as a table." if key in own else key.meaning
            text += f" Give one {key.form.words}." if key.form.many else ""
            text += f' Or [name a file]({_FILES}): `{key.name} = "{key.name}.csv"`.' * key.form.in_file
            yield from _tables(_heading(here, key), here, text, key.form.keys)


def _heading(path: str, key: Key) -> str:
    return f"`[[{path}]]`" if key.form.many else f"`[{path}]`"


def _bold(heading: str, required: bool) -> str:
    return f"**{heading}**" if required else heading


def _cells(key: Key) -> tuple[str, str, str]:
    default = "required" if key.required else "" if key.default is None else f"`{as_toml(key.default)}`"
    return key.form.words, default, key.explanation


def _root(heading: str) -> str:
    return heading.strip("`[]").partition(".")[0]


def _named(kinds: Kinds, among: Kinds) -> str:
    others = [kind for kind in among if kind not in kinds]
    if len(kinds) > 2 and len(others) < 2:
        return " but ".join(["every kind", *others])
    return ", ".join(kinds)


def _only(kinds: Kinds, owners: Kinds) -> str:
    others = [kind for kind in owners if kind not in kinds]
    if not others:
        return ""
    return f"*Not in {others[0]}:* " if len(others) == 1 < len(kinds) else f"*In {', '.join(kinds)}:* "
