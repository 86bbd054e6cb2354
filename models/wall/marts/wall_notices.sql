-- One row per notice on the capacity wall and set of estimates that it is about.
with

failures as (
    select
        {{ notice('not_solved') }},
        replace(experiment, '_', ' ') as estimate,
        failure as notice
    from {{ ref('est_wall_paths') }}
),

reconstruction as (
    select
        {{ notice('reconstruction', 'illustrative', warns=false) }},
        'all estimates' as estimate,
        format(
            'The model is our reconstruction from an appendix, and fails {} of the {} stated '
            || 'properties that these data can test (marts.wall_checks). The wall''s size follows '
            || 'from an assumed peak premium on labor.',
            count(*) filter (not has_passed), count(has_passed)
        ) as notice
    from {{ ref('wall_checks') }}
    having exists (select 1 from {{ ref('wall_experiments') }})
),

-- An estimate is cumulated from the base year, so it rests on each year up to its own.
inputs as (
    select distinct
        inputs.* replace (
            false as is_warning,
            if(inputs.period is null, null, '.*_' || experiments.year) as specification
        )
    from {{ ref('int_inflation_inputs_judged') }} as inputs
    inner join {{ ref('wall_experiments') }} as experiments
        on
            inputs.period is null
            or inputs.period::integer
            between {{ var('inflation_base_year') }} + 1 and experiments.year
    where inputs.standing != 'sound'
)

{{ stack_notices('wall', ['failures', 'reconstruction', 'inputs']) }}
