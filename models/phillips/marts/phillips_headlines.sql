-- One row per finding on the Phillips curve.
with

years as (
    select
        min(t // per_year) || '-' || max(t // per_year) as period,
        case max(per_year) when 12 then 'month' when 4 then 'quarter' else 'year' end as length,
        if(max(source) = 'nber', 'US manufacturing industries'' prices', 'prices') as prices
    from {{ ref('int_pricing_panel_combined') }}
    where {{ is_released('est_phillips_disclosure', 'pricing') }}
),

pricing as (
    select
        *,
        if(parameter = 'calvo_theta', 2, 1) as place,
        replace(parameter, '_per_quarter', '') as name,
        if(
            parameter = 'nkpc_slope_per_quarter',
            format(
                'In {}, real marginal cost 1% above normal raised the inflation of {} by {:.2g} '
                || 'points in the quarter, for given expectations.', period, prices, estimate
            ),
            format(
                'In {}, {} moved as if {:.0f}% of them stayed unchanged in a {}.',
                period, prices, 100 * estimate, length
            )
        ) as finding
    from {{ ref('phillips_estimates') }}
    cross join years
    where specification = 'baseline' and parameter in ('nkpc_slope_per_quarter', 'calvo_theta')
)

{{ stack_headlines('phillips', ['pricing']) }}
