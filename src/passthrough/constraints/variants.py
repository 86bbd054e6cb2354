"""The extensions of section 5 and appendices A.8 to C, as changes to the baseline's equations."""

from dataclasses import replace

from passthrough.constraints.dsge.equations import Constraint
from passthrough.constraints.model import BASELINE, autoregression, phillips_curve

# The steady state is our own: income is one a quarter, and taxes pay the interest and transfers.
_TRANSFERS = "(tax_rate - (1 / beta - 1) * debt)"
_SPENT = f"((1 - tax_rate) * hand_to_mouth + {_TRANSFERS})"
FISCAL = BASELINE.extend(
    {
        "labor supply": "rw - rho * c_euler = psi * l_euler",
        "Euler equation": "0 = Theta(+1) - Theta - rho * (c_euler(+1) - c_euler) + i - pi(+1)",
        "risk sharing": "Theta - rho * c_euler + q = 0",
        "hand-to-mouth labor supply": "rw - rho * c_hand = psi * l_hand",
        "hand-to-mouth budget": f"{_SPENT} * c_hand"
        f" = (1 - tax_rate) * hand_to_mouth * (rw + l_hand) + {_TRANSFERS} * rt",
        "total labor": "l = hand_to_mouth * l_hand + (1 - hand_to_mouth) * l_euler",
        "total consumption": f"c = {_SPENT} * c_hand + (1 - {_SPENT}) * c_euler",
        "government budget": "rb = (i(-1) - pi + rb(-1)) / beta"
        f" + ({_TRANSFERS} * rt - tax_rate * (rw + l)) / debt",
        "fiscal rule": "rt = ar_transfers * rt(-1) - debt_response * rb"
        " + sd_transfers * e_transfers",
        "outlays": "outlays = rt - nominal_gdp_level",
    },
    observables={"outlays_to_gdp": "outlays"},
)

LABOR = BASELINE.extend(
    {
        "labor supply": "piW = wage_slope * (mrs - rw) + labor_markup + beta * piW(+1)",
        "marginal rate of substitution": "mrs = disutility + psi * l - rho * c",
        "wage inflation": "piW = real_wage_growth + pi",
        "real wage growth": "real_wage_growth = rw - rw(-1)",
        "measured real wage": "measured_wage_growth = piW - inflation",
        "labor capacity": "labor_slack = spare_labor + sd_labor_capacity * e_labor_capacity - l",
        "disutility": autoregression("disutility"),
    },
    {"labor": Constraint("labor_markup", "labor_slack")},
    {"hours": "l", "real_wage_growth": "measured_wage_growth"},
)

MARKUP_SHOCKS = BASELINE.extend(
    {
        "price of goods": phillips_curve("H1", "rmc1", "domestic_markup + cost_push"),
        "price of imported goods inputs": phillips_curve(
            "MF1", "foreign_cost + q", "foreign_markup + foreign_cost_push"
        ),
        **{name: autoregression(name) for name in ("cost_push", "foreign_cost_push")},
    }
)

# Those that are the baseline change only its data or its priors.
VARIANTS = {
    "baseline": BASELINE,
    "paper_sample": BASELINE,
    "loose_check": replace(BASELINE, dormant=(), projection=1),
    "placebo": BASELINE,
    "placebo_slack_prior": BASELINE,
    "no_energy": BASELINE,
    "estimated_capacity": BASELINE,
    "markup_shocks": MARKUP_SHOCKS,
    "fiscal": FISCAL,
    "labor": LABOR,
}
