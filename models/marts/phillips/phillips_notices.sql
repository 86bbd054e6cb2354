with

panel as (select * from {{ ref('int_pricing_panel_combined') }}),

production as (select * from {{ ref('stg_prodcom__production') }}),

failures as (
    {{ list_failures({
        'est_pricing_equations': "concat_ws(' ', specification, nullif(sector, 'all'))",
        'est_cost_elasticity': "'output_based'",
        'est_production_functions': "form || ' ' || sector",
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

    union all
    select
        specification as estimate,
        parameter || ' is outside the range of the model, 0 to 1.' as notice
    from headlines
    where
        parameter in ('calvo_theta', 'complementarity_omega')
        and headlines.estimate not between 0 and 1

    union all
    select
        specification as estimate,
        format(
            'The instruments for cost are weak: the first-stage F is {:.1f}.', headlines.estimate
        )
            as notice
    from headlines
    where parameter = 'first_stage_f_cost' and headlines.estimate < if(sector = 'all', 10, 1)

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
    select distinct
        'baseline' as estimate,
        'Withheld: it rests on fewer firms than min_cell_firms.' as notice
    from {{ ref('est_pricing_equations') }}
    where
        specification = 'baseline' and sector = 'all' and failure is null
        and not {{ has_enough_firms('n_firms') }}

    union all
    select
        'all' as estimate,
        'Every record fails a sample rule. See marts.attrition.' as notice
    where exists (select 1 from production) and not exists (select 1 from panel)

    {% for table in ['price_panel', 'production_panel'] %}
        union all
        select distinct
            '{{ table }}' as estimate,
            'Many values are negative, so the table is read as logs.' as notice
        from {{ ref('stg_phillips__' ~ table) }}
        where holds_logs
    {% endfor %}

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
)

select * from notices
order by all
