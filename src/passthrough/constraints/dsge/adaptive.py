"""A sampler that learns its proposals from its own draws, and runs until its chains converge.

An iteration moves three blocks: the parameters that all of the data bear on; the late ones, which
matter only once constraints may bind, and so need only those periods filtered; and the durations.
Proposals are refitted at ever longer intervals, so the adaptation dies out.
"""

import sys
from dataclasses import dataclass
from functools import partial

import numpy as np

from passthrough.constraints.dsge import durations
from passthrough.constraints.dsge.checkpoints import Checkpoints
from passthrough.constraints.dsge.diagnostics import diagnose
from passthrough.constraints.dsge.estimation import Effort
from passthrough.constraints.dsge.mixture import Mixture
from passthrough.constraints.dsge.posterior import Mode, Posterior, find_mode
from passthrough.constraints.dsge.sampler import Chain, start_chain
from passthrough.errors import EstimationError
from passthrough.numerics.jit import in_threads

BLOCK = 250
# An iteration's steps in the early and the late parameters, and the share of durations moved.
EARLY_STEPS, LATE_STEPS, MOVED = 3, 2, 0.5
# Of a duration's proposal, the part that is its prior. The rest is how often each value was drawn.
PRIOR_PART = 0.2


@dataclass(frozen=True)
class _Proposals:
    """`mixtures` are for the early and the late parameters. `chances` is durations by values."""

    mixtures: list[Mixture]
    chances: np.ndarray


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
    numbers, is_late = range(1, effort.chains + 1), _find_late(posterior, mode)
    chains = [
        checkpoints.load(f"chain {number}", Chain)
        or start_chain(
            posterior,
            mode,
            np.random.default_rng([effort.seed, number]) if effort.is_dispersed else None,
        )
        for number in numbers
    ]
    done, refit, n_blocks = 0, 0, max(effort.draws // BLOCK, 2)
    while done < n_blocks:
        if done == refit:
            proposals = _learn(posterior, mode, chains, is_late, done)
            refit = done + 1 + done // 3
        # After a stop, the blocks that a chain already has are passed over.
        behind = [(x, n) for x, n in zip(chains, numbers, strict=True) if len(x.points) == done]
        in_threads(partial(_run_block, posterior, is_late, proposals, effort.seed), behind)
        for chain, number in behind:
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
        lengths = durations.decode(codes, posterior.shape[1]).reshape(len(codes), -1)
        tables.append(np.hstack([posterior.priors.values(points), lengths]))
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


def _learn(
    posterior: Posterior, mode: Mode, chains: list[Chain], is_late: np.ndarray, n_blocks: int
) -> _Proposals:
    """From the first `n_blocks` of all the chains; with none, from the mode and the prior."""
    guess, prior = mode.root @ mode.root.T, np.exp(posterior.duration_prior)
    guesses = [(x, guess[np.ix_(x, x)]) for x in (~is_late, is_late)]
    chances = np.tile(prior / prior.sum(), (posterior.shape[0] * posterior.shape[1], 1))
    if not n_blocks:
        at_mode = [Mixture(np.ones(1), mode.point[None, x], each[None]) for x, each in guesses]
        return _Proposals(at_mode, chances)
    pooled = zip(*(_after_burn_in(chain, n_blocks) for chain in chains), strict=True)
    points, codes = map(np.concatenate, pooled)
    lengths = durations.decode(codes, posterior.shape[1]).reshape(len(codes), -1)
    counts = np.array([np.bincount(each, minlength=durations.BASE) for each in lengths.T])
    return _Proposals(
        [
            Mixture.fit(points[:, x], each)
            if x.any()
            else Mixture(np.ones(1), points[:1, x], each[None])
            for x, each in guesses
        ],
        PRIOR_PART * chances + (1 - PRIOR_PART) * counts / len(codes),
    )


def _run_block(
    posterior: Posterior,
    is_late: np.ndarray,
    proposals: _Proposals,
    seed: int,
    numbered: tuple[Chain, int],
) -> None:
    """Each block has random numbers of its own, so a resumed chain is an unbroken one."""
    chain, number = numbered
    random = np.random.default_rng([seed, number, 1 + len(chain.points)])
    current, spare, priors = posterior.likelihood(), posterior.likelihood(), posterior.priors
    posterior.density(current, chain.point, chain.codes)
    prior = priors.log_density(chain.point)
    places = np.flatnonzero(~is_late), np.flatnonzero(is_late)
    steps = [block for block in [0] * EARLY_STEPS + [1] * LATE_STEPS if len(places[block])]
    points = np.empty((BLOCK, len(chain.point)))
    codes = np.empty((BLOCK, len(chain.codes)), np.int16)
    for draw in range(BLOCK):
        for block in steps:
            point, at = chain.point.copy(), places[block]
            point[at], gain = proposals.mixtures[block].step(point[at], random)
            evaluate = partial(spare.evaluate_late, current) if block else spare.evaluate
            try:
                value = evaluate(posterior.parameters(priors.values(point)), chain.codes)
            except (EstimationError, ArithmeticError):
                continue
            new_prior = priors.log_density(point)
            gain += value + new_prior - current.value - prior
            if gain > np.log(random.random()) and not spare.violation():
                current, spare, chain.point, prior = spare, current, point, new_prior
        moves, thresholds = _duration_moves(posterior, chain.codes, proposals, random)
        current.sweep(moves, thresholds, posterior.duration_prior, 0.0, 0.0)
        chain.codes = current.codes
        points[draw], codes[draw] = chain.point, chain.codes
    chain.points.append(points)
    chain.durations.append(codes)


def _duration_moves(
    posterior: Posterior, codes: np.ndarray, proposals: _Proposals, random: np.random.Generator
) -> tuple[np.ndarray, np.ndarray]:
    """A new value for each of some distinct durations, and its threshold with Hastings' ratio."""
    n_constraints, chances = posterior.shape[1], proposals.chances
    sites = random.permutation(len(chances))[: int(np.ceil(MOVED * len(chances)))]
    now, others = durations.decode(codes, n_constraints).ravel()[sites], chances[sites]
    others[np.arange(len(sites)), now] = 0
    totals = others.cumsum(axis=1)
    new = (totals <= random.random((len(sites), 1)) * totals[:, -1:]).sum(axis=1)
    old_chance, new_chance = chances[sites, now], chances[sites, new]
    ratios = old_chance * (1 - old_chance) / (new_chance * (1 - new_chance))
    moves = np.column_stack([posterior.first + sites // n_constraints, sites % n_constraints, new])
    return moves, np.log(random.random(len(sites)) / ratios)
