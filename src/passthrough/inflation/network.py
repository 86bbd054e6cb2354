"""Domar weights, equation 26."""

import pandas as pd

from passthrough.numerics import leontief
from passthrough.numerics.matrices import labels, to_matrix


def domar_weights(industries: pd.DataFrame, links: pd.DataFrame) -> pd.DataFrame:
    """variant, industry_code and kappa = (I - D A)^-T w.

    Args:
        industries: variant, industry_code, pce_weight (w) and materials_weight (D).
        links: supplier_code, buyer_code and input_share (A), the supplier's part of the buyer's
            materials.
    """
    codes = labels(industries, "industry_code")
    shares = to_matrix(
        links, "input_share", codes.rename("supplier_code"), codes.rename("buyer_code")
    )
    parts = []
    for variant, rows in industries.set_index("industry_code").groupby("variant"):
        kappa = leontief.solve(shares * rows["materials_weight"][codes], rows[["pce_weight"]])
        parts.append(
            pd.DataFrame(
                {
                    "variant": variant,
                    "industry_code": codes,
                    "kappa": kappa["pce_weight"].to_numpy(),
                }
            )
        )
    return pd.concat(parts)
