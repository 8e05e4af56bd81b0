"""Every block of the README and the tutorial, in order. docs/development.md gives the rules."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
BIN = Path(sys.executable).parent
FENCE = re.compile(r"^ *(```+|~~~+)(.*?)\n(.*?)^ *\1$", re.MULTILINE | re.DOTALL)
PROGRAMS = ("frameopt", "make", "pip", "python", ".")


def follow(page, cli):
    """Does what the page says in the current folder, and returns all that was printed."""
    prose, outputs = FENCE.sub("", page), []
    assert not re.search(r"```|~~~|<pre|<code|\n\n( {4}|\t)", prose), "a block that is not fenced"
    for _, language, block in FENCE.findall(page):
        if language == "sh":
            outputs.append(execute(block, cli))
        elif language == "text":
            assert_shows(outputs[-1], block)
        elif language == "toml" and (named := re.match(r"# (\w+\.toml)(, continued)?\n", block)):
            with Path(named[1]).open("a" if named[2] else "x", encoding="utf-8") as file:
                file.write(block)
        else:
            pytest.fail(f"no way to run this block:\n{block}")
    commands = "".join(block for _, language, block in FENCE.findall(page) if language == "sh")
    for command in re.findall(r"`((?:frameopt|make|pip|python) [^`]*)`", prose):
        assert command in commands, "a command that no block runs"
    return "".join(outputs)


def execute(block, cli):
    """Our own commands run in this process, which saves their start. Any other block goes to a shell."""
    lines = block.splitlines()
    assert all(line.split()[0] in PROGRAMS for line in lines), f"no way to run this block:\n{block}"
    if all(line.startswith("frameopt ") for line in lines):
        return "".join(own_command(line, cli) for line in lines)
    # pip builds with this environment's setuptools.
    tools = (
        {"PYTHONPATH": str(Path(find_spec("setuptools").origin).parents[1])} if "pip install" in block else {}
    )
    done = subprocess.run(["bash", "-ec", block], env=os.environ | tools, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout + done.stderr


def own_command(line, cli):
    words = shlex.split(line, comments=True)[1:]
    words, target = (words[:-2], words[-1]) if ">" in words else (words, None)
    reply, expected = cli(*words), re.search(r"# exits with (\d)", line)
    assert reply.code == (int(expected[1]) if expected else 0), f"{line}\n{reply.out}{reply.err}"
    if target:
        Path(target).write_text(reply.out, encoding="utf-8")
    return reply.out + reply.err


def assert_shows(output, shown):
    lines = (" ".join(line.split()) for line in output.splitlines())
    for wanted in filter(str.strip, shown.splitlines()):
        pattern = ".*".join(map(re.escape, " ".join(wanted.split()).split("…")))
        assert any(re.search(rf"(?<!\S){pattern}(?!\S)", line) for line in lines), (
            f"{wanted}\nis not in\n{output}"
        )


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """A newcomer's empty folder, with this environment active and no workspace named."""
    (tmp_path / "here").mkdir()
    monkeypatch.chdir(tmp_path / "here")
    monkeypatch.delenv("FRAMEOPT_WORKSPACE")
    monkeypatch.setenv("PATH", str(BIN), prepend=os.pathsep)
    return tmp_path / "here"


def test_the_readme(cli, server, folder, monkeypatch):
    """In a copy of the clone. make finds its environment ready, and pip installs frameopt alone, offline."""
    unwanted = shutil.ignore_patterns(
        ".*", "__pycache__", "*.egg-info", "build", "dist", "frameopt-workspace"
    )
    shutil.copytree(ROOT, folder, ignore=unwanted, dirs_exist_ok=True)
    ready = folder.parent / "ready"
    ready.mkdir()
    (ready / "bin").symlink_to(BIN)
    (ready / "installed").touch()
    monkeypatch.setenv("VENV", str(ready))
    monkeypatch.delenv("MAKEFLAGS", raising=False)  # an outer `make test VENV=…` hands its variables down
    monkeypatch.setenv("PYTEST_ADDOPTS", "--noconftest tests/cli/test_docs.py -k links")
    for name in ("NO_INDEX", "NO_DEPS", "IGNORE_INSTALLED", "NO_COMPILE"):
        monkeypatch.setenv(f"PIP_{name}", "1")
    monkeypatch.setenv("PIP_NO_BUILD_ISOLATION", "0")  # pip reads this one backwards

    printed = follow((ROOT / "README.md").read_text(encoding="utf-8"), cli)

    assert_shows(printed, "Passes, verified: …\nReport: …\n… passed in …\nSuccessfully installed frameopt-…")
    assert (folder / ".venv/bin/frameopt").exists()
    assert len(list(folder.glob("frameopt-workspace/reports/*/report.html"))) == 1


def test_the_tutorial(cli, server, folder):
    follow((ROOT / "docs/tutorial.md").read_text(encoding="utf-8"), cli)
    first, second = sorted(folder.glob("frameopt-workspace/reports/*/report.html"), key=os.path.getmtime)
    not_checked = [page.read_text(encoding="utf-8").rpartition("Not checked")[2] for page in (first, second)]
    assert ["deflection" in text.casefold() for text in not_checked] == [True, False]
    assert (folder / "handover/design.xlsx").exists()


@pytest.mark.parametrize(
    "page",
    [
        "```\nframeopt examples\n```",
        "```powershell\nframeopt examples\n```",
        "```sh\nls\n```",
        "```toml\nkind = 'steel-frame'\n```",
        "Run\n\n    frameopt examples\n",
        "Run `frameopt examples`.",
        "```sh\nframeopt examples nothing\n```",
        "```sh\nframeopt examples\n```\n```text\nsteel-2x\n```",
        "```sh\nframeopt examples\n```\n```text\nwalls-7-storey\nsteel-4x4\n```",
    ],
)
def test_what_cannot_be_run_or_is_not_shown_fails(page, cli, folder):
    with pytest.raises((AssertionError, pytest.fail.Exception)):
        follow(page, cli)
