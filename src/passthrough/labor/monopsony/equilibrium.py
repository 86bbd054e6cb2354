"""The labor market's equilibrium and welfare (sections C.1, C.6 to C.8 and D.3).

A worker of quality x at firm j in market r earns log wage psi_j + theta_j x, keeps tau W^lambda,
and picks a firm by nested logit over net wages and amenities G. Firms make A L^(1 - alpha) from
efficiency units L, and believe that they are too small to move their market.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import sparse, special

from passthrough.errors import ConvergenceError, EstimationError

TOLERANCE = 1e-12
MAX_ITERATIONS = 20_000
# `_Nearby` is left once the log shares of a market's firms have moved this far apart.
_FAR, _TINY = 50, 1e-300


@dataclass(frozen=True)
class Policy:
    """lambda; tau, for all or by firm; and whether firms, all or each, take wages as given."""

    progressivity: float = 1
    tax_scale: float | np.ndarray = 1
    takes_wages: bool | np.ndarray = False


@dataclass(frozen=True)
class Economy:
    """J firms, sorted by market, and Q qualities of worker.

    Attributes:
        market, theta, rho, alpha, log_productivity: By firm. Markets count from 0, and rho is the
            same throughout each.
        quality, workers: x and the number of workers, by quality.
        log_amenities: J by Q. Minus infinity where no such worker would ever go.
    """

    market: np.ndarray
    theta: np.ndarray
    rho: np.ndarray
    alpha: np.ndarray
    beta: float
    quality: np.ndarray
    workers: np.ndarray
    log_productivity: np.ndarray
    log_amenities: np.ndarray

    def __post_init__(self) -> None:
        is_possible = (self.rho > 0) & (self.rho <= 1) & (self.alpha > 0) & (self.alpha < 1)
        if not (self.beta > 0 and is_possible.all()):
            raise EstimationError(
                "The equilibrium needs a positive beta, and rho and alpha between 0 and 1."
            )

    @cached_property
    def market_starts(self) -> np.ndarray:
        return np.flatnonzero(np.diff(self.market, prepend=-1))

    @cached_property
    def log_efficiency(self) -> np.ndarray:
        return np.outer(self.theta, self.quality)

    def elasticity(self, policy: Policy) -> np.ndarray:
        """Of labor supply to a firm: lambda beta / rho."""
        return policy.progressivity * self.beta / self.rho

    def labor_share(self, policy: Policy) -> np.ndarray:
        """C_r: the wage bill over value added."""
        elasticity = self.elasticity(policy)
        markdown = np.where(policy.takes_wages, 1, elasticity / (1 + elasticity))
        return np.asarray((1 - self.alpha) * markdown)


@dataclass(frozen=True)
class Allocation:
    """Where workers go at the premiums psi, and what follows."""

    economy: Economy
    policy: Policy
    premium: np.ndarray
    employment: np.ndarray
    utility: np.ndarray

    @property
    def log_wages(self) -> np.ndarray:
        return np.asarray(self.premium[:, None] + self.economy.log_efficiency)

    @property
    def log_labor(self) -> np.ndarray:
        return np.asarray(np.log((self.employment * np.exp(self.economy.log_efficiency)).sum(1)))

    @property
    def output(self) -> np.ndarray:
        economy = self.economy
        return np.asarray(np.exp(economy.log_productivity + (1 - economy.alpha) * self.log_labor))

    @property
    def wage_bills(self) -> np.ndarray:
        return np.asarray(np.exp(self.premium + self.log_labor))

    @property
    def welfare(self) -> float:
        """Mean utility, in log income, once profits and taxes are paid out in step with net pay."""
        net_pay = (self.employment * np.exp(_log_net(self.log_wages, self.policy))).sum()
        mean_utility = np.average(self.utility, weights=self.economy.workers)
        return float(mean_utility + np.log(self.output.sum() / net_pay))


def allocate(economy: Economy, policy: Policy, premium: np.ndarray) -> Allocation:
    """Labor supply, equation 33."""
    log_wages = premium[:, None] + economy.log_efficiency
    rho, starts, market = economy.rho[:, None], economy.market_starts, economy.market
    appeal = economy.beta / rho * (_log_net(log_wages, policy) + economy.log_amenities)
    top = np.nan_to_num(np.maximum.reduceat(appeal, starts), neginf=0)
    relative = np.exp(appeal - top[market])
    totals = np.add.reduceat(relative, starts)
    with np.errstate(divide="ignore"):
        market_appeal = rho[starts] * (top + np.log(totals))
    inclusive = special.logsumexp(market_appeal, axis=0)
    in_market = economy.workers * np.exp(market_appeal - inclusive)
    employment = relative * (in_market / np.maximum(totals, 1))[market]
    return Allocation(economy, policy, premium, employment, inclusive / economy.beta)


class _Nearby:
    """Labor supply at other premiums than those of an allocation, from its shares.

    Nested logit shares change by a factor for each firm, and one for each market and quality. So
    no exponential is taken by firm and quality, which is most of the cost of `allocate`.
    """

    def __init__(self, start: Allocation) -> None:
        economy, (n_firms, n_qualities) = start.economy, start.employment.shape
        self.start, self.elasticity = start, economy.elasticity(start.policy)
        self.in_market = np.add.reduceat(start.employment, economy.market_starts)
        shares = start.employment / np.maximum(self.in_market, _TINY)[economy.market]
        cells = (n_qualities * economy.market[:, None] + np.arange(n_qualities)).ravel()
        self.shares, self.units = (
            sparse.csr_array((each.ravel(), cells, n_qualities * np.arange(n_firms + 1)))
            for each in (shares, shares * np.exp(economy.log_efficiency))
        )

    def _pulls(self, premium: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The log of each firm's factor, less its market's largest; and those largest."""
        economy, pulls = self.start.economy, self.elasticity * (premium - self.start.premium)
        top = np.maximum.reduceat(pulls, economy.market_starts)
        return pulls - top[economy.market], top

    def reaches(self, premium: np.ndarray) -> bool:
        return bool(self._pulls(premium)[0].min() > -_FAR)

    def log_labor(self, premium: np.ndarray) -> np.ndarray:
        economy, (pulls, top) = self.start.economy, self._pulls(premium)
        totals = np.maximum(np.exp(pulls) @ self.shares, _TINY).reshape(self.in_market.shape)
        appeal = economy.rho[economy.market_starts, None] * (top[:, None] + np.log(totals))
        with np.errstate(all="ignore"):
            in_market = economy.workers * special.softmax(np.log(self.in_market) + appeal, axis=0)
            return np.asarray(pulls + np.log(self.units @ (in_market / totals).ravel()))


