-- One row per scenario, markup and income decile. The latest duties are the scenario `collected`.
with

collected as (
    select * from {{ ref('collected_by_category') }}
    qualify month = max(month) over ()
),

categories as (
    select * from {{ ref('int_tariff_categories_priced') }}
    union all by name
    select
        * exclude (month, total_pp),
        'collected' as scenario,
        false as is_base
    from collected
),

costs as (
    {{ cost_by_decile('categories', 'scenario, is_base, markup') }}
)

select
    own.* exclude (is_base),
    own.price_pct - base.price_pct as change_pp,
    own.household_usd - base.household_usd as change_usd
from costs as own
left join costs as base
    on
        own.scenario = base.scenario
        and own.markup = base.markup
        and own.decile = base.decile
        and base.is_base
where not own.is_base
order by all
