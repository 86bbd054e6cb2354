"""A sampler that learns its proposals from its own draws, and runs until its chains converge.

An iteration moves three blocks: the parameters that all of the data bear on; the late ones, which
matter only once constraints may bind, and so need only those periods filtered; and the durations.
After the first block, proposals are built from the shape of the posterior. They are then refitted
to the draws at ever longer intervals, so the adaptation dies out.
"""

import sys
from functools import cached_property, partial

import numpy as np

from passthrough.constraints.dsge import durations, ridge
from passthrough.constraints.dsge.checkpoints import Checkpoints
from passthrough.constraints.dsge.diagnostics import diagnose
from passthrough.constraints.dsge.estimation import Effort
from passthrough.constraints.dsge.mixture import Mixture
from passthrough.constraints.dsge.posterior import Mode, Posterior, find_mode
from passthrough.constraints.dsge.proposals import DurationProposal, ParameterProposal
from passthrough.constraints.dsge.sampler import Chain, start_chain
from passthrough.errors import EstimationError

BLOCK = 250
# An iteration's steps in each block of parameters. It then tries to move every duration.
STEPS = 2


class _Proposals:
    """Those of the block that is to run. `parameters` are by whether they are the late ones."""

    def __init__(self, posterior: Posterior, mode: Mode, chains: list[Chain]) -> None:
        self.posterior, self.chains, self.guess = posterior, chains, mode.root @ mode.root.T
        self.start, self.is_late = mode.point, _find_late(posterior, mode)
        self.blocks = {x: self.is_late == x for x in (False, True) if (self.is_late == x).any()}
        self.parameters, lengths = {}, _lengths(posterior, mode.codes)
        for late, moved in self.blocks.items():
            # The late parameters move far, once the durations leave their mode.
            guess = self.guess[np.ix_(moved, moved)] * (4 if late else 1)
            mixture = Mixture(np.ones(1), mode.point[None, moved], guess[None])
            self.parameters[late] = ParameterProposal.given(moved, mode.point, lengths, mixture)
        self.durations = DurationProposal.fit(
            self.is_late, mode.point[None], lengths[None], posterior.duration_prior
        )
        self.n_blocks = 0

    def learn(self, n_blocks: int) -> None:
        """From the first `n_blocks` of all the chains."""
        if n_blocks == self.n_blocks:
            return
        pooled = zip(*(_after_burn_in(chain, n_blocks) for chain in self.chains), strict=True)
        points, codes = map(np.concatenate, pooled)
        lengths, prior = _lengths(self.posterior, codes), self.posterior.duration_prior
        self.parameters = {late: x.refit(points, lengths) for late, x in self._shapes.items()}
        self.durations = DurationProposal.fit(self.is_late, points, lengths, prior)
        self.n_blocks = n_blocks

    @cached_property
    def _shapes(self) -> dict[bool, ParameterProposal]:
        """Given where the first block ended, since the mode's durations are far from typical."""
        point, codes = self.chains[0].points[0][-1], self.chains[0].durations[0][-1]
        posterior, likelihood = self.posterior, self.posterior.likelihood()

        def shape(moved: np.ndarray) -> ParameterProposal:
            def loss(values: np.ndarray) -> float:
                tried = point.copy()
                tried[moved] = values
                return posterior.loss(likelihood, tried, codes)

            mixture = ridge.approximate(loss, self.start[moved], self.guess[np.ix_(moved, moved)])
            return ParameterProposal.given(moved, point, _lengths(posterior, codes), mixture)

        return {late: shape(moved) for late, moved in self.blocks.items()}


