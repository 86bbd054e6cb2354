"""The feed in `qcew/`."""

from passthrough.inputs.feeds.feed import Feed
from passthrough.inputs.readers import qcew

FEEDS = [
    Feed(
        name="qcew",
        folders=("qcew",),
        description="annual QCEW files for the nation, area US000",
        schema=qcew.LAYOUT.schema,
        recognize=qcew.holds_census,
        read=qcew.read_census,
        key=("area_fips", "own_code", "industry_code", "agglvl_code", "size_code", "year"),
        ignore=("source_row", "annual_avg_estabs", "annual_avg_estabs_count"),
        needed_by=("inflation", "wall"),
    )
]
