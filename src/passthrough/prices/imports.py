"""How import prices reach consumer prices: Barbiero and Stein (2025), equation (B.1)."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from passthrough.numerics import leontief
from passthrough.numerics.matrices import aligned, aligned_vector, labels, to_cells, to_matrix
from passthrough.prices.economy import Economy
from passthrough.prices.effects import long_run
from passthrough.prices.shock import Change


class Sensitivities(NamedTuple):
    """Elasticities of retail prices (columns) to the import prices of commodities (rows)."""

    direct: pd.DataFrame
    indirect: pd.DataFrame


def sensitivities(
    domestic: pd.DataFrame,
    imported: pd.DataFrame,
    market_shares: pd.DataFrame,
    import_shares: pd.Series,
    bridge: pd.DataFrame,
    producer_markups: pd.Series | None = None,
    retail_markups: pd.Series | None = None,
    own_import_shares: pd.DataFrame | None = None,
) -> Sensitivities:
    """The long run of a rise of one in each import price, which comes to

        direct = w R M_E,    indirect = B* M D (I - B M D)^-1 (I - w) R M_E

    The effects are first order and in partial equilibrium: wages, productivity and quantities
    stay as they are. Without markups, profits stay constant in dollars, and the results are also
    the shares of imports in spending; with them, profits stay a constant percentage of cost.

    Args:
        domestic: B, N commodities by I industries.
        imported: B*, N by I.
        market_shares: D, I by N.
        import_shares: The diagonal of w: imports' share of consumers' purchases of a commodity.
        bridge: R, N by E categories: producers' value for each dollar that consumers pay.
        producer_markups: The diagonal of M: output over variable cost, by industry.
        retail_markups: The diagonal of M_E: sales over variable cost, by category.
        own_import_shares: N by E. Where it is not NaN, it replaces w for that cell of R.
    """
    commodities, industries, categories = domestic.index, domestic.columns, bridge.columns
    bridge = aligned(bridge, commodities, categories)
    abroad = bridge.mul(aligned_vector(import_shares, commodities), axis="index")
    if own_import_shares is not None:
        abroad = (bridge * own_import_shares.reindex_like(bridge)).fillna(abroad)
    economy = Economy(
        commodities,
        industries,
        categories,
        domestic.to_numpy(),
        aligned(imported, commodities, industries).to_numpy(),
        aligned(market_shares, industries, commodities).to_numpy(),
        at_home=(bridge - abroad).to_numpy(),
        abroad=abroad.to_numpy(),
    ).marked_up(_or_one(producer_markups, industries), _or_one(retail_markups, categories))
    effects = long_run(economy, [Change("imports", unit) for unit in np.eye(len(commodities))])
    return Sensitivities(*(pd.DataFrame(x.T, commodities, categories) for x in effects[:2]))


def _or_one(markups: pd.Series | None, codes: pd.Index) -> np.ndarray | float:
    return 1.0 if markups is None else np.asarray(aligned_vector(markups, codes))


def sensitivity_cells(
    categories: pd.DataFrame,
    commodities: pd.DataFrame,
    industries: pd.DataFrame,
    direct_requirements: pd.DataFrame,
    market_shares: pd.DataFrame,
    bridge: pd.DataFrame,
) -> pd.DataFrame:
    """The cells of `sensitivities` that are not zero, under both assumptions, from long tables.

    Args:
        categories: pce_line, retail_markup.
        commodities: commodity_code, import_share.
        industries: industry_code, producer_markup.
        direct_requirements, market_shares: As in `leontief.network`.
        bridge: commodity_code, pce_line, producers_share, and optionally own_import_share.
    """
    matrices = leontief.network(commodities, industries, direct_requirements, market_shares)
    import_shares = commodities.set_index("commodity_code")["import_share"]
    shares = to_matrix(bridge, "producers_share", matrices[0].index, labels(categories, "pce_line"))
    own = None
    if "own_import_share" in bridge and len(cells := bridge.dropna(subset="own_import_share")):
        own = cells.pivot(index="commodity_code", columns="pce_line", values="own_import_share")
    assumptions = {
        "constant_dollar": (None, None),
        "constant_percent": (
            industries.set_index("industry_code")["producer_markup"],
            categories.set_index("pce_line")["retail_markup"],
        ),
    }
    parts = []
    for markup, markups in assumptions.items():
        effects = sensitivities(*matrices, import_shares, shares, *markups, own)
        cells = to_cells("commodity_code", "pce_line", **effects._asdict())
        parts.append(cells[(cells.direct != 0) | (cells.indirect != 0)].assign(markup=markup))
    return pd.concat(parts)
