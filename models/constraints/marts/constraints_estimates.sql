-- One row per specification and parameter, with its standing.

-- The dependency lets a test compare this table with the sample's true parameters.
-- depends_on: {{ ref('stg_sample__truth') }}
with

quarters as (
    select
        variant as specification,
        count(distinct t) as n_obs
    from {{ ref('int_constraint_variants_fed') }}
    group by variant
),

figures as (
    select
        variant as specification,
        parameter,
        mean as estimate,
        sd as std_error,
        ci_low,
        ci_high
    from {{ ref('constraint_posterior') }}

    union all by name
    select
        variant as specification,
        'constraint_inflation_2021_22_pp' as parameter,
        median as estimate,
        ci_low,
        ci_high
    from {{ ref('est_constraint_paths') }}
    where
        scenario = 'constraint_effect'
        and variable = 'inflation_over_two_years'
        and t = 4 * 2022 + 3
),

-- The spread of chains that have not converged says nothing, so it is withheld.
judged as (
    select
        specification,
        figures.parameter,
        figures.estimate,
        {% for name in ['std_error', 'ci_low', 'ci_high'] %}
            if(runs.has_converged, figures.{{ name }}, null) as {{ name }},
        {% endfor %}
        quarters.n_obs
    from figures
    inner join quarters using (specification)
    inner join {{ ref('int_constraint_runs_judged') }} as runs on specification = runs.variant
)

{{ judge_estimates('constraints', ['judged']) }}
