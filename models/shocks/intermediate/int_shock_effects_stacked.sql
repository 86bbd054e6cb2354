-- One row per scenario, markup and part of its effects, for shock files and tariff scenarios alike.
with

shocks as (
    select distinct
        scenario,
        title,
        is_built_in
    from {{ ref('int_shock_rules_stacked') }}
),

tariffs as (
    select distinct
        scenario,
        first_month
    from {{ ref('int_tariff_rises_timed') }}
)

select
    effects.* replace (
        if(
            shocks.is_built_in and effects.part in ('problem', 'passed_over'),
            'built_in_problem', effects.part
        ) as part
    ),
    'shock' as kind,
    shocks.title
from {{ ref('est_shock_effects') }} as effects
inner join shocks using (scenario)
union all by name
select
    effects.*,
    'tariff' as kind,
    scenario as title,
    tariffs.first_month
from {{ ref('est_tariff_timing') }} as effects
inner join tariffs using (scenario)
