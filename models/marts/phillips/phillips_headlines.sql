with

quarters as (
    select
        year({{ quarter_start('min(t)') }}) || '-' || year({{ quarter_start('max(t)') }}) as period
    from {{ ref('int_pricing_panel_combined') }}
),

pricing as (
    select
        *,
        if(parameter = 'nkpc_slope', 1, 2) as place,
        parameter as name,
        if(
            place = 1,
            format(
                'In {}, real marginal cost 1% above normal raised inflation by {:.3f} points in '
                || 'the quarter, for given expectations.', period, estimate
            ),
            format(
                'In {}, {:.0f}% of prices stayed unchanged in a quarter.', period, 100 * estimate
            )
        ) as finding
    from {{ ref('phillips_estimates') }}
    cross join quarters
    where specification = 'baseline' and parameter in ('nkpc_slope', 'calvo_theta')
)

{{ stack_headlines('phillips', ['pricing']) }}
