"""What depends only on who worked where: the factor of the Laplacian, and the leverages."""

import hashlib
from collections.abc import Callable
from functools import cached_property, partial
from typing import Any, Protocol, TypeVar

import numpy as np

from passthrough.errors import EstimationError
from passthrough.labor.twoway import leverages
from passthrough.labor.twoway.laplacian import FirmLaplacian
from passthrough.labor.twoway.leverages import Draws, Movers
from passthrough.labor.twoway.matches import Matches

MIN_DRAWS = 10
Kept = TypeVar("Kept")


class Shelf(Protocol):
    """Where results wait for the next fit that needs them. A dict is one."""

    def get(self, key: str, /) -> Any: ...

    def __setitem__(self, key: str, value: Any, /) -> None: ...


class Network:
    """Each result is worked out once. Fits of any outcome that share a `shelf` share them too."""

    def __init__(self, matches: Matches, shelf: Shelf | None = None) -> None:
        self.matches, self._shelf, self._name = matches, {} if shelf is None else shelf, ""
        if shelf is not None:
            digest, movers = hashlib.sha256(), self.movers
            for each in (*movers.arrays[:3], matches.firm_rows):
                digest.update(each.data)
            self._name = digest.hexdigest()

    @cached_property
    def movers(self) -> Movers:
        return Movers.of(self.matches)

    @cached_property
    def laplacian(self) -> FirmLaplacian:
        return self._kept("factor", partial(FirmLaplacian, self.matches))

    def exact(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        rows = self.matches.firm_rows
        return self._kept("exact", partial(leverages.exact, self.movers, self.laplacian, rows))

    def ratios(self, count: int, seed: int) -> leverages.Ratios:
        work = partial(leverages.projected_ratios, *self._projecting(count, seed, 0))
        return self._kept(f"ratios-{count}-{seed}", work)

    def influence(
        self, count: int, seed: int, weights: np.ndarray | None = None
    ) -> tuple[np.ndarray, np.ndarray]:
        """The spread and pull by match, and their sums in each draw.

        Sums under `weights` need the draws themselves, so ask for those first.
        """
        name, rows = f"influence-{count}-{seed}", self.matches.firm_rows
        work = partial(leverages.projected_influence, *self._projecting(count, seed, 1), rows)
        if weights is None:
            return self._kept(name, lambda: work(np.ones(len(self.movers.firm)))[:2])
        by_match, plain, weighted = work(weights)
        self._shelf[f"{self._name}-{name}"] = by_match, plain
        return by_match, weighted

    def ratio_noise(self, count: int, seed: int, weights: np.ndarray) -> np.ndarray:
        ratios = self.ratios(count, seed)
        return leverages.ratio_noise(*self._projecting(count, seed, 2), ratios, weights)

    def _projecting(self, count: int, seed: int, use: int) -> tuple[Movers, FirmLaplacian, Draws]:
        if count < MIN_DRAWS:
            raise EstimationError(
                f"Random projection needs at least {MIN_DRAWS} draws, not {count}."
            )
        return self._ranked, self.laplacian, Draws(count, seed, use)

    @cached_property
    def _ranked(self) -> Movers:
        return self.movers.ranked(self.laplacian)

    def _kept(self, name: str, work: Callable[[], Kept]) -> Kept:
        found: Kept | None = self._shelf.get(key := f"{self._name}-{name}")
        if found is None:
            self._shelf[key] = found = work()
        return found
