with verdicts as (
    select
        'Quarters of the observables' as source,
        case
            when t < {{ quarter_of('constraints_first_quarter') }} then 1
            when t > ends.last_t then 2
            when value is null then 3
        end as step
    from {{ ref('int_constraint_series_measured') }}
    cross join {{ ref('int_constraint_samples_ended') }} as ends
)

{{ count_attrition('constraints', 'verdicts', {
    'Quarters of the observables': [
        'Before constraints_first_quarter', 'After constraints_last_quarter',
        'A series is missing or not positive, then or in the quarter before',
    ],
}) }}