def solve(economy: Economy, policy: Policy) -> Allocation:
    """The premiums at which each firm pays C_r A L^-alpha, from a start of zero.

    This is the map of Lemma 7, written in psi. It contracts by alpha e / (1 + alpha e) a step at
    worst, where e is the firm's supply elasticity.
    """
    level = np.log(economy.labor_share(policy)) + economy.log_productivity
    step = 1 / (1 + economy.alpha * economy.elasticity(policy))
    premium, nearby = np.zeros(len(level)), None
    for _ in range(MAX_ITERATIONS):
        # An answer is accepted only from a whole allocation, and the steps to it take a short cut.
        if is_exact := nearby is None or not nearby.reaches(premium):
            nearby = _Nearby(allocate(economy, policy, premium))
        assert nearby
        log_labor = nearby.start.log_labor if is_exact else nearby.log_labor(premium)
        gap = level - economy.alpha * log_labor - premium
        worst = np.abs(gap).max()
        if is_exact and worst < TOLERANCE:
            return nearby.start
        if is_exact and not np.isfinite(worst):
            break
        if TOLERANCE <= worst < np.inf:
            premium = premium + step * gap
        else:
            nearby = None
    raise ConvergenceError(
        f"The equilibrium was not found: a log wage is still off by {worst:.1e}."
    )


def calibrate(
    economy: Economy, policy: Policy, premium: np.ndarray, employment: np.ndarray
) -> Economy:
    """The productivity and amenities under which these premiums and workers are the equilibrium.

    Amenities invert labor supply (Lemma 13), and productivity the firms' first-order condition.
    """
    workers, rho = employment.sum(axis=0), economy.rho[:, None]
    in_market = np.add.reduceat(employment, economy.market_starts)[economy.market]
    with np.errstate(all="ignore"):
        choices = np.log(in_market / workers) + rho * np.log(employment / in_market)
    log_net = _log_net(premium[:, None] + economy.log_efficiency, policy)
    log_labor = np.log((employment * np.exp(economy.log_efficiency)).sum(axis=1))
    return replace(
        economy,
        workers=workers,
        log_productivity=premium + economy.alpha * log_labor - np.log(economy.labor_share(policy)),
        log_amenities=np.where(employment > 0, choices / economy.beta - log_net, -np.inf),
    )


def scenarios(economy: Economy, actual: Policy) -> dict[str, Policy]:
    """The wedges removed (C.7), and the subsidy that undoes each market's markdown (Lemma 12)."""
    return {
        "baseline": actual,
        "no_labor_wedge": replace(actual, takes_wages=True),
        "no_tax_wedge": Policy(),
        "no_wedges": Policy(takes_wages=True),
        "wage_subsidy": Policy(tax_scale=1 + economy.rho / economy.beta),
    }


def _log_net(log_wages: np.ndarray, policy: Policy) -> np.ndarray:
    log_scale = np.log(np.atleast_1d(policy.tax_scale))[:, None]
    return np.asarray(log_scale + policy.progressivity * log_wages)
