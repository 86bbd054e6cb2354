"""Whether chains have converged (Gelman and others, Bayesian Data Analysis, chapter 11)."""

import numpy as np


def diagnose(chains: np.ndarray) -> tuple[float, float]:
    """Split R-hat and the effective sample size, from chains by draws. NaN if nothing varies."""
    length = chains.shape[1] // 2
    halves = chains[:, : 2 * length].reshape(-1, length).astype(float)
    within = halves.var(axis=1, ddof=1).mean()
    total = within * (length - 1) / length + halves.mean(axis=1).var(ddof=1)
    if not total > 0:
        return np.nan, np.nan
    spectrum = np.abs(np.fft.rfft(halves - halves.mean(axis=1, keepdims=True), 2 * length)) ** 2
    covariances = np.fft.irfft(spectrum)[:, :length].mean(axis=0) / length
    correlations = 1 - (within - covariances) / total
    # Geyer's rule: sums of pairs of lags, for as long as they are positive, and never rising.
    pairs = correlations[: length // 2 * 2].reshape(-1, 2).sum(axis=1)
    time = 2 * np.minimum.accumulate(pairs).clip(min=0).sum() - 1
    return float(np.sqrt(total / max(within, 1e-12))), float(halves.size / max(time, 1))
