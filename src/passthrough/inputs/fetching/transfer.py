"""Getting one address into one file."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from http import HTTPStatus
from pathlib import Path
from urllib.parse import urlsplit

import requests
from requests.adapters import HTTPAdapter
from urllib3 import Retry, exceptions

from passthrough import DISTRIBUTION, __version__
from passthrough.errors import PassthroughError

MOST_BYTES = 4 << 30
# The headers of an answer, and those that then ask whether the file has changed.
_VALIDATORS = {"ETag": "If-None-Match", "Last-Modified": "If-Modified-Since"}
_SIGN_UP = "https://api.census.gov/data/key_signup.html"
_NO_KEY = f"the Census API needs a key. Get a free one at {_SIGN_UP} and set CENSUS_API_KEY"
_BUSY = {429, 503}
_OVERWORKED = {408, 500, 502, 504}
_LONGEST_WAIT_SECONDS = 600

# Takes the bytes so far, and the total if it is known.
Progress = Callable[[int, int | None], None]


class DownloadError(PassthroughError):
    """An address did not give its file."""


class BadQueryError(DownloadError):
    """The server does not take the query. Eurostat says so of a country that a dataset lacks."""


class MissingError(DownloadError):
    """The server has nothing at this address, or no rows for this query."""


class RefusedKeyError(DownloadError):
    """The Census API was given no key, or one that it does not know."""


class SilentHostError(DownloadError):
    """The host cannot be reached, or takes the request and never answers."""


class OverworkedError(DownloadError):
    """The server broke down over this request, and may manage a smaller one."""


@dataclass(frozen=True)
class Client:
    """`timeout` is the longest silence, in seconds.

    A retry waits as long as the server asks, or else twice as long as the last.
    """

    contact: str | None
    timeout: float
    retries: int
    census_key: str | None = field(default=None, repr=False)

    def get(
        self,
        url: str,
        target: Path,
        conditions: dict[str, str],
        progress: Progress,
        can_be_split: bool = False,
    ) -> dict[str, str] | None:
        """The conditions for asking next time, or None if the file has not changed.

        A query that `can_be_split` is repeated only for a server that says it is busy.
        """
        retry = Retry(
            total=self.retries,
            read=0 if can_be_split else None,
            status_forcelist=_BUSY if can_be_split else _BUSY | _OVERWORKED,
            backoff_factor=1,
            retry_after_max=_LONGEST_WAIT_SECONDS,
            raise_on_status=False,
        )
        while True:
            with self._ask("GET", url, conditions, retry) as response:
                try:
                    return _save(response, target, conditions, progress)
                except requests.RequestException as error:
                    # urllib3 does not see a body that is cut, so it is told of it.
                    cut = exceptions.ProtocolError()
                    try:
                        retry = (response.raw.retries or retry).increment("GET", error=cut)
                    except exceptions.MaxRetryError:
                        raise OverworkedError(_cut(error)) from None
            retry.sleep()

    def probe(self, url: str) -> tuple[int, str]:
        """An address's status and the kind and size of what it holds, without its body.

        Some servers refuse HEAD, so a refusal is checked by asking for the first byte.
        """
        for method, headers in (("HEAD", {}), ("GET", {"Range": "bytes=0-0"})):
            with self._ask(
                method, url, headers, Retry(0, respect_retry_after_header=False)
            ) as response:
                if response.ok:
                    break
        kind = response.headers.get("Content-Type", "").split(";")[0]
        size = response.headers.get("Content-Range", response.headers.get("Content-Length", ""))
        size = size.rpartition("/")[2]
        facts = [kind, f"{int(size):,} bytes" if size.isdecimal() else ""]
        return response.status_code, ", ".join(filter(None, facts)) if response.ok else ""

    @contextmanager
    def _ask(
        self, method: str, url: str, headers: dict[str, str], retry: Retry
    ) -> Iterator[requests.Response]:
        # FRED is reported to leave a program unanswered unless it knows its name, as it does that
        # of the HTTP library.
        if not is_at(url, "fred.stlouisfed.org"):
            agent = f"{DISTRIBUTION}/{__version__}"
            headers = {
                "User-Agent": f"{agent} ({self.contact})" if self.contact else agent
            } | headers
        with requests.Session() as session:
            for scheme in ("http://", "https://"):
                session.mount(scheme, HTTPAdapter(max_retries=retry))
            try:
                response = session.request(
                    method,
                    url,
                    params={"key": self.census_key} if is_at(url, "api.census.gov") else {},
                    headers=headers,
                    timeout=self.timeout,
                    stream=True,
                    hooks={"response": _stop_at_key_page},
                )
            except requests.RequestException as error:
                raise self._unanswered(error) from None
            with response:
                yield response

    def _unanswered(self, error: requests.RequestException) -> DownloadError:
        """In our own words, since the error's text would show the key."""
        reason = getattr(error.args[0], "reason", None) if error.args else None
        if isinstance(reason, exceptions.NewConnectionError):
            return SilentHostError("the server cannot be reached")
        if isinstance(reason, exceptions.TimeoutError):
            return SilentHostError(f"the server was silent for {self.timeout:g} seconds")
        return OverworkedError(_cut(error))


def is_at(url: str, host: str) -> bool:
    """Whether an address is on this host, or in a mirror's folder for it."""
    address = urlsplit(url)
    return address.hostname == host or f"/{host}/" in address.path


def _cut(error: Exception) -> str:
    return f"the connection failed or was cut ({type(error).__name__})"


def _save(
    response: requests.Response, target: Path, conditions: dict[str, str], progress: Progress
) -> dict[str, str] | None:
    if response.status_code == HTTPStatus.NOT_MODIFIED and conditions:
        return None
    if response.status_code != HTTPStatus.OK:
        raise _refusal(response.status_code)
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


def _refusal(status: int) -> DownloadError:
    cause = f"the server answered {status}"
    match status:
        case HTTPStatus.NO_CONTENT:
            return MissingError("the server has no rows for it (204)")
        case HTTPStatus.NOT_FOUND | HTTPStatus.GONE:
            return MissingError(cause)
        case HTTPStatus.BAD_REQUEST:
            return BadQueryError(cause)
        case HTTPStatus.FORBIDDEN:
            return DownloadError(
                f"{cause}. It refuses this program, but may give the file to a browser"
            )
    if status in _OVERWORKED:
        return OverworkedError(cause)
    return DownloadError(cause if status >= HTTPStatus.BAD_REQUEST else f"{cause}, not the file")


def _stop_at_key_page(response: requests.Response, **_: object) -> None:
    """Census refuses a key by a redirect to a page about it, which answers 200."""
    page = urlsplit(response.headers.get("Location", "")).path
    if page.endswith("/missing_key.html"):
        raise RefusedKeyError(_NO_KEY)
    if page.endswith("/invalid_key.html"):
        raise RefusedKeyError(
            "Census does not accept CENSUS_API_KEY. A new key works once activated"
        )


def _stops_inside_a_line(path: Path) -> bool:
    """The one sign of a cut in text whose length the server did not give."""
    with path.open("rb") as stream:
        is_text = b"\0" not in stream.read(2048)
        stream.seek(max(path.stat().st_size - 1, 0))
        return is_text and stream.read() not in (b"", b"\n", b"\r", b"]", b">")
