-- One row per finding on the Phillips curve.

-- The slope is for a quarter, as the paper's is. Data of another frequency also give their own.
with

years as (
    select
        min(t // per_year) || '-' || max(t // per_year) as period,
        {{ pricing_period() }} as length,
        if(max(source) = 'nber', 'US manufacturing industries'' prices', 'prices') as prices
    from {{ ref('int_pricing_panel_combined') }}
    where {{ is_released('est_phillips_disclosure', 'pricing') }}
),

baseline as (
    select
        *,
        max(estimate) filter (parameter = 'nkpc_slope') over () as own_slope
    from {{ ref('phillips_estimates') }}
    where specification = 'baseline'
),

pricing as (
    select
        *,
        if(parameter = 'calvo_theta', 2, 1) as place,
        replace(parameter, '_per_quarter', '') as name,
        if(
            parameter = 'nkpc_slope_per_quarter',
            format(
                'In {}, the slope of the Phillips curve was {:.2g} a quarter{}: real marginal cost '
                || '1% above normal added {:.2g} points to the quarter''s rise in {}, for given '
                || 'expectations.',
                period,
                estimate,
                if(length = 'quarter', '', format(' ({:.2g} a {})', own_slope, length)),
                estimate,
                prices
            ),
            format(
                'In {}, {} moved as if {:.0f}% of them stayed unchanged in a {}.',
                period, prices, 100 * estimate, length
            )
        ) as finding
    from baseline
    cross join years
    where parameter in ('nkpc_slope_per_quarter', 'calvo_theta')
)

{{ stack_headlines('phillips', ['pricing']) }}
