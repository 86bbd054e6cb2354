-- One row per level, year with input-output tables, PCE line and commodity, published or
-- interpolated.
with

bridge as (select * from {{ ref('stg_bea__pce_bridge') }}),

flows as (select * from {{ ref('int_io_flows_interpolated') }}),

years as (select * from {{ ref('int_io_years_classified') }}),

published as (
    select bridge.* exclude (pce_category, pce_parents, path)
    from bridge
    inner join years using (level, year)
    where years.tables_basis is not null
),

interpolated as (
    select
        level,
        year,
        column_code::integer as pce_line,
        row_code as commodity_code,
        sum(if(flow = 'bridge_producers', value_musd, 0)) as producers_musd,
        sum(if(flow = 'bridge_transportation', value_musd, 0)) as transportation_musd,
        sum(if(flow = 'bridge_wholesale', value_musd, 0)) as wholesale_musd,
        sum(if(flow = 'bridge_retail', value_musd, 0)) as retail_musd,
        sum(value_musd) as purchasers_musd
    from flows
    where column_kind = 'pce_line'
    group by all
)

select * from published
union all by name
select * from interpolated
