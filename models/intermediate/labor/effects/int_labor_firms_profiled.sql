with

matches as (select * from {{ ref('int_labor_matches_sampled') }}),

pay as (
    select * from {{ ref('int_labor_pay_residualized') }}
    semi join matches using (period, firm_id)
    where is_baseline
),

cuts as (
    select
        period,
        quantile_disc(pay, [k / 21 for k in range(1, 21)]) as cuts
    from pay
    group by period
),

bins as (
    select
        pay.period,
        pay.firm_id,
        len([cut for cut in cuts.cuts if cut < pay.pay]) as cuts_below,
        count(*) as n
    from pay
    inner join cuts using (period)
    group by all
),

cumulated as (
    select
        bins.period,
        bins.firm_id,
        points.k,
        sum(bins.n)::bigint as n_years,
        sum(if(bins.cuts_below < points.k, bins.n, 0)) / sum(bins.n) as share
    from bins
    cross join range(1, 21) as points (k)
    group by all
)

select
    period,
    firm_id,
    n_years,
    list(share order by k) as shares
from cumulated
group by all
