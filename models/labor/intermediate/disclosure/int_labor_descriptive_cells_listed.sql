-- One row per kind of cell, cell and firm, for labor_descriptives. A worker has one row a year, so
-- rows over years are the fewest workers that a cell can hold.
{% set weight = weight_column(ref('int_labor_staffs_counted'), counts_workers=true) %}
{% set everyone, movers, stayers = [weight, 'movers_weight', 'stayers_weight'] if weight
    else ['n_obs', 'n_movers', 'n_stayers'] %}

with

staffs as (select * from {{ ref('int_labor_staffs_counted') }}),

span as (select count(distinct year) as n_years from {{ ref('int_labor_staffs_counted') }}),

firm_years as (
    select
        staffs.* exclude (firm_id),
        firms.broad_market,
        firms.value_added_usd,
        firms.wage_bill_usd,
        if(firms.wage_bill_usd > 0, firms.wage_bill_usd, staffs.earnings_usd) as labor_cost_usd
    from staffs
    left join {{ ref('int_labor_firms_combined') }} as firms using (firm_number, year)
),

-- A firm-year's totals are spread over its workers in the full sample.
by_sample as (
    select
        firm_number,
        list_distinct(['all', broad_market]) as broad_markets,
        value_added_usd is not null as has_value_added,
        wage_bill_usd is not null as has_wage_bill,
        {% for name in ['value_added', 'wage_bill', 'labor_cost'] %}
            unnest([
                sum({{ name }}_usd),
                sum({{ movers }} * {{ name }}_usd / {{ everyone }}),
                sum({{ stayers }} * {{ name }}_usd / {{ everyone }})
            ]) as {{ name }},
        {% endfor %}
        unnest([sum(n_obs), sum(n_movers), sum(n_stayers)]::double[]) as n_rows,
        unnest([sum({{ everyone }}), sum({{ movers }}), sum({{ stayers }})]) as weight,
        unnest(['full', 'movers', 'stayers']) as sample
    from firm_years
    group by firm_number, broad_market, has_value_added, has_wage_bill
),

in_markets as (
    select
        *,
        unnest(broad_markets) as broad_market
    from by_sample
    where n_rows > 0
),

-- Each kind's rows and amounts. Value added less the wage bill is profits, so a cell of value added
-- is judged with both. Its mean log is weighted, so the weights are judged as well.
{% set kinds = [
    ('descriptives', 'true', 'sum(weight)' if weight else 'null', 'null'),
    ('value_added', 'has_value_added', 'sum(value_added)',
        'sum(if(has_value_added, labor_cost, 0))'),
    ('wage_bill', 'has_wage_bill', 'sum(wage_bill)', 'null'),
] + ([
    ('value_added weights', 'has_value_added', 'sum(if(has_value_added, weight, 0))', 'null'),
] if weight else []) %}
by_kind as (
    select
        sample,
        broad_market,
        firm_number,
        unnest({{ kinds | map('first') | list }}) as kind,
        unnest([
            {% for kind in kinds %}
                sum(if({{ kind[1] }}, n_rows, 0)){{ ',' if not loop.last }}
            {% endfor %}
        ]) as n_rows,
        unnest([{{ kinds | map(attribute=2) | join(', ') }}]) as amount,
        unnest([{{ kinds | map(attribute=3) | join(', ') }}]) as amount_2
    from in_markets
    group by sample, broad_market, firm_number
),

cells as (
    select
        by_kind.* rename (firm_number as firm_id),
        {{ cell_name(['sample', 'broad_market']) }} as cell,
        kind as universe,
        if(broad_market = 'all', 2, 4) + (sample != 'full')::integer as priority,
        n_rows / n_years as n_workers
    from by_kind
    cross join span
)

{{ list_cells('labor', ['cells']) }}
