-- One row per kind of cell, cell and firm, for labor_descriptives. A worker has one row a year, so
-- rows over years are the fewest workers that a cell can hold.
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
                sum(n_movers * {{ name }}_usd / n_obs),
                sum(n_stayers * {{ name }}_usd / n_obs)
            ]) as {{ name }},
        {% endfor %}
        unnest([sum(n_obs), sum(n_movers), sum(n_stayers)]::double[]) as n_rows,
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

-- Value added less the wage bill is profits, so a cell of value added is judged with both.
by_kind as (
    select
        sample,
        broad_market,
        firm_number,
        unnest(['descriptives', 'value_added', 'wage_bill']) as kind,
        unnest([
            sum(n_rows), sum(if(has_value_added, n_rows, 0)), sum(if(has_wage_bill, n_rows, 0))
        ]) as n_rows,
        unnest([null, sum(value_added), sum(wage_bill)]) as amount,
        unnest([null, sum(if(has_value_added, labor_cost, 0)), null]) as amount_2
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
