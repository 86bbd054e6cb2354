-- One row per period, number of classes and firm, with its class.
select
    period,
    n_classes,
    firm_id,
    firm_class
from {{ ref('est_firm_classes') }}
where failure is null
