"""The sample's PRODCOM, customs, VAT and payroll records, by product and month.

They have recodings, new units, exports, carry-along trade, gaps, outliers and errors in prices
and in cost.
"""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from passthrough.sample import calvo, eurostat
from passthrough.sample.calvo import Calvo, Industries
from passthrough.sample.files import write_text, write_workbook
from passthrough.sample.truth import Truth

FIRST_YEAR = 2003
SCALE = 2e6  # Euros of sales in a quarter.
SAMPLE = Calvo(n_industries=49, n_firms=20)


@dataclass(frozen=True)
class Firms:
    """The simulated industries, as arrays of firms by quarters."""

    random: np.random.Generator
    economy: Industries
    industry: np.ndarray
    is_open: np.ndarray

    def level(self, logs: np.ndarray) -> np.ndarray:
        spread = np.broadcast_to(logs, self.economy.price.shape)
        return np.asarray(np.exp(spread).reshape(self.is_open.shape))

    def some(self, share: float, by_quarter: bool = False) -> np.ndarray:
        shape = self.is_open.shape if by_quarter else (len(self.industry), 1)
        return np.asarray(self.random.random(shape) < share)

    def rows(self, is_kept: np.ndarray, months: bool = False, **columns: object) -> pd.DataFrame:
        """A row for each firm and quarter that is kept, or for each of its months."""
        firm, quarter = (each.repeat(3 if months else 1) for each in np.nonzero(is_kept))
        month = 3 * quarter + (np.arange(len(firm)) % 3 if months else 0)
        ids = [f"SAMPLE-P{at}" for at in range(len(self.industry))]
        return pd.DataFrame(
            {
                "firm_id": pd.Categorical.from_codes(firm, ids),
                "month" if months else "quarter": _dates(month),
                **{
                    name: np.broadcast_to(np.asarray(each), is_kept.shape)[firm, quarter]
                    for name, each in columns.items()
                },
            }
        )


