"""CSV that leaves the warehouse."""

from collections.abc import Iterable, Iterator, Sequence

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def csv_rows(
    headings: Sequence[str], rows: Iterable[Sequence[object]], is_sample: bool
) -> Iterator[list[object]]:
    """Each row names its origin. Text that a spreadsheet would run gets an apostrophe."""
    yield [*headings, "origin"]
    for row in rows:
        cells = (
            f"'{x}" if isinstance(x, str) and x.startswith(_FORMULA_STARTS) else x for x in row
        )
        yield [*cells, "sample" if is_sample else "user"]
