-- One row per scenario, markup and income decile. The latest duties are the scenario `collected`.
with

scenarios as (select * from {{ ref('tariff_by_category') }}),

collected as (
    select * from {{ ref('collected_by_category') }}
    qualify month = max(month) over ()
),

categories as (
    select
        scenario,
        markup,
        level,
        pce_line,
        pce_weight,
        direct_pct + indirect_pct as price_pct
    from scenarios
    union all by name
    select
        * exclude (month, pce_category, total_pp),
        'collected' as scenario
    from collected
)

{{ cost_by_decile('categories', 'scenario, markup') }}
