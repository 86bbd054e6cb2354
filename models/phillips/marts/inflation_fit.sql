-- One row per released quarter, with actual inflation beside what costs and the slope imply.

-- With nominal cost a random walk, inflation is (1 - a) (cost - last quarter's price) plus a
-- constant, where a is the stable root of beta a^2 - (1 + beta + slope) a + 1 = 0.
{% set beta = var('phillips_discount') %}

with

panel as (
    select * from {{ ref('int_pricing_panel_combined') }}
    where per_year = 4
),

roots as (
    select
        1 + {{ beta }} + estimate as middle,
        (middle - sqrt(middle ^ 2 - 4 * {{ beta }})) / (2 * {{ beta }}) as root
    from {{ ref('pricing_equations') }}
    where
        specification = 'baseline' and sector = 'all' and parameter = 'nkpc_slope' and estimate > 0
),

firm_changes as (
    select
        firm_id,
        t,
        sales,
        {{ earlier('sales', 'in_series') }} as last_sales,
        price - {{ earlier('price', 'in_series') }} as price_change,
        cost - {{ earlier('cost', 'in_series') }} as cost_change
    from panel
    window in_series as (partition by series order by t)
),

changes as (
    select
        t,
        {{ tornqvist('price_change') }} as inflation,
        {{ tornqvist('cost_change') }} as cost_growth,
        count(distinct firm_id) as n_firms
    from firm_changes
    -- A withheld quarter is left out of the running sum too, which would give it away.
    where
        price_change is not null
        and {{ is_released('est_phillips_disclosure', 'inflation', ['t']) }}
    group by t
),

pressures as (
    select
        changes.*,
        (1 - roots.root) * (inflation + sum(cost_growth - inflation) over (order by t)) as pressure
    from changes
    cross join roots
),

quarters as (
    select
        *,
        pressure + avg(inflation - pressure) over () as implied
    from pressures
)

select
    {{ quarter_start('t') }} as quarter,
    100 * cost_growth as cost_growth_pct,
    100 * inflation as actual_pct,
    100 * implied as implied_pct,
    if(count(*) over past_year = 4, 100 * sum(inflation) over past_year, null) as actual_yearly_pct,
    if(count(*) over past_year = 4, 100 * sum(implied) over past_year, null) as implied_yearly_pct,
    n_firms
from quarters
window past_year as (order by t range 3 preceding)
order by quarter
