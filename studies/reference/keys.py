"""The keys of a study model as users write them, for the JSON Schema and the reference."""

import ast
import inspect
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise
from types import NoneType, UnionType
from typing import Annotated, Any, Union, get_args, get_origin

from pydantic.fields import FieldInfo

from ...engineering.fields import Fields
from .. import units
from ..base import StudyTable
from ..frames.combinations import CombinationText
from ..frames.geometry import FrameTable
from ..motions.study import Frequency, InG, Unit
from ..plausibility import Extent
from ..schema import Name, Reader, Table, listed
from ..steel.choice import SectionChoice

_DIGITS = "0-9۰-۹٠-٩"
_NUMBER = f"^[-+−{_DIGITS}٫.,eE/% ]+$"
_QUANTITY = f"[{_DIGITS}].*[^{_DIGITS}., ]"
_BOUNDS = {
    "gt": ("exclusiveMinimum", "above"),
    "ge": ("minimum", "from"),
    "lt": ("exclusiveMaximum", "and below"),
    "le": ("maximum", "to"),
}
_LARGEST_SHOWN = 1e9  # a larger bound only guards against overflow
_FILLED_IN = ("name", "units")  # when a study is read
_SECTION_CHOICE = {
    "names": 'Families like `"HEB"`, series like `"W14"`, or single sections. With `file`, by default all of it.',
    "file": "A table of one's own sections, as CSV or xlsx.",
    "sheet": "The sheet of an xlsx file.",
    "unit": "The unit of length, if the table's headings and names give none.",
    "columns": 'The heading or the number of the column of any property, like `{ d = "Depth [mm]", tf = 5, J = "none" }`.',
}


@dataclass(frozen=True)
class Form:
    """How a value is written: in words, and as JSON Schema. It may be a table of `keys`, and `many` may be listed."""

    words: str
    schema: Fields
    keys: tuple["Key", ...] = ()
    is_table: bool = False  # and never anything else
    many: bool = False
    usual: Extent | None = None
    dimension: units.Dimension | None = None
    absent: str | None = None
    in_file: bool = False  # a file may hold its tables


@dataclass(frozen=True)
class Key:
    """`default` is as a study would write it, or None."""

    name: str
    form: Form
    meaning: str
    required: bool
    default: object

    @property
    def explanation(self) -> str:
        return self.meaning + (f" Usually {self.form.usual}." if self.form.usual else "")


_SPECIAL = {
    InG: Form("number of g, or acceleration", {"type": ["number", "string"], "pattern": f"[{_DIGITS}]"}),
    Frequency: Form('frequency, like `"0.1 Hz"`', {"type": "string", "pattern": "[Hh][Zz] *$"}),
    Unit: Form('unit, like `"g"` or `"cm/s^2"`', {"type": "string"}),
    CombinationText: Form("combination", {"type": "string"}),
    Name: Form("name", {"type": ["string", "integer"]}),
}
"""Types that are known by their validator, which is the first of their marks."""


def study_form(model: type[StudyTable]) -> Form:
    return _table(model, model.out_of_scope, "")


def table_form(table: type[Table]) -> Form:
    return _table(table, {}, "")


def summary(table: type[Table]) -> str:
    """The first paragraph of its docstring, or of the nearest one that it inherits."""
    text = next(base.__doc__ for base in table.__mro__ if base.__doc__)
    return " ".join(text.split("\n\n")[0].split())


