-- One row per observable and quarter, in percent a quarter. Hourly pay is unit labor cost times
-- productivity. Population is smoothed by a line fitted over two years, since a moving mean would
-- be tilted by a missing quarter.
{% set ids = [
    'GDP', 'INDPRO', 'OPHMFG', 'OPHPBS', 'FEDFUNDS', 'WU_XIA_SHADOW_RATE', 'W068RCQ027SBEA',
    'ULCNFB', 'OPHNFB', 'PCECTPI', 'AWHNONAG', 'CE16OV', 'CNP16OV',
] %}

with

baskets as (select * from {{ ref('int_constraint_baskets_chained') }}),

wide as (
    select
        {% for id in ids %}
            max(value) filter (series_id = '{{ id }}') as {{ id | lower }},
        {% endfor %}
        t
    from {{ ref('int_series_quarters_averaged') }}
    group by t
),

levels as (
    select
        t,
        unnest([
            'nominal_gdp', 'industrial_production', 'goods_productivity', 'aggregate_productivity',
            'real_wage_growth', 'outlays_to_gdp', 'hours'
        ]) as observable,
        unnest([
            gdp, indpro, ophmfg, ophpbs, ulcnfb * ophnfb / pcectpi, w068rcq027sbea / gdp,
            awhnonag * ce16ov / (
                regr_intercept(cnp16ov, t order by t) over nearby
                + (t - 0.5) * regr_slope(cnp16ov, t order by t) over nearby
            )
        ]) as level
    from wide
    window nearby as (order by t range between 4 preceding and 3 following)
)

select
    observable,
    t,
    100 * {{ log_if_positive(
        "level / if(observable in ('outlays_to_gdp', 'hours'), 1, " ~ earlier('level', 'series') ~ ')'
    ) }} as value
from levels
window series as (partition by observable order by t)

union all
select
    'policy_rate' as observable,
    t,
    if(fedfunds <= 0.25, coalesce(wu_xia_shadow_rate, fedfunds), fedfunds) / 4 as value
from wide

union all
select
    unnest([basket || '_spending', basket || '_inflation']) as observable,
    t,
    unnest([spending_growth, inflation]) as value
from baskets
