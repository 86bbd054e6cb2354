-- One row per firm, industry and quarter, with the first sample rule that drops it. The first rule
-- requires both a VAT and a social security return. The others are the paper's (i) to (vii).
with

series as (select * from {{ ref('int_firm_industry_prices_chained') }}),

firms as (
    select
        *,
        price - {{ earlier('price', 'firm') }} as price_change,
        cost - {{ earlier('cost', 'firm') }} as cost_change
    from {{ ref('int_firm_quarters_costed') }}
    window firm as (partition by firm_id, run order by t)
),

screened as (
    select
        firm_id,
        series.industry,
        series.sector,
        t,
        series.sales,
        series.log_index as price,
        series.competitors_change,
        firms.cost,
        firms.output,
        case
            when firms.firm_id is not null and firms.variable_cost_eur is null then 'no_cost'
            when left(series.industry, 2) not between '10' and '30' then 'not_manufacturing'
            when firms.manufacturing_share < {{ var('phillips_min_manufacturing_share') }}
                then 'little_manufacturing'
            when series.is_excluded or firms.is_excluded then 'excluded_sector'
            when series.log_change + series.competitors_change + firms.cost is null
                then 'no_price_change'
            when
                greatest(abs(firms.price_change), abs(firms.cost_change))
                > {{ threshold('log_cost_jump') }}
                then 'price_or_cost_jump'
        end as dropped_by_rule
    from series
    left join firms using (firm_id, t)
),

spells as (
    select
        *,
        t - row_number() over (partition by firm_id, industry, dropped_by_rule order by t) as spell
    from screened
),

measured as (
    select
        *,
        count(*) over (partition by firm_id, industry, dropped_by_rule, spell) as spell_length
    from spells
)

select
    * exclude (spell, spell_length, dropped_by_rule),
    case
        when dropped_by_rule is not null then dropped_by_rule
        when
            rank() over (
                partition by firm_id, industry, dropped_by_rule
                order by spell_length desc, spell asc
            ) > 1
            then 'outside_longest_spell'
        when spell_length < {{ var('phillips_min_quarters') }} then 'short_spell'
    end as dropped_by_rule
from measured
