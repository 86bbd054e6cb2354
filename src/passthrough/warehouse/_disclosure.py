"""The body of a dbt model that judges cells. docs/disclosure.md shows its use."""

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from passthrough.numerics._disclosure import review
from passthrough.warehouse.groups import for_each


def review_cells(session: DuckDBPyConnection, cells: DuckDBPyRelation) -> DuckDBPyRelation:
    """A verdict for each row of a model made with the macro `list_cells`."""
    return for_each(
        session,
        review,
        by="",
        returns="""
            kind varchar, cell varchar, verdict varchar, reason varchar, precision double,
            n_firms bigint, n_workers bigint, n_rows bigint, largest_share double, is_public boolean
        """,
        cells=cells,
    )
