-- One row: the last quarter of the baseline, and that of the variants, which keep the paper's
-- sample. With `latest`, the baseline ends when the first of the required observables does.
{% set is_latest = var('constraints_last_quarter') == 'latest' %}

with

series as (select * from {{ ref('int_constraint_series_measured') }}),

ends as (
    select max(t) as t
    from series
    where value is not null and observable in {{ required_observables() }}
    group by observable
),

latest as (select coalesce(min(t), (select max(series.t) from series)) as t from ends)

select
    {{ 't' if is_latest else quarter_of('constraints_last_quarter') }} as last_t,
    if({{ is_latest }}, least(last_t, {{ paper_last_quarter() }}), last_t) as paper_last_t
from latest
