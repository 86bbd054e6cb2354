-- One row per level, year, flow and cell, whether BEA published it or we interpolated it.
{{ config(materialized='plain_view') }}

select * from {{ ref('int_io_flows_published') }}
union all
select * from {{ ref('int_io_flows_interpolated') }}
