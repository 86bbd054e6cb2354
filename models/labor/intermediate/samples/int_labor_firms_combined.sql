-- One row per firm and year: from the user's firm_years if there is a panel, or else from business
-- returns.
{{ config(materialized='plain_view') }}

with

panel as (select * from {{ ref('stg_labor__worker_years') }}),

own_firms as (
    select * from {{ ref('stg_labor__firm_years') }}
    left join {{ ref('int_labor_firm_ids_numbered') }} using (firm_id)
),

tax_firms as (select * from {{ ref('int_tax_firms_measured') }})

select * from tax_firms
where not exists (select 1 from panel)
union all by name
select
    * replace (
        if(value_added_usd > 0, value_added_usd, null) as value_added_usd,
        -- The marts keep the names `all` and `pooled` for their totals.
        regexp_replace(broad_market, '^(all|pooled)$', '\1 (given)') as broad_market
    )
from own_firms
where exists (select 1 from panel)
