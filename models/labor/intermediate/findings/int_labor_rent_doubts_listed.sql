-- One row per notice that lowers the standing of the rents or the counterfactuals.
with

figures as (select * from {{ ref('int_labor_figures_listed') }}),

outside as (
    select distinct
        {{ notice('outside_the_model', 'doubtful', warns="broad_market != 'all'") }},
        'rents, ' || broad_market as estimate,
        regexp_escape(figures.specification) as specification,
        'Outside the model: ' || figures.out_of_range || '.' as notice
    from figures
    where figures.out_of_range is not null
),

pooled as (
    select distinct
        {{ notice('pooled_rents_stand_in', 'illustrative', warns=false) }},
        'equilibrium' as estimate,
        '.*_change_pct' as parameter,
        'Pooled parameters stand in where a broad market has none in the range of the model.'
            as notice
    from {{ ref('int_labor_markets_parameterized') }}
    where is_pooled and broad_market is not null
),

assumed_tax as (
    select
        {{ notice('assumed_tax', 'illustrative', warns=false) }},
        'tax function' as estimate,
        'taste_beta|.*_change_pct' as parameter,
        'There are no household incomes, so taxes follow labor_tax_progressivity.' as notice
    from {{ ref('tax_function') }}
    where
        basis = 'setting'
        and exists (
            select 1 from figures
            where figures.kind = 'rents'
        )
),

reconstruction as (
    select distinct
        {{ notice('reconstruction', 'illustrative', warns=false) }},
        'equilibrium' as estimate,
        '.*_change_pct' as parameter,
        'It rests on our reconstruction of the paper''s equilibrium.' as notice
    from figures
    where kind = 'counterfactuals'
)

{{ stack_by_name([
    'outside', 'pooled', 'assumed_tax', 'reconstruction',
], {'period': 'varchar'}) }}
