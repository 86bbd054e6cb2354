-- One row per latest table, markup and commodity, with how much its price matters to consumers'.

-- Volatility is the standard deviation of the yearly log change in its makers' prices, at today's
-- market shares. It needs the detail tables, and enough years of gross output by industry.
with

growth as (
    select
        now.industry_code,
        now.t,
        100 * (now.log_index - earlier.log_index) as change_pct
    from {{ ref('int_industry_outputs_matched') }} as now
    inner join {{ ref('int_industry_outputs_matched') }} as earlier
        on now.industry_code = earlier.industry_code and now.t = earlier.t + 1
),

changes as (
    select
        flows.economy,
        flows.source,
        flows.year,
        flows.commodity_code,
        growth.t,
        weighted_avg(growth.change_pct, flows.market_share) as change_pct
    from {{ ref('economy_flows') }} as flows
    inner join growth using (industry_code)
    where flows.market_share > 0
    group by all
),

volatilities as (
    select
        economy,
        source,
        year,
        commodity_code,
        stddev_samp(change_pct) as volatility_pct
    from changes
    group by all
    having count(change_pct) >= {{ threshold('volatility_years') }}
),

names as (
    select
        *,
        code as commodity_code
    from {{ ref('economy_sectors') }}
    where kind = 'commodity'
)

select
    economy,
    source,
    year,
    effects.markup,
    commodity_code,
    names.name as commodity_name,
    effects.effect_pp,
    volatilities.volatility_pct,
    effects.effect_pp * volatilities.volatility_pct as typical_pp,
    rank() over (own order by effects.effect_pp desc) as effect_rank,
    if(typical_pp is null, null, rank() over (own order by typical_pp desc)) as typical_rank
from {{ ref('est_systemic_prices') }} as effects
inner join names using (economy, source, year, commodity_code)
left join volatilities using (economy, source, year, commodity_code)
window own as (partition by economy, source, year, effects.markup)
order by all
