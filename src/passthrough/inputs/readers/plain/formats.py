"""Each file format as a stream of untyped chunks, so that no file has to fit in memory."""

from collections.abc import Iterator
from itertools import islice

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from passthrough.inputs.readers.files import DataFile, Format
from passthrough.inputs.readers.plain import json_rows, packages
from passthrough.inputs.readers.plain.chunk import CHUNK_ROWS, Chunk
from passthrough.inputs.readers.plain.delimited import delimited_chunks, header_candidates
from passthrough.inputs.readers.plain.layout import HEADER_SEARCH_ROWS, Layout
from passthrough.inputs.readers.plain.sheets import workbook_chunks
from passthrough.inputs.readers.workbooks import read_sheets, row_text


def chunks(file: DataFile, layout: Layout) -> Iterator[Chunk]:
    match file.format():
        case Format.PARQUET:
            return parquet_chunks(file, layout)
        case Format.STATA:
            return packages.stata_chunks(file, layout)
        case Format.SAS | Format.SPSS:
            return packages.sas_or_spss_chunks(file, layout)
        case Format.WORKBOOK:
            return workbook_chunks(file, layout)
    return (json_rows.chunks if json_rows.holds_rows(file) else delimited_chunks)(file, layout)


def top_rows(file: DataFile) -> list[list[str]]:
    """The first rows of a text file or of a workbook's first sheets, to know it by its headings."""
    match file.format():
        case Format.TEXT | Format.GZIP if json_rows.holds_rows(file):
            return [json_rows.headings(file)]
        case Format.TEXT | Format.GZIP:
            return [cells for _, _, cells in header_candidates(file)]
        case Format.WORKBOOK:
            sheets = islice(read_sheets(file, rows=HEADER_SEARCH_ROWS), 2)
            return [row_text(row) for sheet in sheets for row in sheet.rows]
    return []


def heading_rows(file: DataFile) -> list[list[str]]:
    """The rows that may be a table's header, in a file of any format."""
    if file.format() in (Format.STATA, Format.SAS, Format.SPSS):
        return [packages.stored_headings(file)]
    if file.format() is not Format.PARQUET:
        return top_rows(file)
    try:
        return [list(pq.read_schema(file.path).names)]
    except (pa.ArrowException, ValueError, OSError) as error:
        raise file.damaged(error) from None


def parquet_chunks(file: DataFile, layout: Layout) -> Iterator[Chunk]:
    try:
        with pq.ParquetFile(file.path) as source:
            headings = source.schema_arrow.names
            wanted = {name: headings[at] for name, at in layout.locate(file, headings).items()}
            start = 1
            for batch in source.iter_batches(CHUNK_ROWS, columns=sorted({*wanted.values()})):
                columns = {name: batch[heading] for name, heading in wanted.items()}
                yield Chunk(columns, np.arange(start, start + len(batch)))
                start += len(batch)
    except (pa.ArrowException, OSError) as error:
        raise file.damaged(error) from None
