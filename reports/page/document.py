"""One offline HTML file, from headings, text, tables and figures. All text is escaped."""

import base64
import hashlib
import io
import re
import threading
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

import jinja2
import matplotlib as mpl
from jinja2.utils import htmlsafe_json_dumps
from markupsafe import Markup, escape
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure

from ...engineering.fields import Fields
from ..wording import REPORT
from .sheet import Sheet

_TEMPLATE = Path(__file__).with_suffix(".html")
_NUMBER = re.compile(r"[-+]?[\d,.]+%?( \S+| of \d+)?|–|")
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f\u202a-\u202e\u2066-\u2069]")  # the last can reverse a number
_RIGHT_TO_LEFT = "[\u0590-\u08ff\u200c\ufb1d-\ufdff\ufe70-\ufefc]+[0-9]*"
_RIGHT_TO_LEFT_RUN = re.compile(rf"{_RIGHT_TO_LEFT}(?:[ -]{_RIGHT_TO_LEFT}|[ -][0-9]+\b(?![.,][0-9]))*")
_drawing = threading.Lock()  # matplotlib's settings are global


@dataclass(frozen=True)
class Heading:
    """Within a part of the page."""

    title: str
    fails: bool = False


@dataclass(frozen=True)
class Grid:
    """A table. `failing` holds the rows to mark, and `style` names a class of the template."""

    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    failing: Sequence[int] = ()
    style: str = ""

    @property
    def numeric(self) -> list[bool]:
        columns = ([row[column] for row in self.rows] for column in range(len(self.headings)))
        return [any(cells) and all(map(_NUMBER.fullmatch, cells)) for cells in columns]


@dataclass(frozen=True)
class Picture:
    figure: Figure | Sheet
    caption: str

    @cached_property
    def svg(self) -> str:
        """As a file of its own."""
        if isinstance(self.figure, Sheet):
            return _CONTROLS.sub(" ", self.figure.svg())
        text = io.StringIO()
        with (
            _drawing,
            mpl.rc_context({"svg.fonttype": "none", "svg.hashsalt": self.caption}),
            warnings.catch_warnings(),
        ):
            warnings.simplefilter("ignore")  # the browser, not matplotlib, supplies the glyphs
            canvas = FigureCanvasSVG(self.figure)  # `savefig` would draw it twice
            canvas.print_svg(text, metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
        svg = _CONTROLS.sub(" ", text.getvalue())
        return svg[svg.index("<svg") :]

    @property
    def inline(self) -> Markup:
        return Markup(re.sub(r' xmlns(:xlink)?="[^"]*"', "", self.svg, count=2))


@dataclass(frozen=True)
class Widget:
    """Our own markup and script, for the screen only. `data` reaches the script as JSON, just before the markup."""

    markup: str
    data: Fields

    @property
    def inline(self) -> Markup:
        data = htmlsafe_json_dumps(self.data, separators=(",", ":"), allow_nan=False)
        return Markup(f'<script type="application/json">{data}</script>{self.markup}')

    @property
    def hashes(self) -> list[str]:
        """By which the page's policy lets its scripts run, and no other."""
        scripts = re.findall("<script>(.*?)</script>", self.markup, re.DOTALL)
        return [base64.b64encode(hashlib.sha256(own.encode()).digest()).decode() for own in scripts]


Block = str | list[str] | Heading | Grid | Picture | Widget
"""A paragraph, a list, a heading, a table, a figure or something to handle."""


@dataclass(frozen=True)
class Page:
    """A part without blocks is left out. A verdict that passes `with_reservations` is amber."""

    title: str
    subtitle: str
    verdict: Sequence[str]
    passes: bool
    parts: Mapping[str, Sequence[Block]]
    with_reservations: bool = False

    def html(self) -> str:
        parts = {heading: blocks for heading, blocks in self.parts.items() if blocks}
        widgets = [b for blocks in parts.values() for b in blocks if isinstance(b, Widget)]
        return _template().render(page=self, parts=parts, hashes=[h for own in widgets for h in own.hashes])

    def files(self) -> dict[str, bytes]:
        """The page, and each figure by its number in it."""
        pictures = [b for blocks in self.parts.values() for b in blocks if isinstance(b, Picture)]
        figures = {f"figure-{n}.svg": picture.svg.encode() for n, picture in enumerate(pictures, 1)}
        return {REPORT: self.html().encode(), **figures}


@cache
def _template() -> jinja2.Template:
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True)
    environment.filters["text"] = _text
    return environment.from_string(_TEMPLATE.read_text(encoding="utf-8"))


def _text(text: str) -> Markup:
    """Escaped. A Persian or Arabic name is isolated, or it would change places with the number after it."""
    return Markup(_RIGHT_TO_LEFT_RUN.sub(r"<bdi>\g<0></bdi>", _CONTROLS.sub(" ", escape(text))))
