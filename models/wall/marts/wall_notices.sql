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
            || 'properties that these data can test. The wall''s size follows '
            || 'from an assumed peak premium on labor.',
            count(*) filter (not has_passed), count(has_passed)
        ) as notice
    from {{ ref('wall_checks') }}
    having exists (select 1 from {{ ref('wall_experiments') }})
),

searched as (
    select
        {{ notice('found_by_search', 'illustrative', warns=false) }},
        'common trend and chains by destination' as estimate,
        '(range|' || string_agg(regexp_escape(experiment), '|' order by experiment) || ')_\d+'
            as specification,
        'We found the common trend and the chains by destination by trying many variants, so '
        || 'their likeness to the paper is no evidence. The range includes them.' as notice
    from {{ ref('int_wall_experiments_listed') }}
    semi join {{ ref('wall_experiments') }} using (experiment)
    where common_trend or by_destination
    having count(*) > 0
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

{{ stack_notices('wall', ['failures', 'reconstruction', 'searched', 'inputs']) }}
