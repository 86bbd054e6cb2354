"""A loopback server that stands in for every publisher, and the forms in which they answer."""

import hashlib
import io
import json
import math
import threading
import zipfile
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, parse_qsl, unquote, urlsplit

import pandas as pd

KEY = "0123abcd"
SOME_ROWS = b"observation_date,GDP\n2020-01-01,100\n2020-04-01,90\n"


class Handler(BaseHTTPRequestHandler):
    """`answers` maps a part of an address to its answers in turn: a body, a status or a fault.

    An answer can also be a function of the query. Like FRED, we ignore a program that we do not know.
    """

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
        if callable(answer):
            answer = answer(dict(parse_qsl(urlsplit(self.path).query)))
        is_known = self.headers["User-Agent"].startswith("python-requests/")
        if answer == "silence" or ("/fred.stlouisfed.org/" in self.path and not is_known):
            self.connection.settimeout(10)
            with suppress(OSError):
                self.rfile.read()  # Until the client hangs up.
            return
        if answer == "come back later":
            self.send_response(429)
            self.send_header("Retry-After", "17")
            self.end_headers()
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


def census_imports(trade, most_rows=math.inf):
    """Census's answers about a frame of CTY_CODE, CTY_NAME, I_COMMODITY, CON_VAL_YR and CAL_DUT_YR.

    It fails when asked for the products of all partners, or for more than `most_rows`.
    """
    amounts = ["CON_VAL_YR", "CAL_DUT_YR"]
    world = trade.assign(CTY_CODE="-", CTY_NAME="TOTAL FOR ALL COUNTRIES")
    totals = (
        pd.concat([trade, world]).groupby(["CTY_CODE", "CTY_NAME"])[amounts].sum().reset_index()
    )

    def answer(query):
        if "COMM_LVL" in query and "CTY_CODE" not in query:
            return 500
        rows = trade if "COMM_LVL" in query else totals
        if "CTY_CODE" in query:
            rows = rows[query["CTY_CODE"] == rows.CTY_CODE]
        if "I_COMMODITY" in query:
            rows = rows[rows.I_COMMODITY.str.startswith(query["I_COMMODITY"].rstrip("*"))]
        if rows.empty or ("COMM_LVL" in query and len(rows) > most_rows):
            return 204 if rows.empty else 500
        headings = [*query["get"].split(","), *(x for x in query if x not in ("get", "key"))]
        rows = rows.assign(**{x: query[x] for x in headings if x not in rows})
        return census_reply(headings, rows[headings].to_numpy())

    return answer
