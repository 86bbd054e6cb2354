"""`fetch --check`: whether each address answers, as a table to paste into a bug report."""

import platform
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from http import HTTPStatus

from passthrough import __version__
from passthrough.inputs.fetching import partners
from passthrough.inputs.fetching.sources import Source
from passthrough.inputs.fetching.transfer import (
    Client,
    DownloadError,
    RefusedKeyError,
    SilentHostError,
)

OK, FAILED, SKIPPED = "ok", "FAILED", "skipped"
_MISSING = (HTTPStatus.NO_CONTENT, HTTPStatus.NOT_FOUND, HTTPStatus.GONE)


def heading() -> Iterator[str]:
    system = f"Python {platform.python_version()} on {platform.system()}"
    yield f"Passthrough {__version__}, {system}, {date.today()}\n"
    yield row("Source", "Result", "Answer", "Address")
    yield row(*["---"] * 4)


def row(*cells: str) -> str:
    return f"| {' | '.join(cells)} |"


def check(source: Source, client: Client, mirror: str | None) -> tuple[str, str, str]:
    """The result, the server's answer, and the publisher's address, without key or contact."""
    if source.needs_contact and not client.contact:
        return SKIPPED, "BLS needs --contact", source.urls[0]
    if source.is_by_partner:
        source = replace(source, urls=(partners.totals_url(source.urls[0]),))
    asked = source.mirrored(mirror) if mirror else source
    addresses = zip((*asked.urls, *asked.fallbacks), (*source.urls, *source.fallbacks), strict=True)
    results = []
    for url, shown in addresses:
        try:
            status, holds = client.probe(url)
        except SilentHostError:
            raise
        except DownloadError as error:
            lacks_key = isinstance(error, RefusedKeyError) and not client.census_key
            return (
                (SKIPPED, "needs CENSUS_API_KEY", shown)
                if lacks_key
                else (FAILED, str(error), shown)
            )
        is_good = status in (HTTPStatus.OK, HTTPStatus.PARTIAL_CONTENT) and "html" not in holds
        results.append((status, (OK if is_good else FAILED, f"{status} {holds}".strip(), shown)))
        if source.fallbacks and status not in (*_MISSING, HTTPStatus.BAD_REQUEST):
            return results[-1][1]
    if source.may_be_unpublished and all(status in _MISSING for status, _ in results):
        return OK, f"{results[0][0]}, not published yet", source.urls[0]
    return next((each for _, each in results if each[0] == FAILED), results[0][1])
