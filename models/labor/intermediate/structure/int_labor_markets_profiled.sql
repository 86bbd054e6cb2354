-- One row per period and market of the equilibrium, with the shares of its pay at or below 20
-- quantiles.
{% set weight = weight_column(ref('int_labor_firms_placed')) or 'n_years' %}

with

firms as (select * from {{ ref('int_labor_firms_placed') }}),

profiles as (select * from {{ ref('int_labor_firms_profiled') }}),

points as (
    select
        firms.period,
        firms.market,
        points.k,
        sum(firms.{{ weight }})::double as weight,
        sum(firms.{{ weight }} * profiles.shares[points.k]) / sum(firms.{{ weight }}) as share
    from firms
    inner join profiles using (period, firm_id)
    cross join range(1, 21) as points (k)
    group by all
)

select
    period,
    market,
    max(weight) as weight,
    list(share order by k) as shares
from points
group by all
