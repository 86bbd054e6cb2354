-- depends_on: {{ ref('stg_sample__truth') }}
-- The dependency above lets a test compare this table with the sample's true parameters. The query
-- itself does not read them.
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
