-- One row per period whose equilibrium has enough firms to be published, with its size.
{{ config(materialized='plain_view') }}

{% set weight = weight_column(ref('int_labor_firms_parameterized')) or 'n_years' %}

select
    period,
    count(*) as n_firms,
    sum(n_years)::bigint as n_obs,
    bool_and(has_interactions) as has_interactions,
    100 * sum(if(is_pooled, {{ weight }}, 0)) / sum({{ weight }}) as pooled_pct
from {{ ref('int_labor_firms_parameterized') }}
group by period
having {{ has_enough_firms('count(*)') }}
