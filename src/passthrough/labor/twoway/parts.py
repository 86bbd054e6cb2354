"""A sample of a panel, which is read a part at a time. A part has all rows of some workers."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeVar

import numpy as np
import pandas as pd

from passthrough.labor.twoway import panel_rows
from passthrough.labor.twoway.design import with_categories
from passthrough.labor.twoway.grouping import (
    AS_THEY_ARE,
    NONE,
    Grouped,
    fixed,
    gathered,
    kept_runs,
    starts_of,
    sum_runs,
)
from passthrough.labor.twoway.matches import Matches
from passthrough.labor.twoway.samples import SAMPLES
from passthrough.numerics import frames
from passthrough.numerics.jit import ahead, in_threads

Made = TypeVar("Made")


class Spec(NamedTuple):
    """The panel's columns."""

    worker: str = "worker_id"
    firm: str = "firm_id"
    outcome: str = "log_earnings"
    controls: tuple[str, ...] = ()
    weights: str | None = None
    weight_type: str | None = None
    flat_at: Mapping[str, float] | None = None


@dataclass(frozen=True)
class Part:
    """The rows of `frame` that are in the sample. Its arrays by row are in their `order`.

    Attributes:
        firsts, starts: Where each match's rows start, and each worker's matches.
        slot, firm: By match, its place among the sample's matches, and its firm's among the firms.
        is_pooled: By worker, whether the sample has them as one with their firm's other stayers.
        weights: By row, in the unit of the sample's counts. There are none if all are one.
    """

    frame: pd.DataFrame
    order: np.ndarray
    firsts: np.ndarray
    starts: np.ndarray
    slot: np.ndarray
    firm: np.ndarray
    is_pooled: np.ndarray
    weights: np.ndarray

    def column(self, name: str) -> np.ndarray:
        """By row of the frame."""
        return np.asarray(self.frame[name].to_numpy(float, na_value=np.nan))

    def ordered(self, values: np.ndarray) -> np.ndarray:
        return gathered(values, self.order)

    def by_row(self, by_match: np.ndarray) -> np.ndarray:
        return by_match.repeat(np.diff(self.firsts), axis=0)

    def sums(self, values: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """By match: the count, the mean of `values`, and their squares about it.

        Those are by row of the frame.
        """
        if len(self.weights):
            return sum_runs(self.firsts, AS_THEY_ARE, self.ordered(values), self.weights)
        return sum_runs(self.firsts, self.order, values)


class Sample(ABC):
    """`matches` has the sample's counts, and no outcome yet.

    `whole` has all matches of the panel, as `counted` gives them, and `is_kept` picks the sample.
    """

    def __init__(self, spec: Spec, whole: Matches, is_kept: np.ndarray) -> None:
        self.spec, self.matches, self.scale = spec, whole.keep(is_kept), 1.0
        self.n_dropped = whole.n_obs - self.matches.n_obs
        if spec.weights and spec.weight_type != "frequency":
            rows, weight, spread = self.matches.count, self.matches.mean, self.matches.within
            self.scale = float(rows.sum() / (rows @ weight))
            squares = self.scale**2 * (spread + rows * weight**2)
            self.matches = replace(
                self.matches,
                count=self.scale * rows * weight,
                records=rows,
                squared_weights=squares if spec.weight_type == "sampling" else None,
            )

    @abstractmethod
    def parts(self) -> Iterable[Part]: ...

    @abstractmethod
    def summed(self, values: Callable[[Part], np.ndarray]) -> Matches:
        """The matches, with those values, which are by row of a part's frame, as their outcome."""

    def mapped(self, work: Callable[[Part], Made | None]) -> Callable[[], Iterable[Made]]:
        """What `work` makes of each part, but for None. That is held if the parts are."""

        def made() -> Iterator[Made]:
            return (each for each in map(work, self.parts()) if each is not None)

        if not isinstance(parts := self.parts(), list):
            return lambda: ahead(made())
        return [each for each in in_threads(work, parts) if each is not None].copy

    def _part(
        self, frame: pd.DataFrame, grouped: Grouped, slot: np.ndarray, is_pooled: np.ndarray
    ) -> Part:
        """`slot` is by match of `grouped`, and is -1 outside the sample."""
        order, firsts, worker = grouped[:3]
        if not (is_kept := slot >= 0).all():
            order, firsts = kept_runs(order, firsts, is_kept)
            worker, slot = worker[is_kept], slot[is_kept]
        starts, name = starts_of(worker), self.spec.weights
        weights = fixed(self.scale * gathered(frame[name].to_numpy(float), order)) if name else NONE
        firm, is_pooled = self.matches.firm[slot], is_pooled[worker[starts[:-1]]]
        return Part(frame, order, firsts, starts, slot, firm, is_pooled, weights)


class FrameSample(Sample):
    """The set `name` of a frame. It is one part, and pools no one."""

    def __init__(self, frame: pd.DataFrame, spec: Spec, name: str) -> None:
        grouped = Grouped.of(frame[spec.worker], frame[spec.firm])
        frames.total(frame[spec.outcome])
        whole = counted(frame, spec, grouped)
        panel_rows.check_ids(whole.worker_ids, whole.firm_ids)
        super().__init__(spec, whole, is_kept := SAMPLES[name](whole))
        frame, is_pooled = with_categories(frame, spec.controls), np.zeros(whole.n_workers, bool)
        self.part = self._part(frame, grouped, places(is_kept), is_pooled)

    def copy_rows(self) -> None:
        """For what is worked out only when asked for. By then the user's data may differ."""
        names = [*filter(None, [self.spec.weights]), self.spec.outcome, *self.spec.controls]
        copies = in_threads(pd.Series.copy, [self.part.frame[name] for name in names])
        frame = pd.DataFrame(dict(zip(names, copies, strict=True)), copy=False)
        self.part = replace(self.part, frame=frame)

    def parts(self) -> list[Part]:
        return [self.part]

    def summed(self, values: Callable[[Part], np.ndarray]) -> Matches:
        return self.matches.with_outcome(*self.part.sums(values(self.part))[1:])


def counted(frame: pd.DataFrame, spec: Spec, grouped: Grouped) -> Matches:
    """The matches' rows, to which only a frequency weight adds. Their outcome is any weight."""
    count = np.diff(grouped.firsts).astype(float)
    mean = within = np.zeros(len(count))
    if spec.weights:
        weights = panel_rows.weights_of(frame[spec.weights], spec.weight_type)
        _, mean, within = sum_runs(grouped.firsts, grouped.order, weights)
        count = np.round(count * mean) if spec.weight_type == "frequency" else count
    return Matches(grouped.worker, grouped.firm, count, mean, within, *grouped[4:])


def places(is_kept: np.ndarray) -> np.ndarray:
    """Each one's place among those kept, or -1."""
    found = np.full(len(is_kept), -1, np.int32)
    found[is_kept] = np.arange(np.count_nonzero(is_kept), dtype=np.int32)
    return found
