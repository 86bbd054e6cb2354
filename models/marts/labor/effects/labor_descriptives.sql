with

staffs as (select * from {{ ref('int_labor_staffs_counted') }}),

firms as (select * from {{ ref('int_labor_firms_combined') }}),

workers as (select * from {{ ref('int_labor_workers_counted') }}),

by_sample as (
    select
        firm_id,
        year,
        firms.market,
        ln(firms.value_added_usd) as log_added,
        -- A firm-year's totals are spread over its workers in the full sample.
        firms.wage_bill_usd / staffs.n_obs as wage_bill_each_usd,
        firms.value_added_usd / staffs.n_obs as value_added_each_usd,
        list_distinct(['all', firms.broad_market]) as broad_markets,
        unnest(['full', 'movers', 'stayers']) as sample,
        unnest([staffs.n_obs, staffs.n_movers, staffs.n_stayers]) as n,
        unnest([staffs.log_pay, staffs.movers_log_pay, staffs.stayers_log_pay]) as log_pay
    from staffs
    left join firms using (firm_id, year)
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
        count(distinct firm_id) as n_firms,
        count(distinct market) as n_markets,
        count(*) as firm_years,
        count(market) as firm_years_in_markets,
        nullif(count(distinct row(market, year)) filter (market is not null), 0) as market_years,
        sum(n) filter (market is not null) as obs_in_markets,
        count(distinct firm_id) filter (market is not null) as firms_with_market,
        sum(log_pay) / sum(n) as mean_log_earnings,
        weighted_avg(log_added, n) as log_value_added,
        weighted_avg(wage_bill_each_usd, n) as wage_bill_usd,
        weighted_avg(value_added_each_usd, n) as added_usd
    from cells
    group by sample, broad_market
)

select
    sample,
    broad_market,
    n_obs,
    n_workers,
    n_firms,
    n_markets,
    {{ rounded('n_obs') }} / {{ rounded('firm_years') }} as workers_per_firm,
    {% for name, count in {'workers': 'obs_in_markets', 'firms': 'firm_years_in_markets'}.items() %}
        if({{ has_enough_firms('firms_with_market') }}, {{ rounded(count) }} / market_years, null)
            as {{ name }}_per_market,
    {% endfor %}
    mean_log_earnings,
{% for name, (kind, value) in {
    'mean_log_value_added': ('value_added', 'log_value_added'),
    'wage_bill_per_worker_usd': ('wage_bill', 'wage_bill_usd'),
    'value_added_per_worker_usd': ('value_added', 'added_usd'),
}.items() %}
    if(
        {{ is_released('est_labor_disclosure', kind, ['sample', 'broad_market']) }},
        {{ value }},
        null
    ) as {{ name }}{{ ',' if not loop.last }}
{% endfor %}
from described
inner join workers using (sample, broad_market)
where {{ is_released('est_labor_disclosure', 'descriptives', ['sample', 'broad_market']) }}
order by sample, broad_market
