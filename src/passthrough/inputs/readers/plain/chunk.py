"""Rows of a file before they are typed."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

CHUNK_ROWS = 500_000


@dataclass(frozen=True)
class Chunk:
    """Columns under the layout's names, with the number of each row in the file.

    `decimal_mark` is what the format suggests where the numbers themselves do not tell.
    """

    columns: dict[str, pa.Array]
    row_numbers: NDArray[np.int64]
    decimal_mark: str | None = "."
    sheet: str | None = None

    def place(self, position: int) -> str:
        row = f"row {self.row_numbers[position]}"
        return f"sheet '{self.sheet}', {row}" if self.sheet else row


def is_note(cells: Sequence[str]) -> bool:
    """Whether a row below a table is blank, a footnote or the end of a Markdown code fence.

    A footnote is a few words, alone in the first cell.
    """
    first, *others = [cell.strip() for cell in cells] or [""]
    is_heading = first.lower().rstrip("s:") in ("note", "source", "footnote", "```", "~~~")
    return not any(others) and (not first or is_heading or ": " in first or len(first.split()) >= 4)
