-- One row per specification and parameter that labor's marts publish, with its standing.
-- depends_on: {{ ref('stg_sample__truth') }}
-- The dependency above lets a test compare this table with the sample's true parameters. The query
-- itself does not read them.
with figures as (select * from {{ ref('int_labor_figures_listed') }})

{{ judge_estimates('labor', ['figures']) }}
