with

panel as (select * from {{ ref('int_pricing_panel_combined') }}),

production as (select * from {{ ref('stg_prodcom__production') }}),

failures as (
    {{ list_failures({
        'est_cost_elasticity': "'output_based'",
        'est_capacity_regressions': "'capacity of ' || model",
        'est_productivity_responses': "measure || ' on ' || shock_name",
    }) }}
),

headlines as (
    select * replace (concat_ws(' ', specification, nullif(sector, 'all')) as specification)
    from {{ ref('pricing_equations') }}
),

notices as (
    select * from failures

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

    union all
    select
        form as estimate,
        doubt || ' Sectors: ' || string_agg(sector, ', ' order by sector) || '.' as notice
    from {{ ref('production_functions') }}
    where doubt is not null
    group by form, doubt

    union all
    select
        specification as estimate,
        format('Weights are so unequal that the industries count as {:.0f}.', headlines.estimate)
            as notice
    from headlines
    where
        specification = 'baseline' and parameter = 'effective_clusters' and headlines.estimate < 10

    union all
    select distinct
        'production functions' as estimate,
        'price_index does not vary among firms, so it is taken as a deflator and left out.'
            as notice
    from {{ ref('int_production_years_judged') }}
    where has_deflator

    union all
    select distinct
        'all' as estimate,
        'With no records of your own, this is a demonstration on the NBER-CES industries.' as notice
    from {{ ref('int_nber_industries_measured') }}

    union all
    select
        specification as estimate,
        parameter || ' is outside the range of the model.' as notice
    from headlines
    where
        parameter in ('calvo_theta', 'complementarity_omega', 'nkpc_slope')
        and headlines.estimate not between 0 and if(parameter = 'nkpc_slope', 'inf'::double, 1)

    union all
    select
        specification as estimate,
        format(
            'The instruments for cost are weak: the first-stage F is {:.1f}.', headlines.estimate
        )
            as notice
    from headlines
    where parameter = 'first_stage_f_cost' and headlines.estimate < if(sector = 'all', 23.1, 1)

    union all
    select distinct
        'output_based' as estimate,
        'The demand instrument is weak: the first-stage F is below 10.' as notice
    from {{ ref('output_based_slope') }}
    where first_stage_f < 10

    union all
    select distinct
        'baseline' as estimate,
        'Over a fifth of the usable rows lack an instrument. See marts.attrition.' as notice
    from headlines
    where specification = 'baseline' and n_obs < 0.8 * (select count_if(panel.is_usable) from panel)

    union all
    select
        'price indexes' as estimate,
        'No price can be compared with the quarter before '
        || {{ quarter_start('t') }} || '. Check the codes and units.' as notice
    from {{ ref('int_price_indexes_chained') }}
    where level = 'manufacturing' and run = t
    qualify t > min(t) over ()

    union all
    select distinct
        'baseline' as estimate,
        'With no z_ columns and too little TFPQ, cost is instrumented by its own lag.' as notice
    from {{ ref('int_pricing_instruments_lagged') }}
    where instrument = 'lagged cost'

    union all
    {{ disclosure_notices('est_phillips_disclosure') }}

    union all
    select
        'all' as estimate,
        'Every record fails a sample rule. See marts.attrition.' as notice
    where exists (select 1 from production) and not exists (select 1 from panel)

    union all
    select
        panel as estimate,
        'These columns are read as logs: ' || string_agg(name, ', ' order by name) || '.' as notice
    from {{ ref('est_panel_units') }}
    where is_log
    group by panel

    union all
    select
        'exports' as estimate,
        'No CN-to-PRODCOM table is of '
        || string_agg(distinct year::varchar, ', ' order by year::varchar)
        || ', so the nearest is used.' as notice
    from {{ ref('int_cn_codes_mapped') }}
    where year != table_year
    having count(*) > 0

    union all
    select
        'exports' as estimate,
        'No CN-to-PRODCOM table fits the customs records, so exports are not netted.' as notice
    where
        exists (select 1 from {{ ref('stg_prodcom__customs') }})
        and not exists (select 1 from {{ ref('int_cn_codes_mapped') }})

    union all
    select distinct
        'production functions' as estimate,
        'Some industries have no deflators, and take the manufacturing price index.' as notice
    from {{ ref('int_deflators_matched') }}
    where not has_deflator

    union all
    select
        form || ' ' || sector as estimate,
        'Only one start reached the best fit, so it may not be the global optimum.' as notice
    from {{ ref('production_functions') }}
    where starts_at_optimum < 2 and sector != 'all'
),

coded as (select *, {{ notice('uncoded') }} from notices)

{{ stack_notices('phillips', ['coded']) }}
