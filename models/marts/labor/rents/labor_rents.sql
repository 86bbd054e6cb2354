with

estimates as (select * from {{ ref('est_labor_rents') }}),

groups as (
    select
        unnest(if(dimension = 'all', ['all', 'pooled'], [subgroup])) as broad_market,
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
    out_of_range
from estimates
inner join groups using (broad_market)
where {{ has_enough_firms('n_firms') }}
order by broad_market, parameter
