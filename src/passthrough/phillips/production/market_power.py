"""The two-stage estimator of section OA.2.3, for firms that set prices and differ in quality."""

from collections.abc import Callable
from functools import cache

import numpy as np

from passthrough.numerics.regression import absorb
from passthrough.phillips.production.markov import Polynomial, optima
from passthrough.phillips.production.plants import STARTS, Plants, Technology, best_of

LINEAR, QUADRATIC = Polynomial(3, 1), Polynomial(3, 2)


def estimate(
    plants: Plants,
    market: np.ndarray,
    industry_year: np.ndarray,
    seed: int,
    found: dict[str, np.ndarray] | None = None,
) -> dict[str, Callable[[], Technology]]:
    """Equations OA.16 and OA.17: the first stage, and each form's second, ready to run.

    The control function is a quadratic in price and share with no linear term in the share: share
    less price is output, so with one the equation would hold as an identity. The translog keeps the
    control function of the Cobb-Douglas fit, having no moments to spare for it. `no_control` is
    Cobb-Douglas without one, and `translog_no_control` the translog.

    Price is close to spending less output, so the control function pulls the fit toward cost
    shares. Without it, differences in quality bias the fit. Prices cannot tell the two apart.

    Args:
        market: Columns for the logs of the price and of the market share.
        found: By form, an optimum on like data, to search from alone. Those not in it are added.
    """
    center, ones = plants.inputs.mean(axis=0), np.ones(len(market))
    x, market = plants.inputs - center, absorb(market, [industry_year], ones)
    regressors = Polynomial(4, 2).terms(np.column_stack([x, market[:, 0]]))
    within = absorb(np.column_stack([plants.share, regressors]), [industry_year], ones)
    shock = within[:, 1:] @ np.linalg.lstsq(within[:, 1:], within[:, 0])[0] - within[:, 0]
    outcome = plants.output - shock

    now, last = plants.lags
    control = Polynomial(2, 2).terms(market)[:, [0, 2, 3, 4]]
    known = np.column_stack([x[last, 0], x[now, 1], x[last, 2]])
    instruments = np.column_stack([QUADRATIC.terms(known), outcome[last], control[last]])
    plain = np.linalg.lstsq(x, outcome - outcome.mean())[0]

    def around(slopes: np.ndarray, design: np.ndarray) -> np.ndarray:
        steps = np.random.default_rng(seed).normal(0, 0.1, (STARTS, design.shape[1]))
        steps[0] = 0
        return np.pad(slopes, (0, design.shape[1] - len(slopes))) + steps

    known_optima = {} if found is None else found

    def search(
        form: str, y: np.ndarray, design: np.ndarray, z: np.ndarray, starts: np.ndarray
    ) -> tuple[np.ndarray, int]:
        chosen = [known_optima[form]] if form in known_optima else starts
        best = best_of(optima(y, design, plants.lags, z, chosen))
        known_optima.setdefault(form, best[0])
        return best

    @cache
    def controlled() -> tuple[np.ndarray, int]:
        # Local optima lie along the coefficient of price, so the starts span it.
        design = np.column_stack([x, -control])
        starts = around(plain, design)
        starts[:, 3] = np.linspace(0, 3, STARTS)
        return search("cobb_douglas", outcome, design, instruments, starts)

    @cache
    def uncontrolled() -> tuple[np.ndarray, int]:
        return search("no_control", outcome, x, instruments[:, :-4], around(plain, x))

    def technology(form: Polynomial, slopes: np.ndarray, agreeing: int) -> Technology:
        terms = form.powers
        return Technology(center, terms, slopes[: len(terms)], float(shock @ shock), agreeing)

    def translog(has_control: bool) -> Technology:
        (linear, _), design = controlled() if has_control else uncontrolled(), QUADRATIC.terms(x)
        form, y, z = "translog_no_control", outcome, instruments[:, :-4]
        if has_control:
            form, y, z = "translog", outcome + control @ linear[3:], instruments
        return technology(QUADRATIC, *search(form, y, design, z, around(linear[:3], design)))

    return {
        "cobb_douglas": lambda: technology(LINEAR, *controlled()),
        "translog": lambda: translog(True),
        "no_control": lambda: technology(LINEAR, *uncontrolled()),
        "translog_no_control": lambda: translog(False),
    }