def as_toml(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _table(table: type[Table], out_of_scope: Mapping[str, str], path: str) -> Form:
    """A key that is out of scope is no key of the table, but may still be given its default."""
    keys, properties = [], {}
    for name, field in table.model_fields.items():
        here = f"{path}.{name}".lstrip(".")
        form = _form(field.annotation, field.metadata, out_of_scope, here)
        required = field.is_required() and here not in _FILLED_IN
        default = None if field.is_required() else _written(field.default, form)
        key = Key(field.alias or name, form, _meaning(table, name), required, default)
        if here not in out_of_scope:
            keys.append(key)
            value = "" if form.is_table else f"\n\n{form.words[0].upper()}{form.words[1:]}."
            properties[key.name] = {"description": key.explanation + value, **form.schema}
            properties[key.name] |= {} if default is None else {"default": default}
        elif default is not None:
            properties[key.name] = {
                "description": f"In this kind, always {as_toml(default)}.",
                "const": default,
            }
    schema = {"type": "object", "properties": properties, "additionalProperties": False}
    required = [key.name for key in keys if key.required]
    if table is FrameTable:
        schema["anyOf"] = [{"required": pair} for pair in (["bays", "storeys"], ["joints", "members"])]
    return Form("table", schema | ({"required": required} if required else {}), tuple(keys), is_table=True)


def _meaning(table: type[Table], name: str) -> str:
    """The string under the key, here or in a base class, or else the summary of the table that it holds."""
    if table is SectionChoice:
        return _SECTION_CHOICE[name]
    for base in table.__mro__:
        if issubclass(base, Table) and name in _docstrings(base):
            return _docstrings(base)[name]
    parts = [table.model_fields[name].annotation]
    for part in parts:
        if isinstance(part, type) and issubclass(part, Table):
            return summary(part)
        parts += get_args(part)
    raise LookupError(f"{table.__name__}.{name} has no description. Put a string on the line below it.")


@cache
def _docstrings(table: type[Table]) -> dict[str, str]:
    """Pydantic could read these too, but would do so each time that any study is loaded."""
    (definition,) = ast.parse(inspect.getsource(table)).body
    return {
        ast.unparse(line.target): " ".join(str(below.value.value).split())
        for line, below in pairwise(getattr(definition, "body"))  # noqa: B009 (it is a class)
        if isinstance(line, ast.AnnAssign)
        and isinstance(below, ast.Expr)
        and isinstance(below.value, ast.Constant)
    }


def _form(annotation: object, marks: Sequence[object], out_of_scope: Mapping[str, str], path: str) -> Form:
    def form_of(part: object) -> Form:
        return _form(part, (), out_of_scope, path)

    if get_origin(annotation) is Annotated:
        annotation, *inner = get_args(annotation)
        marks = [*inner, *marks]
    marks = [part for mark in marks for part in (mark.metadata if isinstance(mark, FieldInfo) else [mark])]
    origin, parts = get_origin(annotation), get_args(annotation)
    if isinstance(written := _marked(marks, "json_schema_input_type"), type(Union[int, str])):  # noqa: UP007
        return form_of(written)
    if described := _marked(marks, "described"):
        offered = [_words(words).schema] if (words := _marked(marks, "words")) else []
        return Form(described, {"anyOf": [*offered, {"type": list(_marked(marks, "types"))}]})
    if origin in (Union, UnionType):
        absent = _marked(marks, "absent")
        forms = [form_of(part) for part in parts if part is not NoneType]
        return replace(_either(*forms, *([_words([absent])] if absent else [])), absent=absent)
    if origin in (list, tuple):
        least, most = (_marked(marks, name) for name in ("min_length", "max_length"))
        if origin is tuple and parts[-1] is not ...:
            least = most = len(parts)
        item = form_of(parts[0])
        if source := _marked(marks, "file_table"):
            item = _or_a_file(item, table_form(source))
        form = _list(item, least, most, any(mark is listed for mark in marks))
        if steps := _marked(marks, "stands_for_list"):
            table = form_of(steps)
            return _either(form, Form(f"`{{ {', '.join(key.name for key in table.keys)} }}`", table.schema))
        return form
    if origin is dict:
        return Form("table of names", {"type": "object", "additionalProperties": form_of(parts[1]).schema})
    if isinstance(annotation, type) and issubclass(annotation, Table):
        table = _table(annotation, out_of_scope, path)
        names = [key.form for key in table.keys if annotation is SectionChoice and key.name == "names"]
        return _either(*names, table)
    return replace(_scalar(annotation, marks), usual=_marked(marks, "usual"))


def _marked(marks: Sequence[object], name: str) -> Any:
    """The last value that a type's marks give for `name`."""
    return next((value for mark in marks[::-1] if (value := getattr(mark, name, None)) is not None), None)


def _scalar(annotation: object, marks: Sequence[object]) -> Form:
    for special, form in _SPECIAL.items():
        if marks and marks[0] == get_args(special)[1]:
            return form
    reader = next((mark for mark in marks if isinstance(mark, Reader)), None)
    if reader and reader.words:
        form = _words(reader.words)
        return (
            replace(form, schema={"anyOf": [form.schema, {"type": "string"}]}) if reader.open_ended else form
        )
    if reader and (dimension := reader.dimension):
        words = dimension.name + (f", {reader.within}" if reader.within else "")
        example = reader.usual.low if reader.usual else dimension.example
        return Form(
            words, {"type": "string", "pattern": _QUANTITY, "examples": [example]}, dimension=dimension
        )
    if annotation in (int, float):
        bounds = {name: value for name in _BOUNDS if (value := _marked(marks, name)) is not None}
        shown = [
            f"{_BOUNDS[name][1]} {value:,.10g}" for name, value in bounds.items() if value < _LARGEST_SHOWN
        ]
        words, kind = ("whole number", "integer") if annotation is int else ("number", "number")
        schema = {"type": [kind, "string"], "pattern": _NUMBER} | {
            _BOUNDS[n][0]: v for n, v in bounds.items()
        }
        return Form(" ".join([words, *shown]), schema)
    return (
        Form("true or false", {"type": "boolean"}) if annotation is bool else Form("text", {"type": "string"})
    )


def _words(words: Sequence[str]) -> Form:
    *others, last = (f"`{as_toml(word)}`" for word in words)
    return Form(" or ".join(filter(None, (", ".join(others), last))), {"type": "string", "enum": list(words)})


def _list(item: Form, least: int | None, most: int | None, one_will_do: bool) -> Form:
    sizes = {name: size for name, size in (("minItems", least), ("maxItems", most)) if size}
    schema = {"type": "array", "items": item.schema, **sizes}
    if not one_will_do or (least or 0) > 1:
        count = f"{least} to {most:,}" if one_will_do and least != most else most
        return replace(item, words=f"{item.words}, in a list of {count}", schema=schema)
    words = f"{item.words}, or a list" + (f" of up to {most:,}" if most else "")
    return replace(item, words=words, schema={"anyOf": [schema, item.schema]}, many=True)


def _or_a_file(item: Form, source: Form) -> Form:
    name = {"type": "string", "pattern": r"\.[a-zA-Z]{3,4}$"}
    return replace(item, schema={"anyOf": [item.schema, source.schema, name]}, in_file=True)


def _either(first: Form, *others: Form) -> Form:
    if not others:
        return first
    forms = (first, *others)
    return replace(
        first,
        words="; or ".join(dict.fromkeys(word for form in forms for word in form.words.split("; or "))),
        schema={"anyOf": [option for form in forms for option in form.schema.get("anyOf", [form.schema])]},
        keys=tuple(key for form in forms for key in form.keys),
        is_table=False,
        many=False,
    )


def _written(default: object, form: Form) -> object:
    if default is None:
        return form.absent
    if isinstance(default, list | tuple):
        return [_written(item, form) for item in default] or None
    if form.dimension and isinstance(default, int | float):
        unit = str(form.usual.low if form.usual else form.dimension.example).partition(" ")[2]
        return f"{default / units.unit_size(unit, form.dimension):g} {unit}"
    if isinstance(default, float) and default.is_integer():
        return int(default)
    return None if isinstance(default, Table) else default
