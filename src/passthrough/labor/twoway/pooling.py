"""Samples of a panel that is too large to hold. Only movers' matches are kept.

Each firm's stayers are pooled as one worker, and so are its workers who are seen once. With weights
the corrections need each stayer's own, so nobody is pooled.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from passthrough.errors import EstimationError
from passthrough.labor.twoway.grouping import Grouped, encode
from passthrough.labor.twoway.matches import Matches, Pooled
from passthrough.labor.twoway.parts import Part, Sample, Spec, counted, places
from passthrough.labor.twoway.samples import SAMPLES, NoSampleError
from passthrough.numerics.frames import total
from passthrough.numerics.jit import ahead

# Gives the same frames at each call: rising ranges of workers. Workers and firms count from zero.
Frames = Callable[[], Iterable[pd.DataFrame]]
# A panel with no more rows is read only once.
HELD_ROWS = 6_000_000


class Census:
    """The matches of the whole panel: first the pools, by their keys, and then all others.

    A pool's key is twice its firm's number, and one more if its workers are seen once.
    """

    def __init__(self, frames: Frames, spec: Spec) -> None:
        self.frames, self.spec = frames, spec
        self.held: list[tuple[pd.DataFrame, Grouped]] = []
        sizes, listed, n_rows = np.zeros((2, 0)), [], 0
        for frame, grouped in ahead(_grouped(frames, spec)):
            total(frame[spec.outcome])
            n_rows += len(frame)
            self.held = [*self.held, (frame, grouped)] if n_rows <= HELD_ROWS else []
            own = counted(frame, spec, grouped)
            firms, is_pooled = own.firm_ids.to_numpy()[own.firm], _is_pooled(own.worker, spec)
            keys = 2 * firms[is_pooled] + (own.count[is_pooled] == 1)
            if (lacking := keys.max(initial=-1) + 1 - len(sizes.T)) > 0:
                sizes = np.pad(sizes, [(0, 0), (0, lacking)])
            np.add.at(sizes[0], keys, own.count[is_pooled])
            np.add.at(sizes[1], keys, 1.0)
            columns = [own.worker_ids.to_numpy()[own.worker], firms, own.count]
            columns += [own.mean, own.within] * bool(spec.weights)
            listed.append([each[~is_pooled] for each in columns])
        if not listed:
            raise EstimationError("The panel has no rows.")
        keys, self.pool_of = np.flatnonzero(sizes[0]), places(sizes[0] > 0)
        pools = [keys - len(sizes.T), keys // 2, sizes[0, keys], *[keys] * 2 * bool(spec.weights)]
        workers, firms, count, *weights = map(np.concatenate, zip(pools, *listed, strict=True))
        mean, within = weights or (np.zeros(len(count)),) * 2
        is_new = np.diff(workers, prepend=workers[0] - 1) > 0
        firm, firm_ids = encode(pd.Series(firms, name=spec.firm))
        worker_ids = pd.Index(workers[is_new], name=spec.worker)
        worker = is_new.cumsum(dtype=np.int32) - 1
        self.whole = Matches(worker, firm, count, mean, within, worker_ids, firm_ids)
        self.pool_workers, self.is_seen_once = sizes[1, keys], keys % 2 == 1

    def sample(self, name: str, min_movers: int = 0) -> "PooledSample":
        """Among the firms with enough movers, whose other firms need not have as many."""
        whole = self.whole
        is_kept = (np.bincount(whole.firm, whole.is_mover[whole.worker]) >= min_movers)[whole.firm]
        if name == "leave_out":
            is_kept[: len(self.is_seen_once)] &= ~self.is_seen_once
        if not is_kept.any():
            raise NoSampleError(
                f"There is no {name.replace('_', '-')} set: no firm has enough movers."
            )
        is_kept[is_kept] = SAMPLES[name](whole.keep(is_kept))
        return PooledSample(self, is_kept)


class PooledSample(Sample):
    """Its pools have negative ids. `frames` are those of the whole panel."""

    def __init__(self, census: Census, is_kept: np.ndarray) -> None:
        super().__init__(census.spec, census.whole, is_kept)
        self.frames, self._pool_of = census.frames, census.pool_of
        self._slots, self._n_pools = places(is_kept), len(census.pool_workers)
        self._pool_workers = census.pool_workers[is_kept[: self._n_pools]]
        self._held = list(self._read(census.held))

    def parts(self) -> Iterable[Part]:
        return self._held or ahead(self._read(_grouped(self.frames, self.spec)))

    def summed(self, values: Callable[[Part], np.ndarray]) -> Matches:
        (totals, within), squares, variances = np.zeros((2, len(self.matches.firm))), 0.0, 0.0
        level = None
        for part in self.parts():
            count, mean, spread = part.sums(values(part))
            level = mean.mean() if level is None else level
            np.add.at(totals, part.slot, count * (mean - level))
            np.add.at(within, part.slot, spread)
            at = part.starts[:-1][part.is_pooled]
            squares += count[at] @ (mean[at] - level) ** 2
            variances += (spread[at] / np.maximum(count[at] - 1, 1)).sum()
        means, n_pools = totals / self.matches.count, len(self._pool_workers)
        matches = self.matches.with_outcome(means + level, within)
        if self.spec.weights:
            return matches
        squares = max(squares - totals[:n_pools] @ means[:n_pools], 0.0)
        workers = round(self._pool_workers.sum()) - n_pools
        return replace(matches, pooled=Pooled(workers, squares, variances))

    def _read(self, pieces: Iterable[tuple[pd.DataFrame, Grouped]]) -> Iterator[Part]:
        first = self._n_pools
        for frame, grouped in pieces:
            is_pooled = _is_pooled(grouped.worker, self.spec)
            keys = 2 * grouped.firm_ids.to_numpy()[grouped.firm] + (np.diff(grouped.firsts) == 1)
            at = first + (~is_pooled).cumsum() - 1
            at[is_pooled] = self._pool_of[keys[is_pooled]]
            first += int(np.count_nonzero(~is_pooled))
            if (slot := self._slots[at]).max() >= 0:
                by_worker = np.zeros(len(grouped.worker_ids), bool)
                by_worker[grouped.worker] = is_pooled
                yield self._part(frame, grouped, slot, by_worker)


def _grouped(frames: Frames, spec: Spec) -> Iterator[tuple[pd.DataFrame, Grouped]]:
    return ((frame, Grouped.of(frame[spec.worker], frame[spec.firm])) for frame in frames())


def _is_pooled(worker: np.ndarray, spec: Spec) -> np.ndarray:
    """By match, from each one's worker."""
    is_new = np.diff(worker, prepend=-1, append=-1) != 0
    return np.asarray(is_new[1:] & is_new[:-1] & (not spec.weights))
