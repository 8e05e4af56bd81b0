"""The process behind `server.py`. It runs in the workspace's Prefect folder, and prints a line when it is ready."""

import gc
import json
import os
import socket
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

import httpx
import platformdirs
from filelock import FileLock

from ..catalogs.workspace import Workspace
from ..engineering.analysis.opensees.isolation import private_pipes
from .database import set_aside_if_damaged
from .liveness import OWN_SERVER, settle_ended_runs
from .own_origin import OwnOrigin

_GRACE_S = 8
_RECORDING_S = 1.5  # for the last events of a run that was killed
_SETTLING_S = 5


def _serve(port: int, with_ui: bool) -> None:
    inward, outward = private_pipes()
    announcements, parting = os.fdopen(outward, "w"), threading.Event()

    def watch_parent() -> None:
        if not os.read(inward, 1) and announcements.closed:
            time.sleep(_RECORDING_S)
        parting.set()
        time.sleep(_GRACE_S if announcements.closed else 0)
        os._exit(0)

    threading.Thread(target=watch_parent, daemon=True).start()
    listener = socket.create_server(("127.0.0.1", port))
    port = listener.getsockname()[1]
    workspace, origin = Workspace(Path.cwd().parent), f"http://127.0.0.1:{port}"
    os.environ.update(
        PREFECT_UI_API_URL="/api", PREFECT_SERVER_CORS_ALLOWED_ORIGINS=origin, PREFECT_API_URL=f"{origin}/api"
    )
    os.environ.setdefault(
        "PREFECT_UI_STATIC_DIRECTORY", str(Path(platformdirs.user_cache_dir("frameopt"), "ui"))
    )

    gc.disable()  # nearly all that the start makes is kept, so looking for garbage in it only takes time
    import uvicorn
    from prefect.server.api.server import create_app

    client = httpx.Client(
        base_url=f"{origin}/api", trust_env=False, limits=httpx.Limits(max_keepalive_connections=0)
    )

    def settle() -> None:
        with suppress(httpx.HTTPError):
            settle_ended_runs(
                workspace,
                OWN_SERVER,
                lambda path, body: client.post(path, json=body).raise_for_status().json(),
            )

    app = OwnOrigin(create_app(ephemeral=not with_ui, final=True))
    server = uvicorn.Server(uvicorn.Config(app, log_level="error", lifespan="on"))
    running = threading.Thread(target=server.run, args=([listener],), daemon=True)
    with FileLock("start.lock"):  # two first starts would race in the database migration
        aside = set_aside_if_damaged(workspace)
        running.start()
        while running.is_alive() and not server.started:
            time.sleep(0.02)
    gc.freeze()
    gc.enable()
    if server.started:
        with announcements:
            print(json.dumps([port, aside and str(aside)]), file=announcements)
        while running.is_alive() and not parting.wait(_SETTLING_S):
            settle()
        settle()
        server.should_exit = True
        running.join()
    os._exit(0)


if __name__ == "__main__":
    _serve(int(sys.argv[1]), "ui" in sys.argv)
