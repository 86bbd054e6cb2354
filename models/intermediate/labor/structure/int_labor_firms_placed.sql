-- The firms of the equilibrium, each with its class, market and size. A firm that changes market is
-- placed where it had most worker-years.
with

shocks as (select * from {{ ref('int_labor_shocks_measured') }}),

matches as (select * from {{ ref('int_labor_ratings_pooled') }}),

staffs as (select * from {{ ref('int_labor_staffs_counted') }}),

periods as (select * from {{ ref('int_labor_periods_listed') }}),

homes as (
    select
        period,
        firm_id,
        market
    from shocks
    group by period, firm_id, market
    qualify
        row_number() over (partition by period, firm_id order by sum(n_workers) desc, market asc)
        = 1
),

earnings as (
    select
        periods.period,
        staffs.firm_id,
        sum(staffs.earnings_usd) / sum(staffs.n_obs) as earnings_usd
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
),

firms as (
    select
        period,
        firm_id,
        firm_class,
        theta,
        has_interactions,
        sum(n_years)::bigint as n_years,
        sum(n_years * mean_pay) / sum(n_years) as mean_pay
    from matches
    group by all
)

select
    firms.*,
    homes.market,
    firms.n_years / lengths.years_covered as n_workers,
    earnings.earnings_usd
from firms
inner join homes using (period, firm_id)
inner join earnings using (period, firm_id)
inner join lengths using (period)
