-- One row per period, sample, number of classes and firm, with its class. Numbers other than
-- labor_classes are tried on the connected set alone.
select
    period,
    sample,
    n_classes,
    firm_number,
    firm_class
from {{ ref('est_firm_classes') }}
inner join {{ ref('int_labor_firm_ids_numbered') }} using (firm_id)
inner join {{ ref('int_labor_firms_sampled') }} using (period, firm_number)
where sample = 'connected' or n_classes = {{ var('labor_classes') }}
