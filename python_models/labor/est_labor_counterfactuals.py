"""One row per period and scenario of the equilibrium."""

from passthrough.labor.monopsony.economy_tables import counterfactuals
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        counterfactuals,
        by="period varchar",
        returns="""
            scenario varchar, welfare_change_pct double, output_change_pct double,
            workers_moved_pct double, output_usd double, earnings_usd double,
            worker_rent_firm_usd double, firm_rent_firm_usd double, worker_rent_market_usd double,
            firm_rent_market_usd double, var_worker double, var_firm double,
            cov_worker_firm double, var_interaction double, failure varchar
        """,
        firms=dbt.ref("int_labor_firms_parameterized"),
        mix=dbt.ref("int_labor_staffs_mixed"),
    )
