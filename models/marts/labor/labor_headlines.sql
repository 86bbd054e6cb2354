with

estimates as (select * from {{ ref('labor_estimates') }}),

-- The latest period, by the best estimator that it has.
shares as (
    select
        period,
        concat_ws('_', period, sample, estimator) as specification,
        100 * max(share) filter (component = 'var_firm') as firm_pct,
        100 * max(share) filter (component = 'var_worker') as worker_pct,
        100 * max(share) filter (component = 'cov_worker_firm') as sorting_pct
    from {{ ref('wage_variance') }}
    group by period, sample, estimator
    qualify row_number() over (
        order by period desc, list_position(['kss', 'andrews', 'blm', 'akm'], estimator), sample asc
    ) = 1
),

variance as (
    select
        1 as place,
        'firm_share' as name,
        shares.period,
        shares.firm_pct as estimate,
        'percent of the variance' as unit,
        estimates.standing,
        estimates.caveat,
        format(
            'Of the variance of log pay in {}, firms account for {:.1f}%, workers for {:.1f}% and '
            || 'the sorting of the two for {:.1f}%.',
            shares.period, shares.firm_pct, shares.worker_pct, shares.sorting_pct
        ) as finding
    from shares
    inner join estimates using (specification)
    where estimates.parameter = 'var_firm'
),

years as (
    select split_part(min(period), '-', 1) || '-' || split_part(max(period), '-', 2) as period
    from {{ ref('labor_samples') }}
),

passthrough as (
    select
        *,
        if(parameter = 'firm_passthrough', 2, 3) as place,
        parameter as name,
        format(
            'In {}, a lasting 10% rise in the value added of {} raised the pay of those who stayed '
            || 'by {:.1f}%.',
            period, if(place = 2, 'one firm', 'a whole market'), 10 * estimate
        ) as finding
    from estimates
    cross join years
    where specification = 'baseline' and ends_with(parameter, '_passthrough')
)

{{ stack_headlines('labor', ['variance', 'passthrough']) }}
