"""Columns of results that several Python models share, as `for_each` declares them."""

SLOPES = """
    estimate double, std_error double, ci_low double, ci_high double, n_draws integer,
    failure varchar
"""
INTERACTIONS = (
    "firm_class integer, psi double, theta double, theta_std_error double, failure varchar"
)
