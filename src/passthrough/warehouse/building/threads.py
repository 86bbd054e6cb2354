"""How many threads a query gets.

Threads add floating-point numbers in whichever order they finish, so a parallel sum differs in its
last digit from run to run. A query therefore has one thread, and dbt runs models side by side.
The exception is large files of worker or firm records, where one thread would take hours.
"""

from duckdb import DuckDBPyConnection

from passthrough.inputs.feeds import FEEDS
from passthrough.inputs.readers.files import list_files
from passthrough.locations import data_folder

LARGE_BYTES = 64 << 20
_RECORDS = {feed.folders[0] for feed in FEEDS.values() if feed.confidential_in}


def record_bytes() -> int:
    root = data_folder()
    files = (file for folder in _RECORDS if root.is_dir() for file in list_files(root, folder))
    return sum(file.version()[0] for file in files)


def choose(connection: DuckDBPyConnection, record_bytes: int) -> None:
    """Leave the machine's threads only to a build of large records."""
    if record_bytes <= LARGE_BYTES:
        connection.execute("set threads = 1")
    else:
        # DuckDB guesses that a filter keeps a fifth of the rows. It would then turn joins around,
        # and hold the panel in memory in place of the table that it is joined to.
        connection.execute("set disabled_optimizers = 'build_side_probe_side'")
