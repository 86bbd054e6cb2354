-- One row per figure that the paper published, beside ours.

-- A run is comparable if it has converged and ends when the paper's sample does. A chart is
-- represented by the peak of one of its lines.
with

runs as (
    select
        variant,
        replace(variant, 'paper_sample', 'baseline') as papers_name,
        has_converged and last_quarter = {{ quarter_start(paper_last_quarter()) }} as is_same_data,
        if(has_converged, null, 'Our chains have not converged, so do not quote ours.') as remark
    from {{ ref('constraint_runs') }}
    qualify row_number() over (partition by papers_name order by variant = 'baseline') = 1
),

of_runs as (
    select
        specification as variant,
        parameter as name,
        estimate as ours,
        ci_low,
        ci_high
    from {{ ref('constraints_estimates') }}

    union all by name
    select
        variant,
        scenario || '_' || variable as name,
        max(median) as ours
    from {{ ref('constraint_paths') }}
    where year(quarter) between 2020 and 2023
    group by all

    union all by name
    select
        variant,
        'longest_duration' as name,
        max(mode) as ours
    from {{ ref('constraint_durations') }}
    group by all

    union all by name
    select
        variant,
        'gscpi_correlation' as name,
        max(correlation) as ours
    from {{ ref('constraint_pressure') }}
    group by all

    union all by name
    select
        'placebo' as variant,
        'binding_quarters' as name,
        n_binding as ours
    from {{ ref('int_constraint_placebo_counted') }}
),

figures as (
    select
        runs.papers_name || '_' || of_runs.name as figure,
        of_runs.* exclude (variant, name),
        runs.is_same_data,
        runs.remark
    from of_runs
    inner join runs using (variant)

    union all by name
    select
        runs.papers_name || unnest(['_equations', '_equations_binding']) as figure,
        count(*) as ours
    from {{ ref('constraint_posterior') }}
    inner join runs using (variant)
    group by runs.papers_name

    union all by name
    select
        'fact_' || replace(lower(fact), ' ', '_') as figure,
        max(value) as ours,
        true as is_same_data
    from {{ ref('constraint_facts') }}
    where year(quarter) between 2020 and 2023
    group by fact

    union all by name
    select
        if(parameter = 'phi', 'calibrated_phi', 'calibrated_goods_share') as figure,
        value as ours
    from {{ ref('constraint_calibration') }}
    where parameter in ('phi', 'sC1') and exists (select 1 from runs)
)

{{ beside_published('constraints', 'figures') }}
