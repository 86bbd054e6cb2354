-- One row per kind of cell, cell and firm, for the stayers' pass-through and for the rents that
-- follow from it.
with

groups as (select * from {{ ref('int_stayer_groups_counted') }}),

span as (select count(distinct year) as n_years from {{ ref('int_labor_staffs_counted') }}),

stayers as (
    select
        'stayers' as kind,
        {{ cell_name(['dimension', 'subgroup']) }} as cell,
        firm_number as firm_id,
        sum(n_spells) as n_rows,
        max(n_spells) as n_workers,
        sum(weight) as amount,
        10 as n_parameters
    from {{ ref('int_stayer_cells_averaged') }}
    inner join {{ ref('int_labor_firm_ids_numbered') }} using (firm_id)
    group by dimension, subgroup, firm_number
),

-- Rents are pooled over every market. A broad market with stayers also has rents of its own, which
-- enter the mean `all`.
markets as (
    select
        markets.market,
        markets.broad_market,
        groups.subgroup is not null as has_stayers
    from {{ ref('int_labor_markets_summed') }} as markets
    left join groups
        on markets.broad_market = groups.subgroup and groups.dimension = 'broad_market'
    where exists (select 1 from groups)
),

firm_years as (
    {{ firm_year_accounts() }}
),

accounts as (
    select
        firm_number,
        unnest(if(has_stayers, ['pooled', 'all', markets.broad_market], ['pooled'])) as cell,
        sum(n_obs) as n_obs,
        sum(value_added_usd) as value_added_usd,
        sum(wage_bill_usd) as wage_bill_usd,
        sum(earnings_usd) as earnings_usd
    from firm_years
    inner join markets using (market)
    group by firm_number, markets.broad_market, has_stayers
),

rents as (
    select
        'rents' as kind,
        cell,
        'value_added' as universe,
        case cell when 'pooled' then 0 when 'all' then 6 else 1 end as priority,
        firm_number as firm_id,
        sum(n_obs) as n_rows,
        sum(n_obs) / n_years as n_workers,
        sum(value_added_usd) as amount,
        sum(wage_bill_usd) as amount_2,
        sum(earnings_usd) as amount_3
    from accounts
    cross join span
    group by cell, firm_number, n_years
)

{{ list_cells('labor', ['stayers', 'rents']) }}
