-- One row per source of rows and sample rule, with the rows that it drops.
with verdicts as (
    select
        'Quarters of the observables' as source,
        case
            when t < {{ quarter_of('constraints_first_quarter') }} then 'too_early'
            when t > ends.last_t then 'too_late'
            when value is null then 'no_value'
        end as dropped_by_rule
    from {{ ref('int_constraint_series_measured') }}
    cross join {{ ref('int_constraint_samples_ended') }} as ends
)

{{ count_attrition('constraints', 'verdicts', {
    'Quarters of the observables': {
        'too_early': 'Before constraints_first_quarter',
        'too_late': 'After constraints_last_quarter',
        'no_value': 'A series is missing or not positive, then or in the quarter before',
    },
}) }}
