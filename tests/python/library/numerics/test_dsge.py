import numpy as np
import pandas as pd
import pytest
from scipy import sparse, stats
from scipy.sparse.linalg import spsolve
from small_models import VALUES, model_of, solved
from statsmodels.tsa.statespace.kalman_smoother import KalmanSmoother

from passthrough.constraints.dsge import durations
from passthrough.constraints.dsge.diagnostics import diagnose
from passthrough.constraints.dsge.equations import Constraint, Model, System
from passthrough.constraints.dsge.likelihood import Likelihood
from passthrough.constraints.dsge.priors import Priors
from passthrough.constraints.model import BASELINE
from passthrough.constraints.variants import LABOR, VARIANTS
from passthrough.errors import EstimationError

# The one-sector model of the authors' companion paper. `gap` rations both kinds of import alike.
COMPANION = """
    rw - 2 * c = 2 * l
    0 = Theta(+1) - Theta - 2 * (c(+1) - c) + i - pi(+1)
    rw + l = rmc + y
    rpM + m = rmc + y
    Theta - 2 * c + q = 0
    pih = rpH - rpH(-1) + pi
    pif = rpF - rpF(-1) + pi
    cH = c - 2 * rpH
    mH = m - 0.5 * (rpH - rpM)
    rmc = 2 / 3 * rw + rpM / 3
    rpH - rpM = -0.4574330831 * (rpF - rpM)
    rpH = -1.1821539785 * rpF
    pih = 3 / phi * (rmc - rpH) + 0.995 * pih(+1)
    pif = 3 / phi * (q - rpF) + priced * 4 / phi * gap / 0.5310095705 + 0.995 * pif(+1)
    y = 0.3423675979 * cH + 0.2011422717 * mH + 0.4564901305 * 0.5 * (q - rpH)
    i = 0.5 * i(-1) + 0.75 * pi
    cf = c - 2 * rpF - (1 - priced) * gap
    mf = m - 0.5 * (rpF - rpM) - (1 - priced) * gap
    room = cap - 0.8147741975 * cf - (1 - 0.8147741975) * mf
    Theta = 0.5 * Theta(-1) + 0.0475 * e_Theta
"""


def test_dynare_responses(shared):
    key = pd.read_csv(shared / "answer_keys/occbin_dynare_responses.csv")
    model = model_of(COMPANION, constraints={"imports": Constraint("gap", "room")})
    assert len(key) == 80
    for name, rows in key.groupby("model"):
        solution = solved(
            model, {"phi": 35.4679803, "cap": np.log(1.02), "priced": name == "priced"}
        )
        path, _ = solution.simulate(np.eye(8, 1))
        ours = path[rows.period - 1, rows.variable.map(solution.position)] * rows.scale
        assert ours.to_numpy() == pytest.approx(rows.value.to_numpy(), abs=1e-4)


def stacked_time(system, shocks, n_periods=220):
    """All periods as one sparse system, by Newton's method on min(multiplier, slack) = 0."""
    names, matrix = system.variables + system.multipliers, system.matrix(VALUES)
    sizes = [len(system.variables), 1, len(system.states), len(system.shocks), len(system.forward)]
    ends = np.cumsum([*sizes, len(system.multipliers)])
    now, constant, lag, impact, lead, multiplier, _ = np.split(matrix, ends, axis=1)

    def pick(chosen):
        return np.eye(len(names))[[names.index(name) for name in chosen]]

    def repeat(block, offset=0):
        return sparse.kron(sparse.eye(n_periods, k=offset), sparse.csr_array(block), "csr")

    equations = repeat(np.hstack([now, multiplier])) + repeat(lag @ pick(system.states), -1)
    equations += repeat(lead @ pick(system.forward), 1)
    right = -np.tile(constant.T, (n_periods, 1))
    right[0] -= impact @ shocks
    prices, slacks = (repeat(pick(x)) for x in zip(*system.model.constraints.values(), strict=True))
    binds = np.zeros(prices.shape[0], bool)
    for _ in range(30):
        rows = sparse.vstack([equations, slacks[binds], prices[~binds]], "csc")
        x = spsolve(rows, np.append(right, np.zeros(len(binds))))
        if np.abs(np.minimum(prices @ x, slacks @ x)).max() < 1e-9:
            return pd.DataFrame(x.reshape(n_periods, -1), columns=names)
        binds = slacks @ x < prices @ x
    raise AssertionError("The stacked system did not converge")


