-- One row per figure that others have published on such shocks, beside ours.
with

paths as (
    select * from {{ ref('shock_paths') }}
    where markup = 'constant_dollar' and source = 'BEA'
),

found as (
    select
        unnest(['oil_10_headline_pp', 'oil_10_core_pp']) as figure,
        unnest([total_pp, core_pp]) as ours
    from paths
    where scenario = 'oil_10' and month = 12
    union all
    select
        'dollar_up_15_pp' as figure,
        total_pp as ours
    from paths
    where scenario = 'dollar_up_15' and month = 24
    union all
    select
        'fast_food_pay_18_pct' as figure,
        price_pct as ours
    from {{ ref('shock_by_commodity') }}
    where scenario = 'fast_food_pay_18' and markup = 'constant_dollar' and commodity_code = '722211'
),

figures as (
    select
        *,
        true as is_same_data
    from found
)

{{ beside_published('shocks', 'figures') }}
