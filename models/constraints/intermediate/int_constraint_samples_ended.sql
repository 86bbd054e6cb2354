{% set is_latest = var('constraints_last_quarter') == 'latest' %}

with

ends as (
    select max(t) as t
    from {{ ref('int_constraint_series_measured') }}
    where value is not null and observable in {{ required_observables() }}
    group by observable
),

latest as (select coalesce(min(t), 4 * 9999) as t from ends)

select
    {{ 't' if is_latest else quarter_of('constraints_last_quarter') }} as last_t,
    if({{ is_latest }}, least(last_t, 4 * 2023 + 3), last_t) as paper_last_t
from latest
