-- One row per source of rows and sample rule, with the rows that it drops.
with verdicts as (
    select
        'Industries, for the model''s units' as source,
        if(regexp_matches(unit, '^\d'), null, 'exogenous') as dropped_by_rule
    from {{ ref('int_wall_industries_assigned') }}
)

{{ count_attrition('wall', 'verdicts', {
    "Industries, for the model''s units": {
        'exogenous': 'In a block whose price is exogenous',
    },
}) }}
