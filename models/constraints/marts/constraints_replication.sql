-- One row per figure that the paper published, beside ours.

-- A run is comparable if it has converged and ends when the paper's sample does.
with

estimates as (select * from {{ ref('constraints_estimates') }}),

runs as (
    select
        variant,
        replace(variant, 'paper_sample', 'baseline') as papers_name,
        has_converged and last_quarter = {{ quarter_start(paper_last_quarter()) }} as is_same_data
    from {{ ref('constraint_runs') }}
    qualify row_number() over (partition by papers_name order by variant = 'baseline') = 1
),

figures as (
    select
        runs.papers_name || '_' || estimates.parameter as figure,
        estimates.estimate as ours,
        estimates.ci_low,
        estimates.ci_high,
        runs.is_same_data
    from estimates
    inner join runs on estimates.specification = runs.variant
)

{{ beside_published('constraints', 'figures', results='estimates') }}
