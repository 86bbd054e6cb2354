"""One row per period, number of classes and firm, with its class from k-means."""

from functools import partial

from passthrough.labor.twoway.tables import firm_classes
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    counts, seed = dbt.config.meta_get("counts"), dbt.config.meta_get("seed")
    return for_each(
        session,
        partial(firm_classes, counts=[int(n) for n in str(counts).split()], seed=int(seed)),
        by="period varchar",
        returns="firm_id varchar, n_classes integer, firm_class integer, failure varchar",
        firms=dbt.ref("int_labor_firms_profiled"),
    )
