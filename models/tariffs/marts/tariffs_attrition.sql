with

cells as (select * from {{ ref('int_io_cells_stacked') }}),

bridge as (select * from {{ ref('stg_bea__pce_bridge') }}),

years as (select * from {{ ref('int_io_years_classified') }}),

categories as (select * from {{ ref('int_pce_categories_marked_up') }}),

trade as (select * from {{ ref('int_trade_lines_classified') }}),

mapped as (
    select distinct
        trade_year,
        country_code,
        hts
    from {{ ref('trade_shares') }}
),

series as (select * from {{ ref('stg_macro__series') }}),

panel as (select * from {{ ref('int_passthrough_panel_sampled') }}),

verdicts as (
    select
        'Input-output cells' as source,
        case
            when coalesce(years.tables_basis, 'absent') != 'published' then 1
            when 'total' in (cells.row_kind, cells.column_kind) then 2
            when cells.value_musd = 0 then 3
        end as step
    from cells
    left join years using (level, year)

    union all
    select
        'PCE bridge rows' as source,
        case
            when years.tables_basis is null then 1
            when categories.pce_line is null then 2
        end as step
    from bridge
    left join years on bridge.level = years.level and bridge.year = years.year
    left join categories
        on
            bridge.level = categories.level
            and bridge.year = categories.year
            and bridge.pce_line = categories.pce_line

    union all
    select
        'Import rows' as source,
        coalesce(
            list_position(
                ['country_group', 'product_total', 'no_value', 'counted_in_members'],
                trade.set_aside_as
            ),
            if(mapped.hts is null, 5, null)
        ) as step
    from trade
    left join mapped using (trade_year, country_code, hts)

    union all
    select
        'Rows of monthly duties' as source,
        coalesce(dropped_by_rule, if(not is_national, 5, null)) as step
    from {{ ref('int_duties_judged') }}
    left join {{ ref('int_duties_months_covered') }} using (month)

    union all
    select
        'Categories of core goods in the price test' as source,
        if(series_code is null, 1, null) as step
    from {{ ref('int_price_test_series_matched') }}

    union all
    select
        'Series observations' as source,
        case when is_annual_average then 1 when value is null then 2 end as step
    from series

    union all
    select
        'Pass-through category-months' as source,
        dropped_by_rule as step
    from panel
    where markup = 'constant_percent'
)

{{ count_attrition('tariffs', 'verdicts', {
    'Input-output cells': [
        'The year lacks its Use, Make or Import table',
        'A total, used only as a check',
        'Zero',
    ],
    'PCE bridge rows': [
        'The year has no input-output tables',
        'The category has no net spending',
    ],
    'Import rows': [
        'A group of countries other than the EU',
        'A total of products',
        'No value',
        'Part of the EU total that is also given by member',
        'Maps to no commodity',
    ],
    'Rows of monthly duties': [
        'A group of countries',
        'A total of industries',
        'The month is also given at more digits',
        'A country, where the month also has the total for the world',
        'The month covers only some goods or countries',
    ],
    'Categories of core goods in the price test': ['No price series after the base year'],
    'Series observations': ['An annual average', 'No value'],
    'Pass-through category-months': [
        'No price series has the name of the category',
        'No twelve-month price change, prediction or type',
        'The category is not priced both before and after the tariff',
        'Fewer than five such categories',
    ],
}) }}
