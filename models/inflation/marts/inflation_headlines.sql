-- One row per finding on inflation.
with

estimates as (select * from {{ ref('inflation_estimates') }}),

accounts as (
    select
        {% for part in ['margins', 'labor', 'imports', 'total', 'margins_with_taxes'] %}
            max(estimate) filter (parameter = '{{ part }}_pp') as {{ part }},
        {% endfor %}
        replace(specification, 'accounts_', '') as period,
        unit,
        standing,
        caveat
    from estimates
    where starts_with(specification, 'accounts_')
    group by all
),

splits as (
    select
        *,
        if(contains(period, '-'), 'accounts', 'latest_year') as name,
        if(name = 'accounts', 1, 2) as place,
        margins as estimate,
        format(
            'Of {:.1f} points of inflation at fixed weights in {}, labor costs were {:.1f}, '
            || 'margins {:.1f} and imports {:.1f}.',
            total, period, labor, margins, imports
        ) as finding
    from accounts
    qualify period = max(period) over (partition by name)
),

subsidies as (
    select
        *,
        'subsidies' as name,
        3 as place,
        margins_with_taxes as estimate,
        format(
            'Margins in {} turn on subsidies: they add {:.1f} points to prices without subsidies '
            || 'and production taxes, and {:.1f} with them.',
            period, margins, margins_with_taxes
        ) as finding
    from accounts
    where
        not contains(period, '-')
        and abs(margins - margins_with_taxes) > {{ threshold('margins_gap_pp') }}
    qualify row_number() over (order by abs(margins - margins_with_taxes) desc) = 1
),

years as (
    select min(year) || '-' || max(year) as period
    from {{ ref('int_klems_ratios_taken') }}
),

elasticity as (
    select
        *,
        parameter as name,
        4 as place,
        format(
            'The elasticity between labor and materials is {:.2f}, over {}.', estimate, period
        ) as finding
    from estimates
    cross join years
    where specification = 'baseline' and parameter = 'labor_materials_elasticity'
)

{{ stack_headlines('inflation', ['splits', 'subsidies', 'elasticity']) }}
