"""A year of imports from the Census API, which gives products for one partner at a time.

A query for every partner's products ends in a server error. So we ask for each partner's total,
check those against the world's, and check each partner's products against its total.
"""

from collections.abc import Iterator
from pathlib import Path
from urllib.parse import parse_qs, urlencode, urlsplit

from passthrough.digests import digest
from passthrough.inputs.fetching import census
from passthrough.inputs.fetching.transfer import (
    Client,
    DownloadError,
    MissingError,
    OverworkedError,
    Progress,
    SilentHostError,
)

# A query that fails is split by the first digit of the product, and then by chapter.
_MOST_DIGITS = 2


def applies_to(url: str) -> bool:
    """Whether it asks for imports of every product from every partner."""
    address = urlsplit(url)
    chooses = {"CTY_CODE", "I_COMMODITY"} & parse_qs(address.query).keys()
    return address.path.endswith("/intltrade/imports/hs") and not chooses


def totals_url(url: str) -> str:
    return _with(url, get="CTY_CODE,CTY_NAME,CON_VAL_YR,CAL_DUT_YR", COMM_LVL=None)


def download(
    url: str, target: Path, client: Client, conditions: dict[str, str], progress: Progress
) -> dict[str, str] | None:
    """Write the plain table `imports`. It counts as unchanged while the partners' totals are."""

    def ask(address: str, can_be_split: bool = False) -> list[census.Row]:
        client.get(address, reply := target.with_suffix(".reply"), {}, progress, can_be_split)
        return census.read_reply(reply, address)

    def products(partner: str, prefix: str = "") -> Iterator[census.Row]:
        address = _with(url, CTY_CODE=partner, I_COMMODITY=f"{prefix}*" if prefix else None)
        try:
            yield from ask(address, can_be_split=len(prefix) < _MOST_DIGITS)
        except MissingError:
            return  # It may sell nothing of these. If it does, its total shows that.
        except (OverworkedError, SilentHostError) as error:
            if len(prefix) == _MOST_DIGITS:
                raise DownloadError(f"{error}, for chapter {prefix} of partner {partner}") from None
            for digit in range(10):
                yield from products(partner, f"{prefix}{digit}")

    def checked(partner: census.Row) -> list[census.Row]:
        rows = list(products(partner["CTY_CODE"]))
        census.check_total(f"the products of {partner['CTY_NAME']}", rows, [partner])
        return rows

    partners = sorted(census.countries(ask(totals_url(url))), key=lambda row: row["CTY_CODE"])
    totals = {"totals": digest(partners)}
    if totals == conditions:
        return None
    world = ask(_with(totals_url(url), CTY_CODE="-", SUMMARY_LVL=None))
    census.check_total("the partners", partners, world)
    census.write_imports((checked(x) for x in partners if float(x["CON_VAL_YR"])), target)
    return totals


def _with(url: str, **changes: str | None) -> str:
    """The address with these parameters set, or for None, removed."""
    address = urlsplit(url)
    query = {name: x for name, x in (parse_qs(address.query) | changes).items() if x}
    return address._replace(query=urlencode(query, doseq=True, safe=",*")).geturl()
