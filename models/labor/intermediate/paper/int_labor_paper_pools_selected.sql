-- One row per pool of the first period's connected set, with its firm's class and pay net of
-- shocks. Controls are taken out before any effect is fitted, as in the paper, whatever
-- labor_control_fit is. Only labor_replication rests on it.
{{ config(materialized='plain_view') }}

{% set weight = weight_column(ref('int_labor_adjusted_pools_summed')) %}

select
    {{ pool_columns(weight, with_shocks=true, fit='_paper') }},
    pools.first_year,
    classes.sample,
    classes.firm_class
from {{ ref('int_labor_adjusted_pools_summed') }} as pools
inner join {{ ref('int_labor_firms_classed') }} as classes
    on pools.period = classes.period and pools.firm_number = classes.firm_number
where
    classes.sample = 'connected' and classes.n_classes = {{ var('labor_classes') }}
    and pools.mean_pay_paper is not null
