-- One row per notice of what the records and panels lack, or of how they were read.
with

figures as (select * from {{ ref('int_phillips_figures_listed') }}),

customs as (select * from {{ ref('stg_prodcom__customs') }}),

codes as (select * from {{ ref('int_cn_codes_mapped') }}),

panel as (select * from {{ ref('int_pricing_panel_combined') }}),

years as (select * from {{ ref('int_production_years_selected') }}),

from_records as (
    select distinct
        regexp_escape(specification) as name,
        is_production or specification in (
            select listed.specification from {{ ref('pricing_specifications') }} as listed
            where listed.cost = 'cost_variable_returns'
        ) as is_deflated
    from figures
    where 'records' = if(
        is_production, (select max(years.source) from years), (select max(panel.source) from panel)
    )
),

-- The estimates that rest on product records, and those of them that rest on real inputs.
recorded as (
    select
        coalesce(string_agg(name, '|' order by name), {{ no_estimate() }}) as specification,
        coalesce(string_agg(name, '|' order by name) filter (is_deflated), {{ no_estimate() }})
            as deflated
    from from_records
    having exists (select 1 from {{ ref('stg_prodcom__production') }})
),

stand_ins as (
    select
        {{ notice('exports_not_netted', 'doubtful') }},
        'exports' as estimate,
        specification,
        if(
            exists (select 1 from customs),
            'No CN-to-PRODCOM table fits the customs records',
            'There are no customs records'
        ) || ', so prices include exports, and competitors leave out imports.' as notice
    from recorded
    where not exists (select 1 from codes)

    union all
    select
        {{ notice('nearest_cn_table', 'illustrative') }},
        'exports' as estimate,
        specification,
        'No CN-to-PRODCOM table is of '
        || string_agg(distinct year::varchar, ', ' order by year::varchar)
        || ', so the nearest is used, and exports under a changed code are not netted.' as notice
    from codes
    cross join recorded
    where year != table_year
    group by specification

    union all
    select
        {{ notice('no_deflators', 'illustrative') }},
        'production functions' as estimate,
        deflated as specification,
        'Some industries have no deflators, and take the manufacturing price index.' as notice
    from recorded
    where exists (
        select 1 from {{ ref('int_deflators_matched') }}
        where not has_deflator
    )
),

readings as (
    select
        {{ notice('demonstration', 'illustrative') }},
        'all estimates' as estimate,
        'This is a demonstration on the NBER-CES industries, which stand in for firms.' as notice
    where exists (select 1 from {{ ref('int_nber_industries_measured') }})

    union all
    select
        {{ notice('no_records_selected') }},
        'all estimates' as estimate,
        'Every record fails a sample rule. See marts.attrition.' as notice
    from recorded
    where not exists (select 1 from panel)

    union all
    select
        {{ notice('read_as_logs') }},
        replace(panel, '_', ' ') as estimate,
        'These columns are read as logs: ' || string_agg(name, ', ' order by name) || '.' as notice
    from {{ ref('est_panel_units') }}
    where is_log
    group by panel

    union all
    select distinct
        {{ notice('price_is_deflator') }},
        'production functions' as estimate,
        'The price index does not vary among firms, so it is taken as a deflator and left out.'
            as notice
    from {{ ref('int_production_years_judged') }}
    where has_deflator

    union all
    select
        {{ notice('broken_index') }},
        'price indexes' as estimate,
        'No price can be compared with the quarter before '
        || {{ quarter_start('t') }} || '. Check the codes and units.' as notice
    from {{ ref('int_price_indexes_chained') }}
    where level = 'manufacturing' and run = t
    qualify t > min(t) over ()
)

{{ stack_by_name(['stand_ins', 'readings'], {'period': 'varchar'}) }}
