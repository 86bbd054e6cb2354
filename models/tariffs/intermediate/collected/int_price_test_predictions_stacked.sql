-- One row per predictor, markup and PCE line, with the rise in price that it predicts. The
-- predictors are statutory rates and collected duties. Both are for the December after the base
-- year, or for the last month of duties if that is earlier.
{% set december = "make_date(" ~ var('tariff_base_year') ~ " + 1, 12, 1)" %}

with

collected as (
    select * from {{ ref('collected_by_category') }}
    where month <= {{ december }} and year(month) > {{ var('tariff_base_year') }}
    qualify month = max(month) over ()
),

policy as (
    select
        *,
        coalesce((select max(collected.month) from collected), {{ december }}) as month
    from {{ ref('int_tariff_scenarios_dated') }}
    where scenario = 'us_policy' and last_day(month) <= stops_on
),

shocks as (
    select
        policy.level,
        policy.year,
        duties.commodity_code,
        sum(duties.price_rise_pct) as price_rise_pct
    from {{ ref('int_tariff_duties_summed') }} as duties
    inner join policy using (scenario)
    where {{ in_force('duties', 'last_day(policy.month)') }}
    group by all
),

statutory as (
    {{ price_imports('shocks', ['pce_line']) }}
)

select
    'collected' as predictor,
    month,
    markup,
    level,
    pce_line,
    pce_weight,
    price_pct
from collected
union all
select
    'statutory' as predictor,
    policy.month,
    markup,
    level,
    pce_line,
    content.pce_weight,
    coalesce(statutory.direct_pct + statutory.indirect_pct, 0) as price_pct
from policy
inner join {{ ref('import_content') }} as content using (level, year)
left join statutory using (markup, pce_line)
