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
        -- With weights, only the unadjusted variances are weighted.
        is_adjusted and exists (
            select 1 from {{ ref('int_labor_columns_listed') }}
            where is_weight
        ) as is_apart,
        is_adjusted,
        sum(share) filter (component != 'var_earnings') as shares,
        max(value) filter (component = 'var_earnings') as variance
    from components
    group by period, sample, estimator, is_adjusted
)

select * from totals
qualify
    abs(shares - 1) > 1e-9
    or abs(variance - min(variance) over (partition by period, sample, is_apart)) > 1e-9
