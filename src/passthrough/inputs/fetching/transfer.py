"""Getting one address into one file."""

from collections.abc import Callable
from dataclasses import dataclass, field
from http import HTTPStatus
from pathlib import Path
from time import sleep
from urllib.parse import urlsplit

import requests

import passthrough
from passthrough.errors import PassthroughError

MOST_BYTES = 4 << 30
# The headers of an answer, and those that then ask whether the file has changed.
_VALIDATORS = {"ETag": "If-None-Match", "Last-Modified": "If-Modified-Since"}
_SIGN_UP = "https://api.census.gov/data/key_signup.html"
_NO_KEY = f"the Census API needs a key. Get a free one at {_SIGN_UP} and set CENSUS_API_KEY"
_PASSING = {408, 429, 500, 502, 503, 504}

# Takes the bytes so far, and the total if it is known.
Progress = Callable[[int, int | None], None]


class DownloadError(PassthroughError):
    """An address did not give its file."""


class _MissingError(DownloadError):
    """The server has nothing at this address, or no rows for this query."""


class _KeyError(DownloadError):
    """The Census API was given no key, or one that it does not know."""


@dataclass(frozen=True)
class Client:
    """`timeout` is the longest silence, in seconds. The wait before a retry doubles each time."""

    contact: str | None
    timeout: float
    retries: int
    first_wait: float = 1
    census_key: str | None = field(default=None, repr=False)

    def get(
        self, url: str, target: Path, conditions: dict[str, str], progress: Progress
    ) -> dict[str, str] | None:
        """The conditions for asking next time, or None if the file has not changed."""
        for attempt in range(self.retries + 1):
            sleep(attempt and self.first_wait * 2 ** (attempt - 1))
            try:
                return self._attempt(url, target, conditions, progress)
            except requests.RequestException as error:
                cause = self._explain(error)
                status = error.response.status_code if error.response is not None else None
                if status in (HTTPStatus.NOT_FOUND, HTTPStatus.GONE):
                    raise _MissingError(cause) from None
                if isinstance(error, requests.HTTPError) and status not in _PASSING:
                    break
        raise DownloadError(cause)

    def _probe(self, url: str) -> tuple[int, str]:
        """An address's status and the kind and size of what it holds, without its body.

        Some servers refuse HEAD, so a refusal is checked by asking for the first byte.
        """
        try:
            for method, headers in (("HEAD", {}), ("GET", {"Range": "bytes=0-0"})):
                with self._ask(method, url, headers) as response:
                    if response.ok:
                        break
        except requests.RequestException as error:
            raise DownloadError(self._explain(error)) from None
        kind = response.headers.get("Content-Type", "").split(";")[0]
        size = response.headers.get("Content-Range", response.headers.get("Content-Length", ""))
        size = size.rpartition("/")[2]
        facts = [kind, f"{int(size):,} bytes" if size.isdecimal() else ""]
        return response.status_code, ", ".join(filter(None, facts)) if response.ok else ""

    def _explain(self, error: requests.RequestException) -> str:
        """In our own words, since the error's text would show the key."""
        if isinstance(error, requests.Timeout):
            return f"the server was silent for {self.timeout:g} seconds"
        if not isinstance(error, requests.HTTPError) or error.response is None:
            return f"the connection failed or was cut ({type(error).__name__})"
        cause = f"the server answered {error.response.status_code}"
        if error.response.status_code == HTTPStatus.FORBIDDEN:
            cause += ". It refuses this program, but may give the file to a browser"
        return cause

    def _ask(self, method: str, url: str, headers: dict[str, str]) -> requests.Response:
        agent = f"{passthrough.DISTRIBUTION}/{passthrough.__version__}"
        address = urlsplit(url)
        is_census = address.hostname == "api.census.gov" or "/api.census.gov/" in address.path
        return requests.request(
            method,
            url,
            params={"key": self.census_key} if is_census else {},
            headers={"User-Agent": f"{agent} ({self.contact})" if self.contact else agent}
            | headers,
            timeout=self.timeout,
            stream=True,
            hooks={"response": _stop_at_key_page},
        )

    def _attempt(
        self, url: str, target: Path, conditions: dict[str, str], progress: Progress
    ) -> dict[str, str] | None:
        with self._ask("GET", url, conditions) as response:
            if response.status_code == HTTPStatus.NOT_MODIFIED and conditions:
                return None
            response.raise_for_status()
            if response.status_code == HTTPStatus.NO_CONTENT:
                raise _MissingError("the server has no rows for it (204)")
            if response.status_code != HTTPStatus.OK:
                raise DownloadError(f"the server answered {response.status_code}, not the file")
            length = response.headers.get("Content-Length", "")
            with target.open("wb") as stream:
                for block in response.iter_content(1 << 18):
                    stream.write(block)
                    progress(response.raw.tell(), int(length) if length.isdecimal() else None)
                    if stream.tell() > MOST_BYTES:
                        raise DownloadError(f"it is larger than {MOST_BYTES >> 30} GB")
        if not (length or response.raw.chunked) and _stops_inside_a_line(target):
            raise requests.ConnectionError
        return {ask: response.headers[x] for x, ask in _VALIDATORS.items() if x in response.headers}


def _stop_at_key_page(response: requests.Response, **_: object) -> None:
    """Census refuses a key by a redirect to a page about it, which answers 200."""
    page = urlsplit(response.headers.get("Location", "")).path
    if page.endswith("/missing_key.html"):
        raise _KeyError(_NO_KEY)
    if page.endswith("/invalid_key.html"):
        raise _KeyError("Census does not accept CENSUS_API_KEY. A new key works once activated")


def _stops_inside_a_line(path: Path) -> bool:
    """The one sign of a cut in text whose length the server did not give."""
    with path.open("rb") as stream:
        is_text = b"\0" not in stream.read(2048)
        stream.seek(max(path.stat().st_size - 1, 0))
        return is_text and stream.read() not in (b"", b"\n", b"\r", b"]", b">")
