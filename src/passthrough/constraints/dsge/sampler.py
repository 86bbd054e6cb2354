"""Two-block Metropolis-Hastings over parameters and durations, in chains that can be resumed."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from passthrough.constraints.dsge import durations
from passthrough.constraints.dsge.posterior import Mode, Posterior
from passthrough.errors import ConvergenceError

BLOCK = 250
DURATION_MOVES = 10
ACCEPTANCE = 0.25
# Of the parameter steps, these are a random walk. The rest are drawn toward the center, as an
# autoregression that would leave a normal approximation of the posterior as it is.
WALKS = 0.2


@dataclass
class Chain:
    """The state after a whole number of blocks, with every draw so far."""

    point: np.ndarray
    codes: np.ndarray
    center: np.ndarray
    root: np.ndarray
    reach: float = 0.4
    points: list[np.ndarray] = field(default_factory=list)
    durations: list[np.ndarray] = field(default_factory=list)
    accepted: list[float] = field(default_factory=list)

    def kept(self, most: int) -> tuple[np.ndarray, np.ndarray]:
        """Points and codes after the burn-in, thinned evenly."""
        burned = len(self.points) // 2
        points, codes = (np.concatenate(each[burned:]) for each in (self.points, self.durations))
        step = -(-len(points) // most)
        return points[::step], codes[::step]


def start_chain(posterior: Posterior, mode: Mode, random: np.random.Generator | None) -> Chain:
    """At the mode; or with `random`, at an admissible point about two standard deviations out."""
    if random:
        likelihood, chances = posterior.likelihood(), np.exp(posterior.duration_prior)
        for point in mode.point + 2 * random.normal(size=(50, len(mode.point))) @ mode.root.T:
            lengths = random.choice(len(chances), posterior.shape, p=chances / chances.sum())
            is_solved = posterior.density(likelihood, point, durations.encode(lengths)) > -np.inf
            if is_solved and posterior.mend_durations(likelihood, random):
                return Chain(point, likelihood.codes, mode.point, mode.root)
        raise ConvergenceError("No start was found under which the constraints hold.")
    return Chain(mode.point, mode.codes, mode.point, mode.root)


def run_chain(posterior: Posterior, chain: Chain, n_blocks: int, seed: list[int]) -> Iterator[int]:
    """Yields the number of blocks done. The first half is burn-in, in which the proposal is tuned.

    Each block has random numbers of its own, so a resumed chain is the same as an unbroken one.
    """
    for block in range(len(chain.points), n_blocks):
        is_tuning = block < n_blocks // 2
        broken = _run_block(posterior, chain, np.random.default_rng([*seed, block]))
        if is_tuning:
            _tune(chain)
        if broken and block + 1 >= n_blocks // 2:
            raise ConvergenceError("No durations were found under which the constraints hold.")
        yield block + 1


def _run_block(posterior: Posterior, chain: Chain, random: np.random.Generator) -> float:
    current, spare = posterior.likelihood(), posterior.likelihood()
    posterior.density(current, chain.point, chain.codes)
    broken, n = current.violation(), len(chain.point)
    place = np.linalg.solve(chain.root, chain.point - chain.center)
    points, codes = np.empty((BLOCK, n)), np.empty((BLOCK, len(chain.codes)), np.int16)
    limits = [posterior.first, 0, 0], [len(posterior.data), posterior.shape[1], durations.BASE]
    accepted = []
    for draw in range(BLOCK):
        is_walk, step = random.random() < WALKS, random.normal(size=n)
        if is_walk:
            proposed, ratio = place + 2 / np.sqrt(n) * step, 0.0
        else:
            proposed = np.sqrt(1 - chain.reach**2) * place + chain.reach * step
            ratio = (proposed @ proposed - place @ place) / 2
        point = chain.center + chain.root @ proposed
        gain = posterior.density(spare, point, chain.codes) + ratio
        gain -= current.value + posterior.priors.log_density(chain.point)
        gain -= np.log(random.random())
        now_broken = spare.violation() if gain > 0 or (broken and gain > -np.inf) else np.inf
        # A chain that starts among broken constraints is pushed out ever harder.
        penalty = 10 ** min(1 + len(chain.points) + draw / BLOCK, 12.0)
        is_taken = durations.is_accepted(gain, broken, now_broken, penalty)
        if is_taken:
            current, spare, chain.point, place, broken = spare, current, point, proposed, now_broken
        if not is_walk:
            accepted.append(is_taken)
        moves = random.integers(*limits, (DURATION_MOVES, 3))
        thresholds = np.log(random.random(DURATION_MOVES))
        broken = current.sweep(moves, thresholds, posterior.duration_prior, broken, penalty)
        chain.codes = current.codes
        points[draw], codes[draw] = chain.point, chain.codes
    chain.points.append(points)
    chain.durations.append(codes)
    chain.accepted.append(float(np.mean(accepted)))
    return broken


def _tune(chain: Chain) -> None:
    """Move the reach toward the wanted acceptance, and the approximation toward the later draws."""
    chain.reach = float(np.clip(chain.reach * np.exp(chain.accepted[-1] - ACCEPTANCE), 0.05, 1))
    if len(chain.points) % 8 == 0:
        draws = np.concatenate(chain.points[len(chain.points) // 2 :])
        weight = len(draws) / (len(draws) + 4000)
        covariance = weight * 1.1 * np.cov(draws.T) + (1 - weight) * chain.root @ chain.root.T
        chain.center = chain.center + max(weight, 0.5) * (draws.mean(axis=0) - chain.center)
        chain.root = np.linalg.cholesky(covariance)
