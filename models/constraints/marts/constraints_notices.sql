-- One row per notice on capacity constraints and set of estimates that it is about.
with

variants as (select * from {{ ref('int_constraint_variants_listed') }}),

fitted as (
    select
        variant,
        variable,
        count(*) filter (scenario = 'fitted') as n_quarters,
        count(*) filter (scenario = 'data') as n_observed
    from {{ ref('constraint_paths') }}
    group by variant, variable
),

placebo as (select * from {{ ref('int_constraint_placebo_counted') }}),

paths as (select * from {{ ref('est_constraint_paths') }}),

-- A scenario that solved in no draw has no rows, so those that every variant has are listed.
expected as (
    select
        variant,
        scenario
    from paths
    where scenario is not null
    union
    select
        variant,
        unnest([
            {% for name in ['demand', 'monetary', 'cost'] %}
                '{{ name }}_shocks', '{{ name }}_shocks_with_capacity',
            {% endfor %}
            'capacity_shocks', 'all_shocks', 'no_domestic_constraint', 'no_foreign_constraint'
        ]) as scenario
    from paths
    where scenario = 'fitted' and variable = 'inflation'
),

drawn as (
    select
        variant,
        scenario,
        variants.path_draws,
        coalesce(min(paths.n_draws), 0) as n_solved
    from expected
    inner join variants using (variant)
    left join paths using (variant, scenario)
    group by variant, scenario, variants.path_draws
    having n_solved < variants.path_draws
),

responses as (
    select
        variant,
        count(distinct shock) filter (state = 'slack') as n_shocks,
        count(distinct shock) filter (state = 'tightest') as n_solved,
        min(n_draws) < max(n_draws) as has_lost_draws
    from {{ ref('constraint_responses') }}
    group by variant
),

of_estimates as (
    select
        {{ notice('not_converged', 'doubtful', warns=false) }},
        variant,
        variant as specification,
        doubt as notice
    from {{ ref('int_constraint_runs_judged') }}
    where not has_converged

    union all by name
    select
        {{ notice('variant', 'illustrative', warns=false) }},
        variant,
        variant as specification,
        described.description as notice
    from {{ ref('constraint_variants') }} as described
    semi join fitted using (variant)
    where variant not in ('baseline', 'paper_sample')

    union all by name
    select
        {{ notice('placebo_failed', 'doubtful', warns=false) }},
        'effect of constraints' as estimate,
        'constraint_inflation_.*' as parameter,
        format(
            'The model fails its placebo: it also finds binding constraints in {} of {} quiet '
            || 'quarters from {}. The effect rests on its prior, so do not quote it as a '
            || 'measurement.', n_binding, n_quarters, period
        ) as notice
    from placebo
    where n_binding > 0

    union all by name
    select
        {{ notice('placebo_not_run', 'doubtful', warns=false) }},
        'effect of constraints' as estimate,
        'constraint_inflation_.*' as parameter,
        'No placebo was run to show whether the model books other shocks as constraints.' as notice
    from placebo
    where n_quarters = 0 and exists (select 1 from fitted)

    union all by name
    select
        {{ notice('effect_on_few_draws', 'doubtful', warns=false) }},
        variant,
        variant as specification,
        'constraint_inflation_.*' as parameter,
        format(
            'The effect rests on {} of {} draws, since the model has no solution in the rest.',
            n_solved, path_draws
        ) as notice
    from drawn
    where scenario = 'constraint_effect' and n_solved < {{ threshold('solved_draws') }} * path_draws
),

of_runs as (
    select
        {{ notice('later_quarters', warns=false) }},
        variant,
        placebo.later_caveat as notice
    from {{ ref('constraint_runs') }}
    cross join placebo
    where last_quarter > {{ quarter_start(paper_last_quarter()) }}

    union all
    select
        {{ notice('how_to_converge', warns=false) }},
        variant,
        if(
            effort = 'quick',
            'For chains that converge, set constraints_effort to adaptive.',
            'For longer chains, raise the draws in seeds/constraint_efforts.csv.'
        ) as notice
    from {{ ref('constraint_runs') }}
    where not has_converged

    union all
    select
        {{ notice('not_estimated') }},
        variant,
        failure as notice
    from {{ ref('est_constraint_draws') }}

    union all
    select
        {{ notice('too_few_quarters', warns=false) }},
        variant,
        'Too few quarters of ' || replace(array_to_string(lacks, ', '), '_', ' ') || '.' as notice
    from variants
    where len(lacks) > 0 and exists (select 1 from {{ ref('int_constraint_observables_demeaned') }})

    union all
    select
        {{ notice('missing_quarters', warns=false) }},
        variant,
        format(
            'Of {} quarters, {}.',
            max(n_quarters),
            string_agg(
                format('{} is missing in {}', replace(variable, '_', ' '), n_quarters - n_observed),
                ', and ' order by variable
            )
        ) as notice
    from fitted
    where
        n_observed < n_quarters
        and 'noise_' || variable in (select parameter from {{ ref('constraint_priors') }})
    group by variant

    union all
    select
        {{ notice('unsolved_draws', warns=false) }},
        variant,
        format(
            'A draw in which the model has no solution is left out of that counterfactual. Each '
            || 'rests on {:.0f}% of the draws or more.',
            floor(100 * min(n_solved / path_draws) over ())
        ) as notice
    from drawn

    union all
    select
        {{ notice('unsolved_responses', warns=false) }},
        variant,
        format(
            'A draw in which the model has no solution is left out of that impulse response. In '
            || 'the tightest quarter, {} of {} shocks have a response.', n_solved, n_shocks
        ) as notice
    from responses
    where has_lost_draws or n_solved < n_shocks
),

worded as (
    select
        *,
        {{ specification_words('constraints', 'stacked.variant') }} as words
    from ({{ stack_by_name(['of_estimates', 'of_runs'], {'period': 'varchar'}) }}) as stacked
),

-- What is true of several variants is said once.
merged as (
    select
        code,
        standing,
        is_warning,
        parameter,
        notice,
        coalesce(max(estimate), string_agg(distinct words, '; ' order by words)) as estimate,
        string_agg(distinct specification, '|' order by specification) as specification
    from worded
    group by all
)

{{ stack_notices('constraints', ['merged']) }}
