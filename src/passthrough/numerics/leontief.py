"""Leontief systems, in BEA's orientation: inputs down the rows, outputs across the columns."""

from collections.abc import Callable

import numpy as np
import pandas as pd
from scipy.linalg import lapack
from scipy.sparse.linalg import LinearOperator, gmres

from passthrough.errors import ConvergenceError, SingularSystemError
from passthrough.numerics.matrices import aligned, labels, to_cells, to_matrix

# Beyond this condition number a solution has fewer than six good digits.
MAX_CONDITION = 1e10
# With about this many rows for each column of Y, iterating is as quick as factoring.
_ROWS_FOR_A_COLUMN = 600


def commodity_requirements(direct: pd.DataFrame, market_shares: pd.DataFrame) -> pd.DataFrame:
    """A = B D: the input of each commodity in a dollar of each commodity.

    Args:
        direct: B, commodities by industries: inputs for each dollar of an industry's output.
        market_shares: D, industries by commodities: who makes each commodity.

    Each industry is taken to make all of its products with one technology.
    """
    return direct @ aligned(market_shares, direct.columns, direct.index)


def factor(
    matrix: np.ndarray, codes: pd.Index, are_prices: bool = False
) -> Callable[[np.ndarray], np.ndarray]:
    """The function that gives X = (I - A)^-1 Y for any Y. `codes` label A's rows and columns.

    If the unknowns `are_prices`, it gives X = (I - A')^-1 Y instead.

    Raises:
        SingularSystemError: I - A is singular, or the economy is not productive, so that some
            group of commodities needs at least as much of itself as it makes.
    """
    system = np.negative(matrix, dtype=float, order="F")
    system[np.diag_indices(len(codes))] += 1
    # Measured against I rather than I - A, which is tiny when nearly every column is singular.
    size = max(lapack.dlange("1", system), 1.0)
    factors, pivots, _ = lapack.dgetrf(system, overwrite_a=True)
    inverse_condition, _ = lapack.dgecon(factors, size)
    if not inverse_condition > 1 / MAX_CONDITION:
        raise _failure("is singular", matrix, codes, near=1.0)
    # A column sum of the inverse is the output set off by a dollar of demand: it must be positive.
    multipliers, _ = lapack.dgetrs(factors, pivots, np.ones(len(codes)), trans=1)
    if multipliers.min() <= 0:
        raise _failure("is not productive", matrix, codes, near=float(np.abs(matrix).sum()))
    return lambda given: lapack.dgetrs(factors, pivots, given, trans=int(are_prices))[0]


def solve_once(
    matrix: np.ndarray, codes: pd.Index, given: np.ndarray, are_prices: bool = False
) -> np.ndarray:
    """What `factor` gives for one Y, of a system that is known to be productive.

    Factoring takes N^3 steps, and iterating about 30 N^2 for each column. So a large system with
    few columns is solved by GMRES.
    """
    columns = given.reshape(len(codes), given.size // len(codes))
    if len(codes) < _ROWS_FOR_A_COLUMN * max(columns.shape[1], 1):
        return factor(matrix, codes, are_prices)(given) if given.size else given
    links, found = matrix.T if are_prices else matrix, np.zeros(columns.shape)
    system = LinearOperator(links.shape, lambda x: x - links @ x, dtype=float)
    for at, column in enumerate(columns.T):
        found[:, at], failure = gmres(system, column, rtol=1e-12, restart=100, maxiter=10)
        if failure:
            raise ConvergenceError("The prices of the input-output system did not settle.")
    return found.reshape(given.shape)


def solve(requirements: pd.DataFrame, demand: pd.DataFrame) -> pd.DataFrame:
    """The output (N by K) that meets each column of final demand (N by K)."""
    codes = requirements.index
    solver = factor(aligned(requirements, codes, codes).to_numpy(), codes)
    output = solver(aligned(demand, codes, demand.columns).to_numpy())
    return pd.DataFrame(output, index=codes, columns=demand.columns)


def inverse(requirements: pd.DataFrame) -> pd.DataFrame:
    """(I - A)^-1, for when its cells are themselves the result. To multiply by it, `solve`."""
    codes = requirements.index
    return solve(requirements, pd.DataFrame(np.eye(len(codes)), index=codes, columns=codes))


def total_requirements(
    commodities: pd.DataFrame,
    industries: pd.DataFrame,
    direct_requirements: pd.DataFrame,
    market_shares: pd.DataFrame,
) -> pd.DataFrame:
    """(I - (B + B*) D)^-1 and (I - B D)^-1 as a long table. Arguments as in `network`.

    As in BEA's published tables, there is no adjustment for scrap.
    """
    domestic, imported, shares = network(
        commodities, industries, direct_requirements, market_shares
    )
    return to_cells(
        "input_commodity",
        "output_commodity",
        total=inverse(commodity_requirements(domestic + imported, shares)),
        domestic=inverse(commodity_requirements(domestic, shares)),
    )


def network(
    commodities: pd.DataFrame,
    industries: pd.DataFrame,
    direct_requirements: pd.DataFrame,
    market_shares: pd.DataFrame,
) -> tuple[pd.DataFrame, pd.DataFrame, pd.DataFrame]:
    """B, B* and D from long tables.

    Args:
        commodities: commodity_code.
        industries: industry_code.
        direct_requirements: commodity_code, industry_code, domestic, imported.
        market_shares: industry_code, commodity_code, market_share.
    """
    inputs, makers = labels(commodities, "commodity_code"), labels(industries, "industry_code")
    return (
        to_matrix(direct_requirements, "domestic", inputs, makers),
        to_matrix(direct_requirements, "imported", inputs, makers),
        to_matrix(market_shares, "market_share", makers, inputs),
    )


def _failure(cause: str, matrix: np.ndarray, codes: pd.Index, near: float) -> SingularSystemError:
    """Name the commodities of the loop: those that carry the eigenvector of the root at fault."""
    roots, vectors = np.linalg.eig(matrix)
    weights = np.abs(vectors[:, np.abs(roots - near).argmin()])
    culprits = [
        str(codes[at]) for at in np.argsort(-weights)[:5] if weights[at] > weights.max() / 4
    ]
    return SingularSystemError(
        f"The input-output system {cause}: making {', '.join(culprits)} uses up at least as much "
        "as is made. Check these codes' columns in the Use and Make tables."
    )
