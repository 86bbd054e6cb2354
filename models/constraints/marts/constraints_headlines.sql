-- One row per finding on capacity constraints.

-- The paper can be read in two ways, and we report both. Each is from the run on the paper's
-- sample, if there is one.
with

effects as (
    select
        *,
        if(specification = 'loose_check', 'loose_check', 'baseline') as name
    from {{ ref('constraints_estimates') }}
    where
        parameter = 'constraint_inflation_2021_22_pp'
        and specification in ('baseline', 'paper_sample', 'loose_check')
    qualify row_number() over (partition by name order by specification = 'baseline') = 1
),

totals as (
    select
        variant as specification,
        avg(median) as total
    from {{ ref('constraint_paths') }}
    where scenario = 'data' and variable = 'inflation' and year(quarter) in (2021, 2022)
    group by variant
),

readings as (
    select
        effects.*,
        if(effects.name = 'baseline', 1, 2) as place,
        format(
            'Binding capacity added {:.1f} points a year to inflation in 2021-22, of the {:.1f} '
            || 'by which it exceeded its mean, {}.',
            effects.estimate,
            totals.total,
            if(
                effects.name = 'baseline',
                'in the model as the paper''s text states it',
                'in the reading of the model that matches the paper''s tables and figures'
            )
        ) as finding,
        '2021-22' as period
    from effects
    inner join totals using (specification)
),

placebo as (
    select
        3 as place,
        'placebo' as name,
        format(
            'The model {} its placebo: it finds a binding constraint in {} of {} quiet quarters '
            || 'from {}, where the paper finds none. Its prior puts the chance of binding at '
            || '{:.0f}%.',
            if(n_binding > 0, 'fails', 'passes'), n_binding, n_quarters, period,
            (
                select 100 * sum(probability) from {{ ref('constraint_duration_prior') }}
                where duration > 0
            )
        ) as finding,
        n_binding as estimate,
        'quarters' as unit,
        period,
        if(runs.has_converged, 'sound', 'doubtful') as standing,
        runs.doubt as caveat
    from {{ ref('int_constraint_placebo_counted') }}
    inner join {{ ref('int_constraint_runs_judged') }} as runs on runs.variant = 'placebo'
    where n_quarters > 0
)

{{ stack_headlines('constraints', ['readings', 'placebo']) }}
