"""The adaptive sampler's steps, on targets whose moments are known."""

import numpy as np
import pytest

from passthrough.constraints.dsge import ridge
from passthrough.constraints.dsge.diagnostics import diagnose
from passthrough.constraints.dsge.mixture import Mixture
from passthrough.constraints.dsge.proposals import DurationProposal, ParameterProposal


def assert_mean(draws, truth, at_least):
    effective = diagnose(np.array([draws], float))[1]
    assert effective > at_least
    assert np.mean(draws) == pytest.approx(truth, abs=4 * np.std(draws) / np.sqrt(effective))


def bent(x):
    """Minus the log density. x[2] is minus the log of an exponential, and x[0] follows its square."""
    return x[2] + np.exp(-x[2]) + ((x[0] - 0.3 * x[2] ** 2) ** 2 + x[1] ** 2 + x[3] ** 2) / 2


def test_a_ridge_is_followed_and_steps_along_it_keep_the_target():
    mixture = ridge.approximate(bent, np.ones(4), np.eye(4))
    assert mixture.centers[0] == pytest.approx(0, abs=0.15)
    assert mixture.centers[:, 2].max() > 4
    assert mixture.centers[:, 0] == pytest.approx(0.3 * mixture.centers[:, 2] ** 2, abs=0.3)

    random, point, draws = np.random.default_rng(1), np.zeros(4), []
    for step in range(30_000):
        if step == 2000:
            mixture = mixture.refit(np.array(draws))
        proposed, ratio = mixture.step(point, random)
        if np.log(random.random()) < ratio + bent(point) - bent(proposed):
            point = proposed
        draws.append(point)
    x = np.array(draws[2000:]).T
    assert_mean(x[2], np.euler_gamma, 2000)
    assert_mean(x[0], 0.3 * (np.euler_gamma**2 + np.pi**2 / 6), 1000)
    assert_mean(x[1] ** 2, 1, 2000)
    assert_mean(x[2] > 3, 1 - np.exp(-np.exp(-3)), 1000)


def test_proposals_that_follow_the_other_block_keep_the_joint_target():
    """A duration d is binomial, and a parameter is normal about d. They are correlated by 0.83."""
    log_chances = np.log([np.prod([(12 - x) / (x + 1) / 3 for x in range(d)]) for d in range(13)])

    def density(point, lengths):
        return log_chances[lengths[0]] - (point[0] - lengths[0]) ** 2 / 2

    random, moved = np.random.default_rng(2), np.ones(1, bool)
    point, lengths, points, drawn = np.zeros(1), np.zeros(1, int), [], []
    wide = Mixture(np.ones(1), np.zeros((1, 1)), np.full((1, 1, 1), 9.0))
    parameter = ParameterProposal.given(moved, point, lengths, wide)
    duration = DurationProposal.fit(moved, point[None], lengths[None], np.zeros(13))
    for step in range(20_000):
        if step == 2000:
            parameter = parameter.refit(np.array(points), np.array(drawn))
            duration = DurationProposal.fit(moved, np.array(points), np.array(drawn), np.zeros(13))
            assert parameter.regression.slopes[0, 0] > 0.5
        proposed, ratio = parameter.step(point, lengths, random)
        if np.log(random.random()) < ratio + density(proposed, lengths) - density(point, lengths):
            point = proposed
        proposed, [ratio] = duration.step(point, lengths, random)
        if np.log(random.random()) < ratio + density(point, proposed) - density(point, lengths):
            lengths = proposed
        points.append(point)
        drawn.append(lengths)
    x, d = np.ravel(points[2000:]), np.ravel(drawn[2000:])
    assert_mean(d, 3, 1000)
    assert_mean((d - 3) ** 2, 12 * 0.25 * 0.75, 1000)
    assert_mean(d == 0, 0.75**12, 1000)
    assert_mean((x - d) ** 2, 1, 1000)
