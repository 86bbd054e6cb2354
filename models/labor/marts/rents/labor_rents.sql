-- One row per broad market, `pooled` or `all`, and parameter, if disclosure control releases both
-- its stayers and its accounts.
{% set weight = weight_column(ref('int_labor_staffs_counted'), counts_workers=true) %}

with

estimates as (select * from {{ ref('est_labor_rents') }}),

groups as (
    select
        unnest(if(dimension = 'all', ['all', 'pooled'], [subgroup])) as broad_market,
        dimension,
        subgroup,
        n_obs,
        n_firms
    from {{ ref('int_stayer_groups_counted') }}
    where dimension in ('all', 'broad_market')
)

select
    broad_market,
    parameter,
    {{ estimate_on_firms() }},
    n_draws,
    -- The library names the broad markets, of which some may be withheld.
    if(
        broad_market = 'all' and out_of_range is not null,
        'a broad market is out of range',
        out_of_range
    ) as out_of_range
from estimates
inner join groups using (broad_market)
where
    {{ is_released('est_labor_disclosure', 'stayers', ['dimension', 'subgroup']) }}
    and {{ is_released('est_labor_disclosure', 'rents', ['broad_market']) }}
    and {{ is_released(
        'est_labor_disclosure', 'rents weights', ['broad_market']
    ) if weight else 'true' }}
order by broad_market, parameter
