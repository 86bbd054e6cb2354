from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from small_models import PRIORS, VALUES, model_of, solved

from passthrough.constraints.dsge import adaptive, durations
from passthrough.constraints.dsge.checkpoints import Checkpoints
from passthrough.constraints.dsge.diagnostics import diagnose
from passthrough.constraints.dsge.equations import Constraint
from passthrough.constraints.dsge.estimation import Effort, estimate
from passthrough.constraints.dsge.posterior import Mode, Posterior
from passthrough.constraints.dsge.priors import Priors
from passthrough.constraints.model import BASELINE

DURATION_PRIOR = np.log(np.repeat([0.12, 0.075, 0.025], [5, 4, 4]))


@pytest.fixture(scope="module")
def boom():
    """Section A.4.3: 4% spare capacity, no shocks to it, and loose policy from quarter 61."""
    spare = 100 * np.log(1.04)
    known = {name: 0.01 for name in VALUES if name.startswith("noise_")}
    known |= {"sd_capacity": 1e-4, "sd_foreign_capacity": 1e-4}
    values = VALUES | known | {"spare_domestic": spare, "spare_foreign": spare}
    solution = solved(BASELINE, values)
    shocks = pd.DataFrame(
        np.random.default_rng(1).normal(size=(70, 8)), None, solution.system.shocks
    )
    shocks[list(BASELINE.dormant)] = 0.0
    shocks.loc[60:68, "e_Psi"] = -3.0
    before, _ = solution.simulate(shocks[:58], relaxed=tuple(BASELINE.constraints))
    state = before[-1, [solution.position(name) for name in solution.system.states]]
    after, regimes = solution.simulate(shocks[58:], state)
    binds = regimes[:, :, None] >> np.arange(2) & 1
    lengths = binds.cumprod(axis=1).sum(axis=1)
    assert (lengths == binds.sum(axis=1)).all()
    assert (lengths.sum(axis=0) >= 3).all()
    data = np.vstack([before, after])[:, :13]
    data[:, :12] += np.random.default_rng(2).normal(0, 0.01, (70, 12))
    priors = Priors(PRIORS[(PRIORS.variant == "all") & ~PRIORS.parameter.isin(known)])
    posterior = Posterior(solution.system, data, 58, values, priors, DURATION_PRIOR)
    return posterior, lengths, after[:, [solution.position(x) for x in solution.system.multipliers]]


@pytest.mark.parametrize("is_imposed", [False, True])
def test_the_likelihood_peaks_at_the_true_durations(boom, is_imposed):
    """The boom's spells last a quarter each, so longer ones are imposed as well."""
    posterior, truth, _ = boom
    if is_imposed:
        random, source = np.random.default_rng(3), posterior.likelihood()
        truth, state, rows = random.integers(0, 9, truth.shape), np.zeros(22), []
        source.evaluate(posterior.calibration, durations.encode(truth))
        for policy in source.policies():
            row = policy @ [1, *state, *random.normal(size=8)]
            state = row[13 : 13 + len(state)]
            rows.append(row[:13])
        posterior = replace(posterior, data=np.array(rows))
    likelihood = posterior.likelihood()
    shortfalls = []
    for cell in np.ndindex(truth.shape):
        values = []
        for duration in range(durations.BASE):
            tried = truth.copy()
            tried[cell] = duration
            values.append(likelihood.evaluate(posterior.calibration, durations.encode(tried)))
        shortfalls.append(max(values) - values[truth[cell]])
    # Where a multiplier is expected to stay near zero, its duration hardly matters.
    assert max(shortfalls) <= (3 if is_imposed else 0)
    assert np.mean(np.equal(shortfalls, 0)) >= 0.75


def test_late_parameters_need_only_the_late_periods_filtered(boom):
    """Whether capacity rests until constraints may bind or, as under `loose_check`, does not."""
    posterior, truth, _ = boom
    priors = Priors(PRIORS[PRIORS.variant == "all"])
    point = priors.point(np.array([VALUES[name] for name in priors.names]))
    for model in (BASELINE, replace(BASELINE, dormant=())):
        whole = replace(posterior, system=solved(model, VALUES).system, priors=priors)
        is_late = adaptive._find_late(whole, Mode(point, durations.encode(truth), np.eye(1)))
        assert np.compress(is_late, priors.names).tolist() == [
            x for x in priors.names if "capacity" in x
        ]


@pytest.mark.slow
def test_estimation_recovers_durations_and_multipliers(boom, tmp_path):
    posterior, truth, multipliers = boom
    start = np.array([1.1 * VALUES[name] ** 1.5 for name in posterior.priors.names]).clip(max=0.9)
    start[posterior.priors.names.index("omega")] = 1.8
    mode, chains = estimate(
        posterior, start, Effort(2, 2000, False, 1), Checkpoints(tmp_path, ""), ""
    )
    others = Checkpoints(tmp_path, "adaptive")
    others.save("mode", mode)
    _, learned = adaptive.estimate(posterior, start, Effort(2, 750, False, 1), others, "", 0, 0)
    for kept in ([x.kept(50) for x in chains], [adaptive.kept(x, 50) for x in learned]):
        likelihood, found, lengths = posterior.likelihood(), [], []
        for point, codes in zip(*map(np.concatenate, zip(*kept, strict=True)), strict=True):
            posterior.density(likelihood, point, codes)
            assert likelihood.violation() == 0
            found.append(likelihood.smooth(58)[1][:, -2:])
            lengths.append(durations.decode(codes, 2))
        assert np.median(found, axis=0) == pytest.approx(multipliers, abs=0.03 * multipliers.max())
        assert (np.median(lengths, axis=0) == truth).all()


