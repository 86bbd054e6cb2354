with verdicts as (
    select
        'Industries, for the model''s units' as source,
        if(units.tier is null, 1, null) as step
    from {{ ref('int_wall_industries_assigned') }}
    inner join {{ ref('int_wall_units_totaled') }} as units using (unit)
)

{{ count_attrition('wall', 'verdicts', {
    "Industries, for the model''s units": ['In a block whose price is exogenous'],
}) }}
