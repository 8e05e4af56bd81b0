"""The commands. Each imports what it needs when it runs, so that the others start quickly."""

import gc
import signal
from dataclasses import asdict
from typing import Annotated

import typer

from ..data.bundled import bundled_studies, summary_of
from ..engineering.errors import InputError, quoted, suggest
from ..reports.wording import Units, reservations
from . import catalog, serving, summaries
from .analysis import analyse
from .options import (
    Design,
    Folder,
    Ignored,
    Json,
    Overrides,
    Report,
    Scheduler,
    StageName,
    Strict,
    StudyArgument,
    Workers,
    design_of,
    load,
)
from .record import record
from .reproduce import reproduce
from .schema import schema
from .sections import sections
from .terminal import Terminal, out

app = typer.Typer(
    help="Finds the lightest building structure that passes the design code.",
    epilog="Exit codes: 0 the design passes, 1 it fails or none was found, 2 bad input, 3 a stage failed.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
)


@app.command()
def examples(
    name: Annotated[str | None, typer.Argument(help="The study to print.")] = None,
    workspace: Ignored = None,
    json: Json = False,
) -> None:
    """List the bundled studies, or print one to start from."""
    with Terminal(json) as terminal:
        studies = bundled_studies()
        if name is None:
            rows = [{"name": name, "summary": summary_of(path)} for name, path in studies.items()]
            terminal.finish({"examples": rows}, lambda: summaries.show_examples(rows))
        if name not in studies:
            raise InputError(f"no bundled study is named {quoted(name)}. {suggest(name, studies, most=30)}")
        text = studies[name].read_text(encoding="utf-8")
        terminal.finish({"name": name, "text": text}, lambda: out.file.write(text))


@app.command()
def run(
    study: StudyArgument,
    stage: StageName = None,
    force: Annotated[bool, typer.Option("--force", help="Recompute that stage, or all of them.")] = False,
    overrides: Overrides = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    strict: Strict = False,
    workspace: Folder = None,
    json: Json = False,
) -> None:
    """Run what is out of date, print the best design and write the report."""
    with Terminal(json, resumable=True) as terminal:
        from ..api import running

        loaded = load(study, overrides)
        with terminal.progress() as on_progress:
            outcome = running.run(
                loaded,
                workspace=workspace,
                stage=stage,
                force=force,
                workers=workers,
                scheduler=scheduler,
                on_progress=on_progress,
            )
        fields = outcome.to_json()
        passes = outcome.passes and not (strict and reservations(fields))
        terminal.finish(fields, lambda: summaries.show_run(loaded, fields), passes)


@app.command()
def status(
    study: StudyArgument, overrides: Overrides = None, workspace: Folder = None, json: Json = False
) -> None:
    """Say which stages would run, and why."""
    with Terminal(json) as terminal:
        from ..api import running

        stages = [asdict(stage) for stage in running.status(load(study, overrides), workspace=workspace)]
        terminal.finish({"stages": stages}, lambda: summaries.show_stages(stages))


@app.command()
def check(
    study: StudyArgument,
    design: Design = None,
    report: Report = None,
    overrides: Overrides = None,
    strict: Strict = False,
    workspace: Ignored = None,
    json: Json = False,
) -> None:
    """Check one design, and verify it in OpenSees. Nothing is stored in the workspace."""
    with Terminal(json) as terminal:
        from ..api import checking

        loaded, sections = load(study, overrides), design_of(design)
        target = report and checking.report_target(report)
        assessment = checking.check(loaded, sections)
        fields = assessment.to_json() | (checking.report_fields(loaded, assessment, target) if target else {})
        passes = assessment.passes and not (strict and reservations(fields))
        terminal.finish(fields, lambda: summaries.show_check(Units(loaded.settings.units), fields), passes)


app.command()(analyse)
app.command()(record)
app.command()(sections)
app.command()(reproduce)
app.command()(schema)
app.command()(serving.dashboard)
app.command()(serving.schedule)
app.add_typer(catalog.app, name="catalog")


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        typer.echo(f"frameopt {version('frameopt')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Print the version.")
    ] = False,
) -> None:
    pass


def main() -> None:
    # SIGTERM ends a command as tidily as Ctrl-C, and SIGINT does so also where a script's `&` has it ignored.
    for ending in (signal.SIGINT, signal.SIGTERM):
        signal.signal(ending, signal.default_int_handler)
    # Most objects come from imports and last to the end, so searching them for garbage only takes time.
    gc.set_threshold(100_000)
    try:
        app(prog_name="frameopt")
    finally:
        gc.freeze()
