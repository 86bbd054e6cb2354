-- One row per period, firm of the equilibrium and year, with its productivity. By Corollary 2,
-- value added moves by (1 + e) / (1 + alpha e) times productivity, where e is the elasticity of
-- labor supply to the firm or to the market.
with

shocks as (select * from {{ ref('int_labor_shocks_measured') }}),

firms as (
    select
        period,
        firm_id,
        1 - returns_to_scale as alpha,
        progressivity * taste_beta as to_market,
        to_market / taste_rho as to_firm
    from {{ ref('int_labor_firms_parameterized') }}
),

fundamentals as (select * from {{ ref('est_firm_fundamentals') }})

select
    period,
    firm_id,
    year,
    firm_shock * (1 + alpha * to_firm) / (1 + to_firm) as firm_part,
    market_shock * (1 + alpha * to_market) / (1 + to_market) as market_part,
    fundamentals.log_productivity + firm_part + market_part as log_productivity
from shocks
inner join firms using (period, firm_id)
inner join fundamentals using (period, firm_id)
