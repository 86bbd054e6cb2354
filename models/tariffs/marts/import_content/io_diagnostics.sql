-- One row per level, year and odd cell, code or block of the input-output tables.
with

flows as (select * from {{ ref('int_io_flows_combined') }}),

commodities as (select * from {{ ref('int_commodities_split_by_origin') }}),

outputs as (select * from {{ ref('int_io_outputs_totaled') }}),

industries as (select * from {{ ref('int_industries_marked_up') }}),

categories as (select * from {{ ref('int_pce_categories_marked_up') }}),

shares as (select * from {{ ref('int_io_blocks_shared') }}),

years as (select * from {{ ref('int_io_years_classified') }}),

totals as (select * from {{ ref('int_io_totals_compared') }}),

treatments as (select * from {{ ref('io_findings') }}),

bridge_totals as (
    select
        level,
        year,
        sum(purchasers_musd) as bridge_musd
    from categories
    group by all
),

use_totals as (
    select
        level,
        year,
        sum(pce_musd) as use_musd
    from commodities
    group by all
),

blocks_without_benchmark as (
    select distinct
        flow,
        block_row as row_code,
        block_column as column_code
    from shares
    where benchmark_year is null
),

findings as (
    select
        level,
        year,
        'negative_domestic_use' as finding,
        flow,
        row_code,
        column_code,
        value_musd as value
    from flows
    where
        flow = 'domestic_use'
        and row_kind = 'commodity'
        and column_kind = 'industry'
        and value_musd <= -{{ threshold('negative_use_musd') }}

    union all by name
    select
        level,
        year,
        'import_share_out_of_range' as finding,
        commodity_code as row_code,
        import_share as value
    from commodities
    where import_share not between 0 and 1 + 1e-9

    union all by name
    select
        level,
        year,
        'cells_miss_their_total' as finding,
        matrix as flow,
        if(kind = 'commodity', code, null) as row_code,
        if(kind = 'industry', code, null) as column_code,
        parts_musd - total_musd as value
    from totals
    where abs(parts_musd - total_musd) > rounding_musd

    union all by name
    select
        level,
        year,
        'zero_output' as finding,
        if(kind = 'commodity', code, null) as row_code,
        if(kind = 'industry', code, null) as column_code,
        output_musd as value
    from outputs
    where output_musd = 0

    union all by name
    select
        level,
        year,
        'no_inputs' as finding,
        industry_code as column_code,
        materials_musd as value
    from industries
    where materials_musd = 0

    union all by name
    select
        level,
        year,
        'producer_markup_below_one' as finding,
        industry_code as column_code,
        producer_markup as value
    from industries
    where producer_markup < {{ threshold('lowest_markup') }}

    union all by name
    select
        level,
        year,
        'retail_markup_below_one' as finding,
        pce_line::varchar as column_code,
        retail_markup as value
    from categories
    where retail_markup < {{ threshold('lowest_markup') }}

    union all by name
    select
        level,
        year,
        'bridge_differs_from_use' as finding,
        bridge_musd - use_musd as value
    from bridge_totals
    inner join use_totals using (level, year)
    where abs(bridge_musd - use_musd) > {{ threshold('bridge_gap_share') }} * use_musd

    union all by name
    select
        'detail' as level,
        benchmark_year as year,
        'mixed_sign_block' as finding,
        flow,
        block_row as row_code,
        block_column as column_code,
        sum(abs(offset_musd)) / 2 as value
    from shares
    where offset_musd != 0
    group by all

    union all by name
    select
        years.level,
        years.year,
        'empty_block' as finding,
        flows.flow,
        flows.row_code,
        flows.column_code,
        flows.value_musd as value
    from flows
    semi join blocks_without_benchmark using (flow, row_code, column_code)
    inner join years using (year)
    where flows.level = 'summary' and years.tables_basis = 'interpolated'
)

select
    findings.level,
    findings.year,
    findings.finding,
    findings.flow,
    findings.row_code,
    findings.column_code,
    findings.value,
    treatments.meaning,
    treatments.treatment
from findings
left join treatments using (finding)
order by all
