-- One row per source of rows and sample rule, with the rows that it drops.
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
            when coalesce(years.tables_basis, 'absent') != 'published' then 'table_missing'
            when 'total' in (cells.row_kind, cells.column_kind) then 'total'
            when cells.value_musd = 0 then 'zero'
        end as dropped_by_rule
    from cells
    left join years using (level, year)

    union all
    select
        'PCE bridge rows' as source,
        case
            when years.tables_basis is null then 'no_tables'
            when categories.pce_line is null then 'no_spending'
        end as dropped_by_rule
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
        case
            when not starts_with(trade.set_aside_as, 'malformed') then trade.set_aside_as
            when mapped.hts is null then 'no_commodity'
        end as dropped_by_rule
    from trade
    left join mapped using (trade_year, country_code, hts)

    union all
    select
        'Rows of monthly duties' as source,
        coalesce(dropped_by_rule, if(not is_national, 'partial_month', null)) as dropped_by_rule
    from {{ ref('int_duties_judged') }}
    left join {{ ref('int_duties_months_covered') }} using (month)

    union all
    select
        'Categories of core goods in the price test' as source,
        if(series_code is null, 'no_series', null) as dropped_by_rule
    from {{ ref('int_price_test_series_matched') }}

    union all
    select
        'Series observations' as source,
        case
            when is_annual_average then 'annual_average'
            when value is null then 'no_value'
        end as dropped_by_rule
    from series

    union all
    select
        'Pass-through category-months' as source,
        dropped_by_rule
    from panel
    where markup = 'constant_percent'
)

{{ count_attrition('tariffs', 'verdicts', {
    'Input-output cells': {
        'table_missing': 'The year lacks its Use, Make or Import table',
        'total': 'A total, used only as a check',
        'zero': 'Zero',
    },
    'PCE bridge rows': {
        'no_tables': 'The year has no input-output tables',
        'no_spending': 'The category has no net spending',
    },
    'Import rows': {
        'country_group': 'A group of countries other than the EU',
        'product_total': 'A total of products',
        'no_value': 'No value',
        'counted_in_members': 'Part of the EU total that is also given by member',
        'no_commodity': 'Maps to no commodity',
    },
    'Rows of monthly duties': {
        'country_group': 'A group of countries',
        'industry_total': 'A total of industries',
        'coarser_naics': 'The month is also given at more digits',
        'counted_in_world': 'A country, where the month also has the total for the world',
        'partial_month': 'The month covers only some goods or countries',
    },
    'Categories of core goods in the price test': {
        'no_series': 'No price series after the base year',
    },
    'Series observations': {
        'annual_average': 'An annual average',
        'no_value': 'No value',
    },
    'Pass-through category-months': {
        'no_series': 'No price series has the name of the category',
        'not_observed': 'No twelve-month price change, prediction or type',
        'one_side_of_tariff': 'The category is not priced both before and after the tariff',
        'few_categories':
            'Fewer than ' ~ in_words(threshold('fewest_categories')) ~ ' such categories',
    },
}) }}
