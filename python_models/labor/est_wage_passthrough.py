"""One row per group of stayers, level and method, with pass-through and its bootstrap error."""

from functools import partial

from passthrough.labor.monopsony.bootstrap import Bootstrap
from passthrough.labor.monopsony.slopes import slope_table
from passthrough.labor.result_columns import SLOPES
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    bootstrap = Bootstrap(int(dbt.config.meta_get("draws")), int(dbt.config.meta_get("seed")))
    return for_each(
        session,
        partial(slope_table, bootstrap=bootstrap),
        by="dimension varchar, subgroup varchar, level varchar, method varchar",
        returns=SLOPES,
        markets=dbt.ref("int_stayer_moments_summed"),
    )
