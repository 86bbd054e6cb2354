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

notices as (
    select
        variant as estimate,
        doubt as notice
    from {{ ref('int_constraint_runs_judged') }}
    where not has_converged

    union all
    select
        variant as estimate,
        later_caveat as notice
    from {{ ref('constraint_runs') }}
    cross join {{ ref('int_constraint_placebo_counted') }}
    where last_quarter > date '2023-10-01'

    union all
    select
        variant as estimate,
        failure as notice
    from {{ ref('est_constraint_draws') }}
    where failure is not null

    union all
    select
        variant as estimate,
        'Too few quarters of ' || array_to_string(lacks, ', ') || '.' as notice
    from variants
    where len(lacks) > 0 and exists (select 1 from {{ ref('int_constraint_observables_demeaned') }})

    union all
    select
        variant as estimate,
        format('{} is missing in {} of {} quarters.', variable, n_quarters - n_observed, n_quarters)
            as notice
    from fitted
    where
        n_observed < n_quarters
        and 'noise_' || variable in (select parameter from {{ ref('constraint_priors') }})

    union all
    select distinct
        variant as estimate,
        format(
            '{} rests on {} of {} draws: no regimes hold in the rest.',
            scenario,
            n_draws,
            path_draws
        )
            as notice
    from {{ ref('est_constraint_paths') }}
    inner join variants using (variant)
    where n_draws < path_draws and variable = 'inflation'
)

select * from notices
order by all
