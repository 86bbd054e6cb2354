"""A tab of Chromium or of Firefox, driven in the same way. Neither can reach a network.

Playwright drives only its own build of Firefox, so the system's is driven over WebDriver BiDi.
"""

import itertools
import json
import shutil
import subprocess
import threading
from contextlib import contextmanager

import pytest
from playwright.sync_api import sync_playwright
from websockets.sync.client import connect

_OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
_FIREFOX_OFFLINE = {"network.dns.disabled": True, "network.proxy.type": 0}


class Tab:
    """Clicks and keys are the browser's own. `at` picks among the elements that a selector finds."""

    def each(self, selector, expression="x.innerText"):
        return self.run(f"[...document.querySelectorAll({selector!r})].map((x) => {expression})")

    def on(self, selector, expression="x.innerText", at=-1):
        element = f"[...document.querySelectorAll({selector!r})].at({at})"
        return self.run(f"((x) => {expression})({element})")

    def wait(self, condition):
        self.run(f"""new Promise((done, fail) => {{
            const check = () => ({condition}) ? done(true) : requestAnimationFrame(check);
            setTimeout(() => fail(new Error({condition!r})), 60000);
            check();
        }})""")

    def wait_for(self, name):
        self.wait(f"document.body?.dataset.page === {name!r}")

    def open(self, address):
        """Afresh, even if only what follows # differs."""
        self.go("about:blank")
        self.go(address)
        self.wait("document.body.dataset.page")

    def click(self, selector, at=-1):
        found = "(x.scrollIntoView({block: 'center'}), x.getBoundingClientRect().toJSON())"
        box = self.on(selector, found, at)
        self.click_at(int(box["x"] + box["width"] / 2), int(box["y"] + box["height"] / 2))

    def type(self, selector, text, at=-1):
        self.on(selector, "(x.focus(), x.select())", at)
        self.keys(text)

    def choose(self, selector, value, at=-1):
        """For a list or a date, whose pickers are not part of the page."""
        chosen = f"(x.value = {value!r}, x.dispatchEvent(new Event('input', {{bubbles: true}})))"
        self.on(selector, chosen, at)


class ChromiumTab(Tab):
    """`page` is Playwright's. `faults` has every error of a script, and every request."""

    def __init__(self, browser, **options):
        self.page = page = browser.new_context(offline=True, **options).new_page()
        self.faults = faults = []
        page.on("pageerror", faults.append)
        page.on("console", lambda x: x.type == "error" and faults.append(x.text))
        page.on("request", lambda x: x.url.startswith(("file:", "blob:")) or faults.append(x.url))
        self.run, self.go = page.evaluate, page.goto
        self.reload, self.back = page.reload, page.go_back
        self.click_at, self.keys = page.mouse.click, page.keyboard.type

    def close(self):
        self.page.context.close()


class FirefoxTab(Tab):
    def __init__(self, socket):
        self.socket, self.numbers, self.faults = socket, itertools.count(), []
        self._send("session.new", capabilities={})
        self._send("session.subscribe", events=["log.entryAdded"])
        self.context = self._send("browsingContext.create", type="tab")["context"]

    def _send(self, method, **params):
        number = next(self.numbers)
        self.socket.send(json.dumps({"id": number, "method": method, "params": params}))
        while (reply := json.loads(self.socket.recv(timeout=120))).get("id") != number:
            if reply["params"]["level"] == "error":
                self.faults.append(reply["params"]["text"])
        assert reply["type"] == "success", reply
        return reply["result"]

    def _act(self, kind, actions):
        sources = [{"type": kind, "id": kind, "actions": actions}]
        self._send("input.performActions", context=self.context, actions=sources)

    def run(self, expression):
        found = self._send(
            "script.evaluate",
            expression=f"Promise.resolve({expression}).then((x) => JSON.stringify(x ?? null))",
            target={"context": self.context},
            awaitPromise=True,
        )
        assert found["type"] == "success", found["exceptionDetails"]["text"]
        return json.loads(found["result"]["value"])

    def go(self, address):
        self._send("browsingContext.navigate", context=self.context, url=address, wait="complete")

    def reload(self):
        self._send("browsingContext.reload", context=self.context, wait="complete")

    def back(self):
        self._send("browsingContext.traverseHistory", context=self.context, delta=-1)

    def click_at(self, x, y):
        press = [{"type": each, "button": 0} for each in ("pointerDown", "pointerUp")]
        self._act("pointer", [{"type": "pointerMove", "x": x, "y": y}, *press])

    def keys(self, text):
        self._act("key", [{"type": x, "value": key} for key in text for x in ("keyDown", "keyUp")])


@contextmanager
def chromium():
    if not (program := shutil.which("chromium") or shutil.which("google-chrome")):
        pytest.skip("The report in a browser: install Chromium or Chrome.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=_OFFLINE)


@contextmanager
def firefox_tab(profile):
    if not (program := shutil.which("firefox-esr") or shutil.which("firefox")):
        pytest.skip("The explorers in a second browser: install Firefox.")
    settings = (f"user_pref({json.dumps(each)[1:-1]});\n" for each in _FIREFOX_OFFLINE.items())
    (profile / "user.js").write_text("".join(settings))
    options = ["--headless", "--no-remote", "--profile", profile, "--remote-debugging-port", "0"]
    pipes = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([program, *options], **pipes) as process:
        try:
            address = next(x.split()[-1] for x in process.stderr if "BiDi listening on" in x)
            # A full pipe would block it.
            threading.Thread(target=process.stderr.read, daemon=True).start()
            with connect(f"{address}/session", max_size=None, proxy=None) as socket:
                yield FirefoxTab(socket)
        finally:
            process.terminate()
