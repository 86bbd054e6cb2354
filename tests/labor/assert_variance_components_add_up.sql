with components as (
    select
        *,
        false as is_adjusted
    from {{ ref('wage_variance') }}
    union all by name
    select
        *,
        true as is_adjusted
    from {{ ref('wage_variance_adjusted') }}
),

totals as (
    select
        period,
        sample,
        estimator,
        is_adjusted,
        sum(share) filter (component != 'var_earnings') as shares,
        max(value) filter (component = 'var_earnings') as variance
    from components
    group by period, sample, estimator, is_adjusted
)

select * from totals
qualify
    abs(shares - 1) > 1e-9
    or abs(variance - min(variance) over (partition by period, sample)) > 1e-9
