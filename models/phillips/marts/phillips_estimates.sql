-- One row per specification and parameter, with its standing.

-- The dependency lets a test compare this table with the sample's true parameters.
-- depends_on: {{ ref('stg_sample__truth') }}
with

figures as (
    select
        *,
        ' ' || regexp_escape(replace(sector, '_', ' ')) || '$' as sector_code,
        {{ pricing_period() }} as length
    from {{ ref('int_phillips_figures_listed') }}
),

estimates as (
    {{ judge_estimates('phillips', ['figures']) }}
),

-- A label ends in its sector's code, which gives way to the name.
named as (
    select
        estimates.* replace (
            replace(estimates.unit, 'period of the data', figures.length) as unit,
            if(
                figures.sector = 'all',
                estimates.label,
                regexp_replace(estimates.label, figures.sector_code, '')
                || ', in ' || figures.sector_name
            ) as label
        ),
        figures.length,
        figures.is_comparison
    from estimates
    inner join figures using (specification, parameter)
)

select
    * exclude (length, is_comparison) replace (
        replace(label, 'period of the data', length)
        || if(is_comparison, ', for comparison only', '') as label
    )
from named
order by specification, parameter