@pytest.mark.parametrize("model", [BASELINE, LABOR], ids=["two constraints", "three"])
def test_long_and_overlapping_spells_match_a_stacked_time_solution(model):
    solution = solved(model, VALUES)
    sizes = {"e_capacity": -20, "e_foreign_capacity": -14, "e_Psi": -6, "e_labor_capacity": -4}
    shocks = np.zeros((40, len(solution.system.shocks)))
    shocks[0] = [sizes.get(name, 0) for name in solution.system.shocks]
    path, _ = solution.simulate(shocks)
    theirs = stacked_time(solution.system, shocks[0]).head(40)
    spells = (theirs[solution.system.multipliers] > 1e-6).sum()
    assert spells.min() >= 1 and spells.max() >= 10 and spells.is_unique
    ours = path[:, [solution.position(name) for name in theirs]]
    assert ours == pytest.approx(theirs.to_numpy(), abs=1e-7)


@pytest.mark.parametrize("variant", VARIANTS)
def test_every_variant_has_one_solution_that_rests_without_shocks(variant):
    solution = solved(VARIANTS[variant], VALUES)
    path, regimes = solution.simulate(np.zeros((3, len(solution.system.shocks))))
    assert not regimes.any()
    assert path[:, solution.position("inflation")] == pytest.approx(0, abs=1e-10)


def test_blanchard_and_kahn():
    """The textbook model has one solution just when the rule answers inflation more than fully."""
    model = model_of("""
        y = y(+1) - (i - pi(+1)) + u
        pi = 0.1 * y + 0.99 * pi(+1)
        i = omega * pi
        u = rho * u(-1) + e_u
    """)
    solution = solved(model, {"omega": 1.01, "rho": 0.5})
    path, _ = solution.simulate(np.ones((1, 1)))
    assert path[0, solution.position("pi")] == pytest.approx(0.1 / (0.5 * 0.505 + 0.1 * 0.51))
    with pytest.raises(EstimationError, match="many stable solutions"):
        solution.solve({"omega": 0.99, "rho": 0.5})
    with pytest.raises(EstimationError, match="no stable solution"):
        solution.solve({"omega": 1.5, "rho": 1.02})


def test_faulty_equations_are_named():
    with pytest.raises(EstimationError, match="Equation 'demand' is not linear"):
        System(Model({"demand": "y = y(+1) * i"}), frozenset())
    with pytest.raises(EstimationError, match=r"1 equations for 2 variables.*slope"):
        System(Model({"demand": "y = y(+1) + slope"}), frozenset())


def simulated(model, gaps, random):
    """A likelihood of 60 periods, the last 15 with durations, evaluated at random ones."""
    solution = solved(model, VALUES)
    system, n = solution.system, len(model.observables)
    shocks = random.normal(size=(60, len(system.shocks)))
    rows, _ = solution.simulate(shocks, relaxed=tuple(model.constraints))
    data = rows[:, :n] + random.normal(0, 0.2, (60, n)) * (np.arange(n) != 12)
    if gaps == "scattered":
        data[random.random(data.shape) < 0.1] = data[50] = data[20] = np.nan
    elif gaps == "late start":
        data[:22, 3] = data[:, 5] = np.nan
    ours = Likelihood(system, data, 45, *system.variables)
    lengths = random.integers(0, 13, (15, len(model.constraints)))
    ours.evaluate(VALUES, durations.encode(lengths))
    return ours, data


