-- One row per headline finding: the shares of the variance of pay, and firm and market
-- pass-through.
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
        order by
            period desc,
            list_position(['kss_movers', 'andrews', 'blm_corrected', 'blm', 'akm'], estimator) asc,
            sample asc
    ) = 1
),

-- The finding quotes three shares, and so rests on four components.
judged as (
    select
        {{ worst_standing('estimates.standing') }} as standing,
        coalesce(
            string_agg(distinct notices.notice, ' ' order by notices.notice), max(estimates.caveat)
        ) as caveat
    from estimates
    semi join shares using (specification)
    left join {{ ref('labor_notices') }} as notices
        on
            notices.standing != 'sound'
            and regexp_full_match(estimates.specification, coalesce(notices.specification, '.*'))
            and regexp_full_match(estimates.parameter, coalesce(notices.parameter, '.*'))
    where estimates.parameter != 'var_residual'
),

variance as (
    select
        1 as place,
        'firm_share' as name,
        shares.period,
        shares.firm_pct as estimate,
        'percent of the variance' as unit,
        judged.standing,
        judged.caveat,
        format(
            'Of the variance of log pay in {}, firms account for {:.1f}%, workers for {:.1f}% and '
            || 'the sorting of the two for {:.1f}%.',
            shares.period, shares.firm_pct, shares.worker_pct, shares.sorting_pct
        ) as finding
    from shares
    cross join judged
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
