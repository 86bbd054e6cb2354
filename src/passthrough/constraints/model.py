"""The log-linear model of Tables A2 and A3, in percent. Sector 1 is goods and 2 is services.

A price that starts with r is relative to consumer prices. H is home, CF imported for consumers
and MF imported as inputs. Of two digits, the first is the supplier and the second the buyer.
"""

from passthrough.constraints.dsge.equations import Constraint, Model

SECTORS = (1, 2)


def total(term: str) -> str:
    """The sum over sectors, which `term` calls {s}."""
    return "(" + " + ".join(term.format(s=s) for s in SECTORS) + ")"


def phillips_curve(price: str, cost: str, markup: str = "0") -> str:
    pressure = f"(epsilon - 1) / phi * ({cost} - rp{price}) + {markup}"
    return f"pi{price} = {pressure} + beta * pi{price}(+1)"


def autoregression(name: str, scale: int = 1) -> str:
    return f"{name} = ar_{name} * {name}(-1) + {scale} * sd_{name} * e_{name}"


def growth(name: str, level: str, inflation: str = "0") -> dict[str, str]:
    return {
        f"{name}, level": f"{name}_level = {level}",
        f"{name}, growth": f"{name} = {name}_level - {name}_level(-1) + {inflation}",
    }


def _sector(s: int) -> dict[str, str]:
    equations = {
        "demand": f"c{s} = zeta{s} - vartheta * rp{s} + c",
        "demand at home": f"cH{s} = c{s} - iota * (rpH{s} - rp{s})",
        "demand for imports": f"cF{s} = c{s} - iota * (rpCF{s} - rp{s})",
        "consumer price": f"rp{s} = hC{s} * rpH{s} + (1 - hC{s}) * rpCF{s}",
        "consumer inflation": f"pi{s} = hC{s} * piH{s} + (1 - hC{s}) * piCF{s}",
        "labor demand": f"rw + l{s} = rmc{s} + y{s}",
        "input demand": f"rpM{s} + m{s} = rmc{s} + y{s}",
        "marginal cost": f"rmc{s} = -z{s} + (1 - alpha{s}) * rw + alpha{s} * rpM{s}",
        "input price": f"rpM{s} = sM1{s} * rpM1{s} + sM2{s} * rpM2{s}",
        "price of consumer imports": phillips_curve(f"CF{s}", "foreign_cost + q"),
        "exports": f"x{s} = -sigma * (rpH{s} - q)",
        "market clearing": f"y{s} = dC{s} * cH{s} + dM{s}1 * mH{s}1 + dM{s}2 * mH{s}2"
        f" + dX{s} * x{s}",
        "value added": f"va{s} = (y{s} - alpha{s} * m{s}) / (1 - alpha{s})",
        "profit per unit": f"profit{s} = epsilon * rpH{s} - (epsilon - 1) * rmc{s}",
        "productivity": autoregression(f"z{s}"),
    }
    for price in (f"H{s}", f"CF{s}", f"MF{s}"):
        equations[f"inflation of {price}"] = f"pi{price} = rp{price} - rp{price}(-1) + pi"
    for j in SECTORS:
        flow = f"{j}{s}"
        equations |= {
            f"inputs from {j}": f"m{flow} = m{s} - kappa * (rpM{flow} - rpM{s})",
            f"home inputs from {j}": f"mH{flow} = m{flow} - eta * (rpH{j} - rpM{flow})",
            f"imported inputs from {j}": f"mF{flow} = m{flow} - eta * (rpMF{j} - rpM{flow})",
            f"price from {j}": f"rpM{flow} = hM{flow} * rpH{j} + (1 - hM{flow}) * rpMF{j}",
        }
    return {f"sector {s}: {name}": text for name, text in equations.items()}


_ECONOMY = {
    "labor supply": "rw - rho * c = psi * l",
    "Euler equation": "0 = Theta(+1) - Theta - rho * (c(+1) - c) + i - pi(+1)",
    "risk sharing": "Theta - rho * c + q = 0",
    "tastes": "0 = " + total("sC{s} * zeta{s}"),
    "price level": "0 = " + total("sC{s} * (rp{s} + zeta{s} / (1 - vartheta))"),
    "labor market": "l = " + total("wL{s} * l{s}"),
    "measured inflation": "inflation = " + total("sC{s} * pi{s}"),
    "output": "y = " + total("wY{s} * y{s}"),
    "Taylor rule": "i = rho_i * i(-1) + (1 - rho_i) * (omega * inflation + rho_y * y) + Psi",
    "price of goods": phillips_curve("H1", "rmc1", "domestic_markup"),
    "price of services": phillips_curve("H2", "rmc2"),
    "price of imported goods inputs": phillips_curve("MF1", "foreign_cost + q", "foreign_markup"),
    "price of imported service inputs": phillips_curve("MF2", "foreign_cost + q"),
    "imported goods inputs": "yM1 = fM11 * mF11 + fM12 * mF12",
    "domestic capacity": "domestic_slack = spare_domestic + capacity - y1",
    "foreign capacity": "foreign_slack = spare_foreign + foreign_capacity - yM1",
}
_SHOCKS = {
    "monetary policy": "Psi = sd_Psi * e_Psi",
    **{name: autoregression(name) for name in ("zeta1", "Theta", "foreign_cost")},
    # Table A6 gives these two standard deviations as fractions.
    **{f"shock to {name}": autoregression(name, 100) for name in ("capacity", "foreign_capacity")},
}
_MEASUREMENT = {
    **growth("goods_spending", "rp1 + c1", "pi"),
    **growth("services_spending", "rp2 + c2", "pi"),
    **growth(
        "nominal_gdp",
        total("wY{s} * (rpH{s} + y{s} - alpha{s} * (rpM{s} + m{s}))")
        + " / "
        + total("wY{s} * (1 - alpha{s})"),
        "pi",
    ),
    **growth("industrial_production", "y1"),
    **growth("goods_productivity", "va1 - l1"),
    **growth("aggregate_productivity", total("wL{s} * (va{s} - l{s})")),
    **growth("imported_consumer_spending", "rpCF1 + cF1", "pi"),
    **growth("imported_input_spending", "rpMF1 + yM1", "pi"),
}

BASELINE = Model(
    _sector(1) | _sector(2) | _ECONOMY | _SHOCKS | _MEASUREMENT,
    # Each multiplier is scaled as the markup shock that it amounts to.
    {name: Constraint(f"{name}_markup", f"{name}_slack") for name in ("domestic", "foreign")},
    {
        **{name: name for key in _MEASUREMENT if (name := key.removesuffix(", growth")) != key},
        "goods_inflation": "pi1",
        "services_inflation": "pi2",
        "imported_consumer_inflation": "piCF1",
        "imported_input_inflation": "piMF1",
        "policy_rate": "i",
    },
    dormant=("e_capacity", "e_foreign_capacity"),
)