@pytest.mark.parametrize(
    ("variant", "gaps"),
    [
        ("baseline", "scattered"),
        ("baseline", "late start"),
        *((x, "none") for x in ("baseline", "loose_check", "markup_shocks", "fiscal", "labor")),
    ],
)
def test_filter_and_smoother_match_statsmodels(variant, gaps):
    """Ours has fewer states than the model, and takes the early periods many at a time."""
    ours, data = simulated(VARIANTS[variant], gaps, np.random.default_rng(1))
    system, value = ours.solution.system, ours.value
    assert len(ours.basis) < len(system.states)

    matrices = ours.state_space()
    mean, start = matrices.pop("start_mean"), matrices.pop("start_cov")
    transition, impact = matrices["transition"][..., 0], matrices["selection"][..., 0]
    assert start == pytest.approx(transition @ start @ transition.T + impact @ impact.T, abs=1e-7)
    peer = KalmanSmoother(data.copy(), len(start), len(system.shocks), **matrices)
    peer.initialize_known(mean, start)
    assert value == pytest.approx(peer.loglike(), abs=1e-8)
    smoothed = ours.smooth(0)[1][:, [ours.solution.position(name) for name in system.variables]]
    assert smoothed == pytest.approx(peer.smooth().smoothed_state.T, abs=1e-6)


@pytest.mark.parametrize("model", [BASELINE, LABOR], ids=["two constraints", "three"])
def test_a_sweep_decides_as_if_each_move_were_filtered_in_full(model):
    random, prior, penalty = np.random.default_rng(2), np.linspace(0, -2, 13), 1.0
    ours, _ = simulated(model, "scattered", random)
    n = len(model.constraints)
    moves = random.integers([45, 0, 0], [60, n, 13], (150, 3))
    moves, thresholds = moves[np.argsort(moves[:, 0])], np.log(random.random(150))
    lengths, value, broken = durations.decode(ours.codes, n), ours.value, ours.violation()
    found = ours.sweep(moves, thresholds, prior, broken, penalty), ours.value, ours.codes

    n_taken = 0
    for (t, at, proposed), threshold in zip(moves, thresholds, strict=True):
        tried = lengths.copy()
        tried[t - 45, at] = proposed
        gain = ours.evaluate(VALUES, durations.encode(tried)) - value - threshold
        gain += prior[proposed] - prior[lengths[t - 45, at]]
        if durations.is_accepted(gain, broken, ours.violation(), penalty):
            lengths, value, broken, n_taken = tried, ours.value, ours.violation(), n_taken + 1
    assert 20 < n_taken < 130
    assert (found[2] == durations.encode(lengths)).all()
    assert found[:2] == pytest.approx((broken, value), abs=1e-8)


def test_the_violation_is_that_of_the_paths_expected_as_durations_run_down():
    ours, _ = simulated(BASELINE, "none", np.random.default_rng(3))
    solution, total = ours.solution, 0
    states = [solution.position(x) for x in solution.system.states]
    slacks = [solution.position(x.slack) for x in BASELINE.constraints.values()]
    for inputs, lengths in zip(ours.smooth(45)[0], durations.decode(ours.codes, 2), strict=True):
        for policy in solution.policies(np.maximum(lengths - np.arange(20)[:, None], 0)):
            rows = policy @ inputs
            total, inputs = total - rows[slacks].clip(max=0).sum(), [1, *rows[states], *[0] * 8]
    assert total > 0.1 and ours.violation() == pytest.approx(total, abs=1e-6)


@pytest.mark.parametrize("family", ["normal", "gamma", "inverse_gamma", "beta", "uniform"])
def test_priors_have_their_mean_and_sd(family):
    priors = Priors(pd.DataFrame({"parameter": ["x"], "family": family, "mean": 0.6, "sd": 0.15}))
    points = np.linspace(-15, 15, 3001)[:, None]
    weights, values = np.exp([priors.log_density(x) for x in points]), priors.values(points)[:, 0]
    assert np.average(values, weights=weights) == pytest.approx(0.6, abs=1e-4)
    assert np.average((values - 0.6) ** 2, weights=weights) == pytest.approx(0.15**2, abs=1e-4)


def test_diagnostics_of_an_autoregression():
    """Its effective size is n (1 - rho) / (1 + rho)."""
    chains = stats.norm.rvs(size=(4, 20_000), random_state=1)
    for t in range(1, 20_000):
        chains[:, t] += 0.8 * chains[:, t - 1]
    r_hat, effective = diagnose(chains)
    assert r_hat < 1.01
    assert effective == pytest.approx(80_000 / 9, rel=0.15)
    assert diagnose(chains + np.arange(4)[:, None])[0] > 1.15