@pytest.fixture(scope="module")
def toy():
    """One parameter and two durations, so that the posterior can be added up on a grid."""
    model = model_of(
        """
        u = 0.7 * u(-1) + size * e_u
        y = u - price + 0.3 * y(+1)
        pi = 0.2 * y + price + 0.9 * pi(+1)
        room = 1 - y
        """,
        constraints={"output": Constraint("price", "room")},
        observables={"y": "y", "pi": "pi"},
    )
    values = {"size": 0.6, "noise_y": 0.5, "noise_pi": 1.0}
    data = np.array([[0.2, -0.1], [-0.5, 0.3], [0.4, 0.6], [1.2, 2.5], [0.9, 1.1]])
    table = pd.DataFrame({"parameter": ["size"], "family": "gamma", "mean": 0.6, "sd": 0.3})
    return Posterior(solved(model, values).system, data, 3, values, Priors(table), DURATION_PRIOR)


@pytest.mark.slow
def test_draws_follow_the_posterior_with_inadmissible_points_cut_out(toy, tmp_path):
    likelihood, cells = toy.likelihood(), []
    for point in np.linspace(-3, 1.2, 60):
        for codes in np.ndindex(13, 13):
            density = (
                toy.density(likelihood, np.array([point]), codes) + DURATION_PRIOR[[*codes]].sum()
            )
            cells.append((np.exp(point), *codes, np.exp(density), likelihood.violation() == 0))
    cells = np.array(cells)
    exact = np.average(cells[:, :3], axis=0, weights=cells[:, 3] * cells[:, 4])
    uncut = np.average(cells[:, :3], axis=0, weights=cells[:, 3])
    _, chains = estimate(toy, np.ones(1), Effort(2, 12_000, True, 1), Checkpoints(tmp_path, ""), "")
    draws = np.vstack([np.hstack([np.exp(p), c]) for p, c in (x.kept(10_000) for x in chains)])
    assert (np.abs(draws.mean(axis=0) - exact) < 0.06 * draws.std(axis=0)).all()
    assert (np.abs(uncut - exact) > 0.1 * draws.std(axis=0)).any()

    job = toy, np.ones(1), Effort(2, 12_000, True, 1), Checkpoints(tmp_path, "adaptive"), ""
    _, chains = adaptive.estimate(*job, max_r_hat=1.05, min_effective=2000)
    draws = np.array([np.hstack([np.exp(p), c]) for p, c in map(adaptive.kept, chains)])
    assert len(chains[0].points) * adaptive.BLOCK < 12_000
    for column, mean in zip(np.moveaxis(draws, 2, 0), exact, strict=True):
        assert diagnose(column)[1] >= 2000
        assert column.mean() == pytest.approx(mean, abs=4 * column.std() / np.sqrt(2000))


@pytest.mark.slow
def test_an_adaptive_run_resumes_to_the_same_draws_and_stops_at_its_limit(toy, tmp_path):
    class Interrupted(Checkpoints):
        def save(self, name, state):
            super().save(name, state)
            if len(getattr(state, "points", [])) == 4:
                raise KeyboardInterrupt

    def run(checkpoints):
        return adaptive.estimate(toy, np.ones(1), Effort(2, 1500, True, 1), checkpoints, "", 0, 0)

    whole = run(Checkpoints(tmp_path / "whole", ""))[1]
    with pytest.raises(KeyboardInterrupt):
        run(Interrupted(tmp_path / "cut", ""))
    for first, second in zip(whole, run(Checkpoints(tmp_path / "cut", ""))[1], strict=True):
        assert len(first.points) == 6 and np.array_equal(first.points, second.points)


def test_an_interrupted_run_resumes_and_gives_the_same_draws(toy, tmp_path, capsys):
    class Interrupted(Checkpoints):
        def save(self, name, state):
            super().save(name, state)
            if len(getattr(state, "points", [])) == 3:
                raise KeyboardInterrupt

    effort, start = Effort(2, 2500, True, 1), np.ones(1)
    _, whole = estimate(toy, start, effort, Checkpoints(tmp_path / "whole", "a"), "Toy")
    with pytest.raises(KeyboardInterrupt):
        estimate(toy, start, effort, Interrupted(tmp_path / "cut", "a"), "Toy")
    capsys.readouterr()
    _, resumed = estimate(toy, start, effort, Checkpoints(tmp_path / "cut", "a"), "Toy")
    output = capsys.readouterr().err
    assert "mode" not in output and "Toy: chain 2 has 2,500 of 2,500 draws" in output
    for first, second in zip(whole, resumed, strict=True):
        assert np.array_equal(first.points, second.points)
        assert np.array_equal(first.durations, second.durations)

    _, other = estimate(toy, start, replace(effort, seed=2), Checkpoints(tmp_path / "cut", "b"), "")
    assert not np.array_equal(other[0].points, whole[0].points)
    assert len(list((tmp_path / "cut").iterdir())) == 1
