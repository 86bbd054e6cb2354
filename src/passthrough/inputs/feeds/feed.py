"""What a feed is: a kind of input, how to know its files and how to read them."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

import pyarrow as pa

from passthrough.inputs.readers.files import DataFile, list_files
from passthrough.inputs.readers.plain import Layout, heading_rows, read_table
from passthrough.inputs.readers.plain.own_headings import with_own_headings


@dataclass(frozen=True)
class Jobs:
    """The columns of a table of pay. Rows with the same `year` and `ids` are one job."""

    year: str
    ids: tuple[str, ...]
    pay: tuple[str, ...]


@dataclass(frozen=True)
class Feed:
    """An input that lands as table `raw.raw_<name>`, with its `schema` and a column `path`.

    Attributes:
        description: What `meta.coverage` asks for when the `folders` do not hold it.
        key: Columns that identify a row. Files may overlap if they agree on the rows of a key.
            With no key, every row of every file is kept.
        whole: Columns, such as the year, for which a file holds either all of the rows or none.
            With no key, files that share such a group must have the same rows in it.
        ignore: Columns, such as labels, in which overlapping files may differ.
        may_repeat: A file may itself repeat a key, if the rows agree.
        fallback: Recognizes files to use when `recognize` finds none.
        alternative: A folder whose files, if there are any, serve in place of this feed.
        sample_only: The feed is part of the sample economy and never of a user's data.
        optional: It only overrides defaults, so it is never reported as missing.
        layout: That of a plain table, whose Parquet files SQL may read directly.
        confidential_in: Its rows are of single people or firms, and are this subject's records.
        jobs: Its rows are pay, and those of one job are summed. So it has no key, and a file
            that looks like a revision or a copy of another is refused.
        needed_by: The subjects whose results run no further than its data do.
        gather: Reads all of the files together, in place of `read`, and saves their matrices in a
            folder. It gives rows that name those in a column `stored`, and each file's count.
        why_not_fetched: The reason, if `fetch` has no source for it.
    """

    name: str
    folders: tuple[str, ...]
    description: str
    schema: pa.Schema
    recognize: Callable[[DataFile], bool]
    read: Callable[[DataFile], Iterable[pa.Table]]
    key: tuple[str, ...] = ()
    whole: tuple[str, ...] = ()
    ignore: tuple[str, ...] = ()
    may_repeat: bool = False
    fallback: Callable[[DataFile], bool] | None = None
    alternative: str | None = None
    sample_only: bool = False
    optional: bool = False
    layout: Layout | None = None
    confidential_in: str | None = None
    jobs: Jobs | None = None
    needed_by: tuple[str, ...] = ()
    gather: Callable[[list[DataFile], Path], tuple[pa.Table, list[int]]] | None = None
    why_not_fetched: str | None = None

    def with_extras(self, files: list[DataFile]) -> "Feed":
        """With the columns of the user's own that these files bring."""
        if not (layout := self.layout) or not layout.extras:
            return self
        for file in files:
            layout = with_own_headings(layout, file)
            layout = layout.with_extras(max(heading_rows(file), key=layout.score, default=[]))
        read = partial(read_table, layout=layout)
        return replace(self, layout=layout, schema=layout.schema, read=read)

    def find(self, root: Path, origin: str) -> list[DataFile]:
        if self.sample_only and origin != "sample":
            return []
        files = [file for folder in self.folders for file in list_files(root, folder)]
        found = [file for file in files if self.recognize(file)]
        if not found and self.fallback:
            found = [file for file in files if self.fallback(file)]
        return found


def plain_feed(
    name: str, folder: str, layout: Layout, key: tuple[str, ...] = (), **more: Any
) -> Feed:
    """A feed of plain tables in any format. `more` sets or replaces any other attribute."""
    feed = Feed(
        name=name,
        folders=(folder,),
        description=f"table {layout.prefix} ({', '.join(layout.required)})",
        schema=layout.schema,
        recognize=layout.names_file,
        read=partial(read_table, layout=layout),
        key=key,
        ignore=("source_row",),
        layout=layout,
    )
    return replace(feed, **more)
