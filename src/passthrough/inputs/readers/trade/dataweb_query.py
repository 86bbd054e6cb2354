"""What a DataWeb export's sheet of parameters says of the trade in it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Self

from passthrough.errors import InputError
from passthrough.inputs.readers.files import DataFile
from passthrough.inputs.readers.plain.values import parse_date

_PARAMETER_ROWS = 60
_SPREADSHEET_DAY_ZERO = date(1899, 12, 30)


@dataclass(frozen=True)
class Query:
    """`selections` has each step's "Select Type", by the step's title in lower case."""

    file: DataFile
    parameters: dict[str, str]
    selections: dict[str, str]

    @classmethod
    def read(cls, file: DataFile, sheets: Iterable[list[list[str]]]) -> Self:
        parameters, selections, step = {}, {}, ""
        for row in (row for rows in sheets for row in rows[:_PARAMETER_ROWS]):
            name, value, *_ = *row, "", ""
            if title := re.fullmatch(r"Step \d+: (.*)", name):
                step = title[1].lower()
            elif name == "Select Type":
                selections[step] = value
            else:
                parameters[name] = value
        return cls(file, parameters, selections)

    @property
    def dollars_per_unit(self) -> int:
        return int(text) if (text := self.parameters.get("Data Format", "")).isdecimal() else 1

    def require_consumption(self) -> None:
        if (flow := self.parameters.get("Trade Flow")) and "consumption" not in flow.lower():
            cause = f"its trade flow is {flow}"
            raise InputError(self.file, cause, "Export Imports For Consumption")

    def require_all(self, *steps: str) -> None:
        """The rows do not show what was left out, and would pass for the nation's."""
        for step in steps:
            if not (chosen := self.selections.get(step) or "Use All").startswith("Use All"):
                cause = f"it covers only some {step} ({chosen}), and not the nation"
                raise InputError(self.file, cause, f"Export it with all {step}")

    def require_whole(self, year: int) -> None:
        """Of an export by year, whose rows do not show which months they hold."""
        mend = "Export it by month, or export whole years only"
        if (chosen := self.selections.get("data and years") or "Full Years") != "Full Years":
            raise InputError(self.file, f"its years may not be whole ({chosen})", mend)
        if self.exported_on and not self.has_all_of(year):
            cause = (
                f"it was exported on {self.exported_on}, so {year} may not be whole: "
                "December comes out during February"
            )
            raise InputError(self.file, cause, mend)

    def has_all_of(self, year: int) -> bool:
        return self.exported_on is not None and self.exported_on >= date(year + 1, 3, 1)

    @property
    def exported_on(self) -> date | None:
        """DataWeb writes it as a date, as text, or as a spreadsheet's count of days."""
        text = self.parameters.get("Download Date", "")
        if re.fullmatch(r"\d{5}(\.\d+)?", text):
            return _SPREADSHEET_DAY_ZERO + timedelta(float(text))
        try:
            return parse_date(text, day_first=False) if text else None
        except ValueError:
            cause = f"its Download Date, {text}, is not a date"
            raise InputError(self.file, cause, "Write it like 2025-03-31") from None
