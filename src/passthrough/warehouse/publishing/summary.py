"""What a build says of its publication."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

_MOST_UNREAD = 20


@dataclass(frozen=True)
class Summary:
    """`withheld` has each mart that lost cells, with how many and out of how many."""

    path: Path
    origin: str
    n_built: int
    n_without_input: int
    n_moved: int
    damaged: list[Path]
    unread: list[tuple[str, str]]
    withheld: list[tuple[str, int, int]]
    departed: list[str]
    removed: list[str]
    outdated: list[str]

    def lines(self) -> Iterator[str]:
        label = " (SAMPLE DATA)" * (self.origin == "sample")
        yield f"Published {self.n_built} marts to {self.path}{label}"
        if self.n_without_input:
            yield f"{self.n_without_input} more are empty for lack of input: see meta.coverage."
        if self.n_moved:
            headlines = "headline has" if self.n_moved == 1 else "headlines have"
            yield f"{self.n_moved} {headlines} moved. `passthrough status` says how."
        for path in self.damaged:
            yield (
                f"{path} cannot be read, so meta.history lacks its rows. Restore it, or move it "
                "elsewhere."
            )
        for name, reason in self.unread[:_MOST_UNREAD]:
            yield f"Not read: {name} {reason}."
        if len(self.unread) > _MOST_UNREAD:
            yield "meta.unread_files lists the other files that were not read."
        for mart, held, cells in self.withheld:
            yield f"{mart}: {held} of its {cells} cells are withheld. disclosure.html says why."
        for marts, text in (
            (self.departed, "have left the project, and are kept until a build of everything"),
            (self.removed, "have left the project, and are no longer published"),
            (self.outdated, "were kept, but their input files have changed. Build them again"),
        ):
            if marts:
                yield f"These marts {text}: {', '.join(marts)}"
