"""The `schema` command."""

from json import dumps
from pathlib import Path
from typing import Annotated

import typer

from .options import Ignored, Json
from .terminal import Terminal, out


def schema(
    kind: Annotated[str | None, typer.Argument(help="One kind of study. By default, all.")] = None,
    markdown: Annotated[bool, typer.Option("--markdown", help="Give the reference of keys instead.")] = False,
    output: Annotated[
        str | None, typer.Option(metavar="FILE", help="Write it to this file, as UTF-8.")
    ] = None,
    workspace: Ignored = None,
    json: Json = False,
) -> None:
    """Print the JSON Schema of study files, for completion and help in an editor."""
    with Terminal(json) as terminal:
        from ..api import schema as api
        from ..api.files import writing

        fields = {"text": api.reference(kind)} if markdown else api.schema(kind)
        text = fields["text"] if markdown else dumps(fields, indent=1) + "\n"
        if output is None:
            terminal.finish(fields, lambda: out.file.write(text))
        with writing(output):
            Path(output).write_text(text, encoding="utf-8", newline="\n")
        terminal.finish({"file": output}, lambda: out.print(f"Wrote {output}"))