def estimate(
    posterior: Posterior,
    start: np.ndarray,
    effort: Effort,
    checkpoints: Checkpoints,
    label: str,
    max_r_hat: float,
    min_effective: float,
) -> tuple[Mode, list[Chain]]:
    """Stops once the `kept` draws pass both tests of convergence, or at `effort.draws` a chain."""
    mode = checkpoints.load("mode", Mode) or find_mode(posterior, start)
    checkpoints.save("mode", mode)
    numbers = range(1, effort.chains + 1)
    chains = [
        checkpoints.load(f"chain {number}", Chain)
        or start_chain(
            posterior,
            mode,
            np.random.default_rng([effort.seed, number]) if effort.is_dispersed else None,
        )
        for number in numbers
    ]
    proposals = _Proposals(posterior, mode, chains)
    done, fitted, n_blocks = 0, 0, max(effort.draws // BLOCK, 2)
    while done < n_blocks:
        if done > fitted + fitted // 3:
            fitted = done
        # Chains take turns: their compiled steps are so short that threads would mostly trade the
        # interpreter's lock. After a stop, the blocks that a chain already has are passed over.
        for chain, number in zip(chains, numbers, strict=True):
            if len(chain.points) == done:
                proposals.learn(fitted)
                _run_block(posterior, proposals, chain, [effort.seed, number, 1 + done])
                checkpoints.save(f"chain {number}", chain)
        done += 1
        if done > 1 and done == max(len(chain.points) for chain in chains):
            r_hat, effective = _worst(posterior, chains)
            is_done = r_hat < max_r_hat and effective >= min_effective
            if is_done or done % 4 == 0:
                state = f"R-hat {r_hat:.3f}, {effective:.0f} effective draws"
                print(f"{label}: {done * BLOCK:,} draws a chain, {state}", file=sys.stderr)
            if is_done:
                break
    return mode, chains


def kept(chain: Chain, most: int = 2500) -> tuple[np.ndarray, np.ndarray]:
    """Points and codes after the burn-in, thinned evenly."""
    points, codes = _after_burn_in(chain, len(chain.points))
    step = -(-len(points) // most)
    return points[::step], codes[::step]


def _after_burn_in(chain: Chain, n_blocks: int) -> tuple[np.ndarray, np.ndarray]:
    """The burn-in is a fifth of the blocks, rounded up. Of a single block, it is half."""
    burned = -(-n_blocks // 5) * BLOCK if n_blocks > 1 else BLOCK // 2
    points, codes = (np.concatenate(x[:n_blocks])[burned:] for x in (chain.points, chain.durations))
    return points, codes


def _worst(posterior: Posterior, chains: list[Chain]) -> tuple[float, float]:
    """The largest R-hat and the fewest effective draws, over parameters and durations."""
    tables = []
    for points, codes in map(kept, chains):
        tables.append(np.hstack([posterior.priors.values(points), _lengths(posterior, codes)]))
    found = np.array([diagnose(draws) for draws in np.moveaxis(np.array(tables), 2, 0)])
    if np.isnan(found[: len(posterior.priors.names)]).any():
        return np.inf, 0
    return np.nanmax(found[:, 0]), np.nanmin(found[:, 1])


def _find_late(posterior: Posterior, mode: Mode) -> np.ndarray:
    """The parameters for which filtering only the late periods gives the whole likelihood."""
    base, moved = posterior.likelihood(), posterior.likelihood()
    posterior.density(base, mode.point, mode.codes)
    is_late = np.zeros(len(mode.point), bool)
    for at, point in enumerate(mode.point + 0.1 * np.eye(len(mode.point))):
        if posterior.density(moved, point, mode.codes) > -np.inf:
            whole, values = moved.value, posterior.parameters(posterior.priors.values(point))
            is_late[at] = abs(moved.evaluate_late(base, values, mode.codes) - whole) < 1e-7
    return is_late


def _lengths(posterior: Posterior, codes: np.ndarray) -> np.ndarray:
    """Each draw's durations in one row."""
    return durations.decode(codes, posterior.shape[1]).reshape(*codes.shape[:-1], -1)


def _run_block(posterior: Posterior, proposals: _Proposals, chain: Chain, seed: list[int]) -> None:
    """Each block has random numbers of its own, so a resumed chain is an unbroken one."""
    random = np.random.default_rng(seed)
    current, spare, priors = posterior.likelihood(), posterior.likelihood(), posterior.priors
    posterior.density(current, chain.point, chain.codes)
    prior = priors.log_density(chain.point)
    sites = np.indices(posterior.shape).reshape(2, -1).T + np.array([posterior.first, 0])
    points = np.empty((BLOCK, len(chain.point)))
    codes = np.empty((BLOCK, len(chain.codes)), np.int16)
    for draw in range(BLOCK):
        lengths = _lengths(posterior, chain.codes)
        for is_late, proposal in [*proposals.parameters.items()] * STEPS:
            point, gain = proposal.step(chain.point, lengths, random)
            evaluate = partial(spare.evaluate_late, current) if is_late else spare.evaluate
            try:
                value = evaluate(posterior.parameters(priors.values(point)), chain.codes)
            except (EstimationError, ArithmeticError):
                continue
            new_prior = priors.log_density(point)
            gain += value + new_prior - current.value - prior
            if gain > np.log(random.random()) and not spare.violation():
                current, spare, chain.point, prior = spare, current, point, new_prior
        proposed, ratios = proposals.durations.step(chain.point, lengths, random)
        thresholds = np.log(random.random(len(sites))) - ratios
        moves = np.column_stack([sites, proposed])
        current.sweep(moves, thresholds, posterior.duration_prior, 0, 0)
        chain.codes = current.codes
        points[draw], codes[draw] = chain.point, chain.codes
    chain.points.append(points)
    chain.durations.append(codes)
