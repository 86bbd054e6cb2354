-- One row per period and firm of the connected set that has a market, with its class, size and mean
-- earnings. A firm that changes market is placed where it had most worker-years.
{% set weight = weight_column(ref('int_labor_staffs_counted'), counts_workers=true) %}

with

shocks as (select * from {{ ref('int_labor_shocks_measured') }}),

firms as (select * from {{ ref('int_labor_firms_priced') }}),

staffs as (select * from {{ ref('int_labor_staffs_counted') }}),

periods as (select * from {{ ref('int_labor_periods_listed') }}),

homes as (
    select
        period,
        firm_number,
        market
    from shocks
    group by period, firm_number, market
    qualify
        row_number() over (
            partition by period, firm_number
            order by sum({{ weight or 'n_workers' }}) desc, market asc
        ) = 1
),

earnings as (
    select
        periods.period,
        staffs.firm_number,
        sum(staffs.earnings_usd) / sum(staffs.{{ weight or 'n_obs' }}) as earnings_usd
    from staffs
    inner join periods on staffs.year between periods.first_year and periods.last_year
    group by all
),

lengths as (
    select
        periods.period,
        count(distinct staffs.year) as years_covered
    from staffs
    inner join periods on staffs.year between periods.first_year and periods.last_year
    group by all
)

select
    firms.* exclude (psi),
    homes.market,
    firms.{{ weight or 'n_years' }} / lengths.years_covered as n_workers,
    earnings.earnings_usd
from firms
inner join homes using (period, firm_number)
inner join earnings using (period, firm_number)
inner join lengths using (period)
