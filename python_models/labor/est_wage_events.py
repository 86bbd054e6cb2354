"""One row per level, outcome and event time of the stayers' event study."""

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
        by="level varchar, outcome varchar, event_time integer",
        returns=SLOPES,
        markets=dbt.ref("int_stayer_events_summed"),
    )
