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
_PASSING = {408, 429, 500, 502, 503, 504}

# Takes the bytes so far, and the total if it is known.
Progress = Callable[[int, int | None], None]


class DownloadError(PassthroughError):
    """An address did not give its file."""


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
            except requests.HTTPError as error:
                status = error.response.status_code if error.response is not None else 0
                cause = f"the server answered {status}"
                if status not in _PASSING:
                    break
            except requests.Timeout:
                cause = f"the server was silent for {self.timeout:g} seconds"
            except requests.RequestException as error:  # Its text would show the key.
                cause = f"the connection failed or was cut ({type(error).__name__})"
        raise DownloadError(cause)

    def _attempt(
        self, url: str, target: Path, conditions: dict[str, str], progress: Progress
    ) -> dict[str, str] | None:
        agent = f"{passthrough.DISTRIBUTION}/{passthrough.__version__}"
        headers = {"User-Agent": f"{agent} ({self.contact})" if self.contact else agent}
        key = {"key": self.census_key} if urlsplit(url).hostname == "api.census.gov" else {}
        with requests.get(
            url, key, headers=headers | conditions, timeout=self.timeout, stream=True
        ) as response:
            if response.status_code == HTTPStatus.NOT_MODIFIED:
                return None
            response.raise_for_status()
            length = response.headers.get("Content-Length", "")
            with target.open("wb") as stream:
                for block in response.iter_content(1 << 18):
                    stream.write(block)
                    progress(response.raw.tell(), int(length) if length.isdecimal() else None)
                    if stream.tell() > MOST_BYTES:
                        raise DownloadError(f"it is larger than {MOST_BYTES >> 30} GB")
        return {ask: response.headers[x] for x, ask in _VALIDATORS.items() if x in response.headers}
