"""Each governing check as a table of formulas, numbers and results."""

import re
from collections.abc import Mapping
from itertools import groupby

from markupsafe import Markup, escape

from ...engineering.codes.checks import FAILED
from ...engineering.codes.working import RATIO
from ...engineering.fields import Fields
from ...engineering.search.problem import Assessment
from ..wording import Units, ratio
from .document import Block, Grid, Heading

_HEADINGS = ("", "Formula and numbers", "Result", "Clause or note")
_SYMBOL = re.compile(r"\{([^{}]+)\}([²³^]?)")
_CONSTANT = re.compile(r"(?<=\d)·(?=(mm|MPa|ksi)\b)")  # between a number and its unit


def worked_checks(best: Assessment, units: Units) -> list[Block]:
    if "working" not in best.details:
        return ["The analysis gave no forces, so there is no check to work through."]
    blocks: list[Block] = ["Numbers are shown to four figures, and carried in full."]
    for _, own in groupby(best.details["working"].rows(), lambda line: line["number"]):
        lines, shown, rows = list(own), dict[str, str](), []
        first, fails = lines[0], not lines[-1]["value"] <= 1
        inputs = []
        for line in lines:
            value = units.show(line["value"], line["unit"]).replace(" ", "\xa0")
            if line["formula"] or line["note"] or line["symbol"] == RATIO:
                rows.append(_row(line, shown, units))
            else:
                inputs.append(Markup("{}&nbsp;=&nbsp;{}").format(_symbol(line["symbol"]), value))
            shown[line["symbol"]] = value
        outcome = "fails" if fails else "passes"
        basis = escape(f"{first['clause']} · {first['where']}")
        blocks += [
            Heading(f"{first['group'] or 'Whole structure'}: {first['name']} {outcome}", fails),
            basis + Markup("<br>" if inputs else "") + Markup("; ").join(inputs),
            Grid(_HEADINGS, rows, [len(rows) - 1] if fails else [], "working"),
        ]
    return blocks


def _row(line: Fields, shown: Mapping[str, str], units: Units) -> list[str]:
    def fill(text: str, form: str) -> Markup:
        def one(match: re.Match[str]) -> str:
            name, power = match.groups()
            if name not in shown:
                return match[0]
            number = shown[name]
            is_bracketed = match.string.endswith("(", 0, match.start()) and match.string.startswith(
                ")", match.end()
            )
            is_signed = number.startswith("-") and (power or not is_bracketed)
            if form == "{number}" and (is_signed or (power and "\xa0" in number)):
                number = f"({number})"
            return form.format(symbol=_symbol(name), number=escape(number)) + power

        return Markup(_SYMBOL.sub(one, escape(text)))

    formula, note = _CONSTANT.sub("\xa0", line["formula"]), fill(line["note"], "{symbol} = {number}")
    value = units.show(line["value"], line["unit"])
    if line["symbol"] == RATIO:
        value = f"{ratio(line['value'])} {'≤' if line['value'] <= 1 else '>'} 1"
        value = value if line["value"] < FAILED else "no capacity"
    if not formula:
        return [_symbol(line["symbol"]), note, value, ""]
    numbers = Markup('<br><span class="numbers">= {}</span>').format(
        fill(formula.replace("·", " × ").replace("/", " / "), "{number}")
    )
    is_plain = not _SYMBOL.search(formula) or _SYMBOL.fullmatch(formula)
    return [_symbol(line["symbol"]), fill(formula, "{symbol}") + ("" if is_plain else numbers), value, note]


def _symbol(name: str) -> Markup:
    letter, _, subscript = name.partition("_")
    return Markup("{}<sub>{}</sub>").format(letter, subscript) if subscript else escape(name)
