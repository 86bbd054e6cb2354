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

months as (select coalesce(max(month), {{ december }}) as month from collected),

policy as (
    select
        *,
        last_day(months.month) as day
    from {{ ref('int_policy_dated') }}
    cross join months
    where day <= stops_on
),

shocks as (
    {{ rises_on('policy', ['level', 'year']) }}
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
-- Or another scenario could move these rows, and so the last digit of their sums.
order by all
