-- One row per notice on the Phillips curve and set of estimates that it is about.
with

inputs as (select * from {{ ref('int_phillips_input_notices_listed') }}),

pricing as (select * from {{ ref('int_pricing_notices_listed') }}),

production as (select * from {{ ref('int_production_notices_listed') }}),

-- A withheld sector is never named.
failed_fits as (
    {% for model, (label, kind) in {
        'est_pricing_equations': ('specification', 'pricing'),
        'est_production_functions': ('form', 'production'),
        'est_production_elasticities': ('form', 'production'),
    }.items() %}
        select
            {{ specification_words('phillips', 'fits.' ~ label) }} as words,
            sector,
            {{ sector_name() }} as sector_name,
            failure
        from {{ ref(model) }} as fits
        where
            failure is not null
            and (sector = 'all' or {{ is_released('est_phillips_disclosure', kind, ['sector']) }})
        {{ 'union' if not loop.last }}
    {% endfor %}
),

failed as (
    {{ list_failures({
        'est_cost_elasticity': "'slope in output'",
        'est_capacity_regressions': "'capacity of ' || replace(model, '_', ' ')",
        'est_productivity_responses': "'productivity after ' || shock_name || ' shocks'",
    }) }}

    union all
    select
        {{ fits_in_words() }} as estimate,
        failure as notice
    from failed_fits
    group by failure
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
