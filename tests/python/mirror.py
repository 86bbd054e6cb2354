"""A loopback server that stands in for every publisher, and the forms in which they answer."""

import hashlib
import io
import json
import threading
import time
import zipfile
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, unquote, urlsplit

KEY = "0123abcd"
SOME_ROWS = b"observation_date,GDP\n2020-01-01,100\n2020-04-01,90\n"


class Handler(BaseHTTPRequestHandler):
    """`answers` maps a part of an address to its answers in turn: a body, a status or a fault."""

    def do_GET(self):
        self.server.requests.append((unquote(self.path), dict(self.headers)))
        key = parse_qs(urlsplit(self.path).query).get("key")
        if "/api.census.gov/" in self.path and key != [KEY]:
            self.send_response(302)
            self.send_header("Location", f"/data/{'invalid' if key else 'missing'}_key.html")
            self.end_headers()
            return
        answers = next(
            (x for part, x in self.server.answers.items() if part in unquote(self.path)), [404]
        )
        answer = answers.pop(0) if len(answers) > 1 else answers[0]
        if answer == "silence":
            time.sleep(0.5)
            return
        faults = {"cut": SOME_ROWS, "cut with no length": SOME_ROWS[:-2]}
        body = answer if isinstance(answer, bytes) else faults.get(answer, b"")
        tag = f'"{hashlib.sha256(body).hexdigest()}"'
        is_same = self.headers.get("If-None-Match") == tag
        self.send_response(answer if isinstance(answer, int) else 304 if is_same else 200)
        self.send_header("ETag", tag)
        if answer != "cut with no length":
            self.send_header("Content-Length", str(len(body) + 50 * (answer == "cut")))
        has_body = self.command == "GET" and not is_same
        self.server.bytes_sent += has_body * len(body)  # Before the client can have hung up.
        self.end_headers()
        if has_body:
            self.wfile.write(body)

    def do_HEAD(self):
        self.do_GET()

    def log_message(self, *_):
        pass


@contextmanager
def serving():
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.answers, server.requests, server.bytes_sent = {}, [], 0
        server.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        yield server
        server.shutdown()


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


def census_reply(headings, rows):
    """A row to a line, and every cell as text."""
    lines = (json.dumps([str(cell) for cell in row]) for row in [headings, *rows])
    return ("[" + ",\n".join(lines) + "]").encode()
