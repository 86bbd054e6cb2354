-- One row per industry and year, with the growth of its price, wage and productivity, in logs.
-- Where QCEW gives no wage or productivity, our own rule is that they grow as in the industries
-- that it covers.
with

panel as (
    select
        *,
        year as t,
        ln(price_index) as log_price,
        ln(gross_output_musd) - log_price as log_output,
        if(labor_basis = 'not covered', null, {{ log_if_positive('employment') }})
            as log_employment,
        {{ log_if_positive('pay_usd') }} - log_employment as log_wage
    from {{ ref('int_industry_years_joined') }}
),

changes as (
    select
        industry_code,
        year,
        summary_code,
        producer_price_growth,
        {{ earlier('gross_output_musd', 'industry') }} as last_output_musd,
        {{ earlier('pay_usd', 'industry') }} as last_pay_usd,
        {% for name in ['price', 'output', 'employment', 'wage'] %}
            log_{{ name }} - {{ earlier('log_' ~ name, 'industry') }} as {{ name }}_growth,
        {% endfor %}
        wage_growth + output_growth is not null as has_labor
    from panel
    window industry as (partition by industry_code order by t)
),

means as (
    select
        year,
        sum(last_pay_usd * wage_growth) / sum(last_pay_usd) as mean_wage_growth,
        sum(last_pay_usd * (output_growth - employment_growth)) / sum(last_pay_usd)
            as mean_productivity_growth,
        sum(last_output_musd * price_growth) / sum(last_output_musd) as mean_price_growth
    from changes
    where has_labor
    group by year
)

select
    changes.* exclude (wage_growth, price_growth, last_pay_usd),
    price_growth is not null as has_price,
    coalesce(price_growth, mean_price_growth) as price_growth,
    if(has_labor, wage_growth, mean_wage_growth) as wage_growth,
    if(has_labor, output_growth - employment_growth, mean_productivity_growth)
        as productivity_growth
from changes
inner join means using (year)
