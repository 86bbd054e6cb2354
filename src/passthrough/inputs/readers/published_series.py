"""Series that researchers and central banks publish in layouts of their own."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from passthrough.errors import InputError
from passthrough.inputs.readers.files import DOWNLOAD_AGAIN, DataFile
from passthrough.inputs.readers.plain import Column, Layout, read_table

_DATE = (Column("date", "date"),)


@dataclass(frozen=True)
class Source:
    """`series` gives our id for each heading. `dates` is one column, or the year and the month.

    Where the headings are too plain to tell by, the file's name must start with `prefix`.
    """

    dates: tuple[Column, ...]
    series: dict[str, str]
    sheet: str | None = None
    prefix: str = ""

    @property
    def layout(self) -> Layout:
        values = (Column(heading, "number", nullable=True) for heading in self.series)
        return Layout("", (*self.dates, *values), sheet=self.sheet)

    def read(self, file: DataFile) -> Iterator[tuple[str, pa.Array, pa.Array, pa.Table]]:
        """Each series' id, months and values, and the rows that they are from."""
        for table in read_table(file, self.layout):
            if len(self.dates) == 1:
                months = table[self.dates[0].name].to_numpy().astype("datetime64[M]")
            else:
                year, month = table["year"].to_numpy(), table["month"].to_numpy()
                for at in np.flatnonzero((month < 1) | (month > 12))[:1]:
                    place = f"row {table['source_row'][at]}"
                    raise InputError(file, f"{month[at]} is not a month", DOWNLOAD_AGAIN, place)
                months = (12 * (year - 1970) + month - 1).astype("datetime64[M]")
            for heading, series_id in self.series.items():
                yield series_id, pa.array(months.astype("datetime64[D]")), table[heading], table


SOURCES = (
    # Känzig. The workbook also has daily sheets, and a monthly one that stops before 2020.
    Source(
        _DATE,
        {"oil_supply_surprise_series": "OIL_SURPRISE", "oil_supply_news_shock": "OIL_NEWS_SHOCK"},
        sheet="Monthly",
    ),
    # Jarociński and Karadi.
    Source(
        (Column("year", "integer"), Column("month", "integer")),
        {"pc1_hf": "ECB_RATE_SURPRISE", "stoxx50_hf": "ECB_STOCK_SURPRISE"},
    ),
    Source(_DATE, {"gscpi": "GSCPI"}),
    Source(_DATE, {"price": "WTI"}, prefix="wti"),
    # The Atlanta Fed leaves the dates without a heading.
    Source(
        (Column("", "date"),),
        {"wu_xia_shadow_federal_funds_rate_last_business_day_of_month": "WU_XIA_SHADOW_RATE"},
    ),
)


def layout_of(file: DataFile, rows: list[list[str]]) -> Source | None:
    for source in (x for x in SOURCES if file.path.name.lower().startswith(x.prefix)):
        layout = source.layout
        if any(layout.score(row) == len(layout.required) for row in rows):
            return source
    return None
