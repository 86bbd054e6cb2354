-- One row per summary industry and year, with its shares of gross output.
with

shares as (
    select
        column_code as summary_code,
        year,
        any_value(column_name) as industry_name,
        nullif(sum(value_musd) filter (row_code = 'T008'), 0) as output_musd,
        100 * sum(value_musd) filter (row_code = 'V003') / output_musd as profit_pct,
        100 * sum(value_musd) filter (row_code = 'V001') / output_musd as compensation_pct,
        100 * sum(value_musd) filter (row_kind = 'commodity') / output_musd as intermediates_pct
    from {{ ref('stg_bea__use_before') }}
    where column_kind = 'industry'
    group by column_code, year
),

trends as (
    select
        summary_code,
        regr_slope(profit_pct, year) as trend_pp_a_year,
        regr_intercept(profit_pct, year) as intercept
    from shares
    where year <= {{ var('inflation_base_year') }}
    group by summary_code
    having count(profit_pct) > 1
)

select
    shares.*,
    trends.intercept + trends.trend_pp_a_year * shares.year as trend_profit_pct,
    trends.trend_pp_a_year
from shares
left join trends using (summary_code)
order by summary_code, year
