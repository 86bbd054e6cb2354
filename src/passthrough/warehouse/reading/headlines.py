"""The few estimates that stand for each subject."""

from passthrough.sql import literal

_HEADLINES = [
    ("tariffs", "baseline", "import_content_total_pct", "percent of consumer spending is imports"),
    (
        "tariffs",
        "all_goods_10_constant_dollar",
        "tariff_total_pp",
        "points on prices from 10% on all goods",
    ),
    (
        "tariffs",
        "us_policy_constant_dollar",
        "tariff_total_pp",
        "points on prices from US statutory rates, which are model-compiled",
    ),
    (
        "tariffs",
        "collected_constant_dollar",
        "tariff_total_pp",
        "points on prices from the latest month's collected duties",
    ),
    ("inflation", "propagated_2021", "margins_pp", "points of inflation in 2021 were margins"),
    (
        "inflation",
        "baseline",
        "labor_materials_elasticity",
        "elasticity between labor and materials",
    ),
    ("labor", "baseline", "firm_passthrough", "pass-through of a firm's shock to wages"),
    ("labor", "baseline", "market_passthrough", "pass-through of a market's shock"),
    ("phillips", "baseline", "nkpc_slope", "slope of the cost-based Phillips curve"),
    ("phillips", "baseline", "calvo_theta", "chance that a price stays for a quarter"),
    (
        "constraints",
        "baseline",
        "constraint_inflation_2021_22_pp",
        "points of inflation a year in 2021-22",
    ),
    (
        "wall",
        "saturated_2022",
        "wall_contribution_pp",
        "points on prices by 2022, in our reconstruction",
    ),
]

_ROWS = ", ".join(f"({at}, {', '.join(map(literal, row))})" for at, row in enumerate(_HEADLINES))
QUERY = f"""
    select subject, estimate, ci_low, ci_high, headline
    from (values {_ROWS}) as chosen (place, subject, specification, parameter, headline)
    join marts.estimates using (subject, specification, parameter)
    order by place
"""
