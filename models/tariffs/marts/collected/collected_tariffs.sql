-- One row per month and markup, with the duties collected and their effect on prices.
with

duties as (
    select
        is_base,
        month,
        digits,
        sum(value_usd) / 1e6 as imports_musd,
        sum(duty_usd) / 1e6 as duties_musd,
        100 * duties_musd / nullif(imports_musd, 0) as rate_pct
    from {{ ref('int_duties_summed') }}
    group by all
),

effects as (
    select
        collected.month,
        collected.markup,
        sum(collected.total_pp) as total_pp,
        weighted_avg(collected.price_pct, if(categories.is_core, collected.pce_weight, 0))
            as core_pp,
        weighted_avg(
            collected.price_pct,
            if(categories.is_core and categories.pce_type = 'goods', collected.pce_weight, 0)
        ) as core_goods_pp
    from {{ ref('collected_by_category') }} as collected
    inner join {{ ref('pce_categories') }} as categories using (level, pce_line)
    group by all
)

select
    effects.month,
    effects.markup,
    months.imports_musd,
    months.duties_musd,
    months.rate_pct,
    effects.total_pp,
    effects.core_pp,
    effects.core_goods_pp,
    months.rate_pct - base.rate_pct as added_rate_pct,
    {{ var('tariff_base_year') }} as base_year
from effects
inner join duties as months on effects.month = months.month
inner join duties as base on base.is_base and months.digits = base.digits
order by effects.month, effects.markup
