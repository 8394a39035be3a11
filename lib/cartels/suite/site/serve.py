"""`cartels serve`: the built site on loopback, since Quarto's search does not work from disk."""

from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from cartels.errors import InputError

USUAL_PORT = 8400


class _Handler(SimpleHTTPRequestHandler):
    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")  # so a rebuilt page is never shown stale
        super().end_headers()

    def log_message(self, *_: Any) -> None:
        """Say nothing of each request."""


def server(folder: Path, port: int | None) -> ThreadingHTTPServer:
    """One that only this machine can reach. With no `port`, the usual one or else any free one."""
    if not (folder / "index.html").exists():
        raise InputError(f"There is no site in {folder}; `make site` or `cartels site` builds it.")
    handler = partial(_Handler, directory=str(folder))
    try:
        return ThreadingHTTPServer(("127.0.0.1", USUAL_PORT if port is None else port), handler)
    except OSError as error:
        if port is not None:
            raise InputError(f"Cannot serve on port {port}: {error.strerror}.") from None
        return server(folder, 0)
