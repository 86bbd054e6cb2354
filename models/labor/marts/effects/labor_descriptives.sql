-- One row per sample (full, movers or stayers) and broad market, or `all`, that disclosure control
-- releases. A column of accounts is null where its own cell is withheld.
{% set weight = weight_column(ref('int_labor_staffs_counted'), counts_workers=true) %}
{% set by_sample = weight ~ ', movers_weight, stayers_weight' if weight
    else 'n_obs, n_movers, n_stayers' %}

with

staffs as (select * from {{ ref('int_labor_staffs_counted') }}),

firms as (select * from {{ ref('int_labor_firms_combined') }}),

workers as (select * from {{ ref('int_labor_workers_counted') }}),

placed as (
    select
        staffs.* exclude (firm_id, earnings_usd),
        firms.market,
        firms.broad_market,
        ln(firms.value_added_usd) as log_added,
        -- A firm-year's totals are spread over its workers in the full sample.
        firms.wage_bill_usd / staffs.{{ weight or 'n_obs' }} as wage_bill_each_usd,
        firms.value_added_usd / staffs.{{ weight or 'n_obs' }} as value_added_each_usd
    from staffs
    left join firms using (firm_number, year)
),

by_sample as (
    select
        * exclude (broad_market, log_pay),
        list_distinct(['all', broad_market]) as broad_markets,
        unnest(['full', 'movers', 'stayers']) as sample,
        unnest([n_obs, n_movers, n_stayers]) as n,
        unnest([{{ by_sample }}]) as weight,
        unnest([log_pay, movers_log_pay, stayers_log_pay]) as summed_log_pay
    from placed
),

cells as (
    select
        *,
        unnest(broad_markets) as broad_market
    from by_sample
    where n > 0
),

described as (
    select
        sample,
        broad_market,
        sum(n)::bigint as n_obs,
        sum(weight) as workers,
        count(*) as firm_years,
        count(market) as firm_years_in_markets,
        sum(weight) filter (market is not null) as workers_in_markets,
        sum(summed_log_pay) / sum(weight) as mean_log_earnings,
        weighted_avg(log_added, weight) as log_value_added,
        if({{ gives_firm_sizes(weight) }}, weighted_avg(wage_bill_each_usd, weight), null)
            as wage_bill_usd,
        if({{ gives_firm_sizes(weight) }}, weighted_avg(value_added_each_usd, weight), null)
            as added_usd
    from cells
    group by sample, broad_market
),

-- Distinct counts are slow, so they are taken from a row for each firm and each market's year.
units as (
    select
        firm_number,
        year,
        market,
        list_distinct(['all', broad_market]) as broad_markets,
        unnest(['full', 'movers', 'stayers']) as sample,
        unnest([sum(n_obs), sum(n_movers), sum(n_stayers)]) as n
    from placed
    group by market, broad_market, grouping sets (firm_number, year)
),

counted as (
    select
        sample,
        broad_market,
        count(distinct firm_number) as n_firms,
        count(distinct market) as n_markets,
        nullif(count(distinct market || ' ' || year), 0) as market_years,
        count(distinct firm_number) filter (market is not null) as firms_with_market
    from (
        select
            *,
            unnest(broad_markets) as broad_market
        from units
        where n > 0
    ) as present
    group by sample, broad_market
)

select
    sample,
    broad_market,
    n_obs,
    n_workers,
    n_firms,
    n_markets,
    if({{ gives_firm_sizes(weight) }}, {{ rounded('workers') }} / {{ rounded('firm_years') }}, null)
        as workers_per_firm,
    {% for name, count in {
        'workers': 'workers_in_markets', 'firms': 'firm_years_in_markets',
    }.items() %}
        if(
            {{ gives_firm_sizes(weight) }} and {{ has_enough_firms('firms_with_market') }},
            {{ rounded(count) }} / market_years,
            null
        ) as {{ name }}_per_market,
    {% endfor %}
    mean_log_earnings,
{% for name, (kind, value) in {
    'mean_log_value_added': ('value_added', 'log_value_added'),
    'wage_bill_per_worker_usd': ('wage_bill', 'wage_bill_usd'),
    'value_added_per_worker_usd': ('value_added', 'added_usd'),
}.items() %}
    if(
        {{ is_released('est_labor_disclosure', kind, ['sample', 'broad_market']) }}
        and {{ is_released(
            'est_labor_disclosure', 'value_added weights', ['sample', 'broad_market']
        ) if weight and kind == 'value_added' else 'true' }},
        {{ value }},
        null
    ) as {{ name }}{{ ',' if not loop.last }}
{% endfor %}
from described
inner join counted using (sample, broad_market)
inner join workers using (sample, broad_market)
where {{ is_released('est_labor_disclosure', 'descriptives', ['sample', 'broad_market']) }}
order by sample, broad_market
