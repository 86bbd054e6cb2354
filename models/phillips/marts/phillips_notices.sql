-- One row per notice on the Phillips curve and set of estimates that it is about.
with

inputs as (select * from {{ ref('int_phillips_input_notices_listed') }}),

pricing as (select * from {{ ref('int_pricing_notices_listed') }}),

production as (select * from {{ ref('int_production_notices_listed') }}),

failed as (
    {{ list_failures({
        'est_cost_elasticity': "'output_based'",
        'est_capacity_regressions': "'capacity of ' || model",
        'est_productivity_responses': "measure || ' on ' || shock_name",
    }) }}

    -- A withheld sector is never named.
    {% for model, (label, kind) in {
        'est_pricing_equations': ('specification', 'pricing'),
        'est_production_functions': ('form', 'production'),
        'est_production_elasticities': ('form', 'production'),
    }.items() %}
        union all
        select distinct
            concat_ws(' ', {{ label }}, nullif(sector, 'all')) as estimate,
            failure as notice
        from {{ ref(model) }}
        where
            failure is not null
            and (sector = 'all' or {{ is_released('est_phillips_disclosure', kind, ['sector']) }})
    {% endfor %}
),

failures as (
    select
        *,
        {{ notice('not_estimated') }}
    from failed
),

disclosure as (
    select
        estimate,
        notice,
        {{ notice('disclosure', warns=false) }}
    from ({{ disclosure_notices('est_phillips_disclosure') }}) as withheld
)

{{ stack_notices('phillips', ['inputs', 'pricing', 'production', 'failures', 'disclosure']) }}
