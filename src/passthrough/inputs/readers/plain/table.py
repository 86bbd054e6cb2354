"""Reading a plain table, under our headings or the user's own."""

from collections.abc import Iterator

import pyarrow as pa

from passthrough.inputs.readers.files import DataFile
from passthrough.inputs.readers.plain.layout import Layout
from passthrough.inputs.readers.plain.own_headings import with_own_headings
from passthrough.inputs.readers.plain.typist import typed_chunks


def read_table(file: DataFile, layout: Layout) -> Iterator[pa.Table]:
    """The file's rows in chunks of `layout.schema`. Only wholly blank rows are passed over."""
    yield from typed_chunks(file, with_own_headings(layout, file))
