"""One Prefect server for all tests. The process that starts it tells the others of it through a folder."""

import json
import sqlite3
import threading
from contextlib import closing, contextmanager

from processes import until

from frameopt.catalogs.workspace import Workspace
from frameopt.flows.server import server_for


@contextmanager
def started(folder):
    home = Workspace(folder / "server")

    def announce(wait):
        try:
            note = {"address": wait()}
            with closing(sqlite3.connect(home.prefect / "prefect.db")) as database:
                database.execute("VACUUM INTO ?", [str(empty_database(folder))])
        except Exception as error:
            note = {"fault": f"{error}\n{(home.prefect / 'server.log').read_text()}"}
        (folder / "note.partial").write_text(json.dumps(note))
        (folder / "note.partial").rename(folder / "note.json")

    with server_for(home) as wait:
        announcing = threading.Thread(target=announce, args=[wait])
        announcing.start()
        try:
            yield
        finally:
            announcing.join()


def address(folder):
    until((folder / "note.json").exists, "the shared server")
    note = json.loads((folder / "note.json").read_text())
    assert "address" in note, note["fault"]
    return note["address"]


def empty_database(folder):
    """A copy of the server's from before any run. Making one takes half of a first start."""
    return folder / "prefect.db"
