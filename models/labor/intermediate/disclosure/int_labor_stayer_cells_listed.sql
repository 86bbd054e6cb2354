-- One row per kind of cell, cell and firm, for the stayers' pass-through and for the rents that
-- follow from it.
{% set weight = weight_column(ref('int_labor_staffs_counted'), counts_workers=true) %}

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
    {{ firm_year_accounts(weight) }}
),

accounts as (
    select
        firm_number,
        unnest(if(has_stayers, ['pooled', 'all', markets.broad_market], ['pooled'])) as cell,
        sum(n_obs) as n_obs,
        sum(weight) as weight,
        sum(value_added_usd) as value_added_usd,
        sum(wage_bill_usd) as wage_bill_usd,
        sum(earnings_usd) as earnings_usd
    from firm_years
    inner join markets using (market)
    where is_counted
    group by firm_number, markets.broad_market, has_stayers
),

-- The labor share is a weighted mean, so a weighted panel's cell is judged on its weights too.
{% for name, kind, universe, amounts in [
    ('rents', 'rents', 'value_added', ['value_added_usd', 'wage_bill_usd', 'earnings_usd']),
    ('weights', 'rents weights', 'value_added weights', ['weight']),
] %}
    {{ name }} as (
        select
            '{{ kind }}' as kind,
            cell,
            '{{ universe }}' as universe,
            case cell when 'pooled' then 0 when 'all' then 6 else 1 end as priority,
            firm_number as firm_id,
            {% for amount in amounts %}
                sum({{ amount }}) as amount{{ '' if loop.first else '_' ~ loop.index }},
            {% endfor %}
            sum(n_obs) as n_rows,
            sum(n_obs) / n_years as n_workers
        from accounts
        cross join span
        group by cell, firm_number, n_years
    ){{ ',' if not loop.last }}
{% endfor %}

{{ list_cells('labor', ['stayers', 'rents'] + (['weights'] if weight else [])) }}
