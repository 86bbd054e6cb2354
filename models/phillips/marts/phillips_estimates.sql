-- One row per specification and parameter, with its standing.

-- The dependency lets a test compare this table with the sample's true parameters.
-- depends_on: {{ ref('stg_sample__truth') }}
with

figures as (select * from {{ ref('int_phillips_figures_listed') }}),

estimates as (
    {{ judge_estimates('phillips', ['figures']) }}
)

select
    estimates.* replace (
        estimates.label || if(figures.is_comparison, ', for comparison only', '') as label
    )
from estimates
inner join figures using (specification, parameter)
order by specification, parameter