def write(folder: Path, random: np.random.Generator, model: Calvo = SAMPLE) -> list[Truth]:
    economy, codes = calvo.simulate(random, model), eurostat.industry_codes(model.n_industries)
    n_firms, quarters = model.n_industries * model.n_firms, np.arange(model.n_quarters)
    opens, closes = np.sort(random.integers(model.n_quarters, size=(2, n_firms, 1)), axis=0)
    is_open = (random.random((n_firms, 1)) < 0.9) | ((opens <= quarters) & (quarters <= closes))
    firms = Firms(random, economy, codes.repeat(model.n_firms)[:, None], is_open)
    records = folder / "prodcom"
    records.mkdir(parents=True)
    sales = _write_sales(records, firms)
    _write_accounts(records, firms, sales, model.cost_error_sd)
    _write_prices(folder, economy, codes, random)
    eurostat.write(records, codes, range(FIRST_YEAR, FIRST_YEAR + (model.n_quarters + 3) // 4))
    return [
        Truth("phillips", "baseline", "calvo_theta", model.theta, 0.03),
        Truth("phillips", "baseline", "complementarity_omega", model.omega, 0.05),
        Truth("phillips", "baseline", "nkpc_slope", model.slope, 0.02),
        Truth("phillips", "output_based", "cost_output_elasticity", calvo.SUPPLY_ELASTICITY, 0.15),
    ]


def _dates(months: np.ndarray) -> np.ndarray:
    return np.asarray((np.datetime64(f"{FIRST_YEAR}-01") + months).astype("datetime64[D]"))


def _write_sales(folder: Path, firms: Firms) -> np.ndarray:
    """Production and customs. Returns the firms' total sales."""
    random, economy, shape = firms.random, firms.economy, firms.is_open.shape
    year = FIRST_YEAR + np.arange(shape[1]) // 4
    price = firms.level(economy.price + economy.price_error)
    output = SCALE * firms.level(economy.output - economy.price_error)
    first_share = np.where(firms.some(0.7), 0.6, 1)
    exported = firms.some(0.5) * random.uniform(0.2, 0.4, shape)
    partner = np.char.add("X", firms.industry.astype(str))
    production, customs, sales = [], [], np.zeros(shape)
    for product, share in ((np.array(0), first_share), (1 + firms.some(0.5), 1 - first_share)):
        base_price = 5 + 20 * product
        quantity = share * output / base_price / 3
        abroad, home = quantity * exported, quantity * (1 - exported)
        export_price = base_price * price * random.lognormal(0, 0.05, shape)
        value = home * base_price * price + abroad * export_price
        sales += 3 * value
        is_made = firms.is_open & (share > 0)

        # Some firms turn to tonnes, and some to pieces, which cannot be converted.
        has_turned = np.arange(shape[1]) > random.integers(shape[1] * 30, size=(shape[0], 1))
        unit = has_turned * np.where(firms.some(0.5) | (exported > 0), 1, 2)
        slip = np.where(firms.some(0.001, by_quarter=True), 10, 1)
        made = firms.rows(
            is_made,
            months=True,
            pc8=eurostat.pc8(firms.industry, product, year),
            value_eur=value,
            quantity=quantity * slip * np.take([1, 1e-3, 2.5], unit),
            unit=unit,
        )
        made["unit"] = pd.Categorical.from_codes(made["unit"], ["kg", "t", "p/st"])
        made.loc[random.random(len(made)) < 0.02, "quantity"] = np.nan
        production.append(made)

        carried = (firms.some(0.1) & (exported > 0) & (product == 0)) * 0.1 * quantity
        import_price = base_price * firms.level(economy.import_price)
        cn8 = eurostat.cn8(firms.industry, product, year)
        flows = [
            ("export", is_made & (exported > 0), abroad + carried, export_price, ""),
            ("import", is_made & (carried > 0), carried, import_price, ""),
        ]
        if not product.ndim:  # Two wholesalers bring in each industry's competing goods.
            market = (price * output * (1 - exported) * firms.is_open).reshape(economy.price.shape)
            bought = firms.level(np.log(market.sum(axis=1, keepdims=True) / 6 + 1)) / import_price
            is_buyer = np.arange(shape[0])[:, None] % economy.price.shape[1] < 2
            odds = calvo.IMPORT_SHARE / (1 - calvo.IMPORT_SHARE)
            flows.append(("import", is_buyer & (bought > 0), odds * bought, import_price, "-W"))
        for flow, is_kept, amount, unit_value, suffix in flows:
            rows = firms.rows(
                is_kept,
                months=True,
                cn8=cn8,
                partner_country=partner,
                value_eur=amount * unit_value,
                quantity=amount,
            )
            ids = rows["firm_id"].cat.rename_categories(rows["firm_id"].cat.categories + suffix)
            customs.append(rows.assign(firm_id=ids, flow=flow, unit="kg"))
    for name, parts in (("production", production), ("customs", customs)):
        for number, part in enumerate(parts, 1):
            if len(part):
                part.to_parquet(folder / f"{name}_{number}.parquet", index=False)
    return sales


def _write_accounts(folder: Path, firms: Firms, sales: np.ndarray, error_sd: float) -> None:
    """VAT returns, payrolls, the capacity survey and firms' ages."""
    random, economy, shape = firms.random, firms.economy, sales.shape
    size = SCALE / np.where(firms.some(0.03), 0.6, 0.95)  # A few firms mostly trade.
    error = random.lognormal(0, error_sd, shape) * np.where(firms.some(0.0005, True), 4, 1)
    labor, materials = (
        size * error * firms.level(each + economy.input_price)
        for each in (economy.labor, economy.materials)
    )
    capital = size * firms.level(economy.capital)
    bought = np.diff(capital, append=capital[:, -1:]) + calvo.DEPRECIATION * capital
    amounts = {
        "turnover": sales * size / SCALE,
        "purchases": materials,
        "investment": bought * firms.level(economy.price_level),
    }
    files, is_monthly = firms.is_open & ~firms.some(0.001, True), firms.some(0.6)
    monthly = firms.rows(files & is_monthly, True, **{k: v / 3 for k, v in amounts.items()})
    quarterly = firms.rows(files & ~is_monthly, **amounts)
    quarterly["quarter"] = pd.Categorical(quarterly["quarter"].dt.to_period("Q")).rename_categories(
        str
    )
    survey = (
        80 + 20 * np.diff(np.log(sales), prepend=np.log(sales[:, :1])) + random.normal(0, 2, shape)
    )
    tables = {
        "vat_monthly": monthly.rename(columns={"month": "period"}),
        "vat_quarterly": quarterly.rename(columns={"quarter": "period"}),
        "social_security": firms.rows(firms.is_open, wage_bill=labor, employees=labor // 10_000),
        "capacity_survey": firms.rows(
            firms.is_open & firms.some(0.25) & firms.some(0.8, True),
            utilization_pct=survey.clip(30, 100).round(),
        ),
        "firms": firms.rows(
            np.ones((shape[0], 1), bool), founded_year=random.integers(1950, 2003, (shape[0], 1))
        ).drop(columns="quarter"),
    }
    for name, table in tables.items():
        table.to_parquet(folder / f"{name}.parquet", index=False)


def _write_prices(
    folder: Path, economy: Industries, codes: np.ndarray, random: np.random.Generator
) -> None:
    """Deflators, exchange rates, and the monetary and oil shocks."""
    industry, quarter = np.indices(economy.exchange_rate[:, 0].shape).reshape(2, -1)
    inputs, dates = np.exp(economy.input_price).ravel(), _dates(3 * quarter)
    deflators = {
        "industry": codes[industry],
        "quarter": dates,
        "labor": inputs,
        "materials": inputs,
    }
    pd.DataFrame(deflators | {"capital": np.exp(economy.price_level).ravel()[quarter]}).to_parquet(
        folder / "prodcom/deflators.parquet"
    )
    rates = {"date": dates, "rate": np.exp(economy.exchange_rate).ravel()}
    pd.DataFrame(rates | {"country": np.char.add("X", codes[industry].astype(str))}).to_parquet(
        folder / "prodcom/exchange_rates.parquet"
    )
    surprises = (economy.money_shock.ravel() / 3).repeat(3)
    months = pd.period_range(f"{FIRST_YEAR}-01", periods=len(surprises), freq="M")
    ecb = {"year": months.year, "month": months.month, "pc1_hf": surprises, "STOXX50_hf": 0}
    write_text(folder / "macro/ecb_shocks.csv", pd.DataFrame(ecb).to_csv(index=False))
    oil = pd.DataFrame(
        random.normal(size=(len(months), 2)),
        pd.Index(months.strftime("%YM%m"), name="Date"),
        ["Oil supply surprise series", "Oil supply news shock"],
    )
    write_workbook(folder / "macro/oil_shocks.xlsx", {"Monthly": oil.reset_index()})
