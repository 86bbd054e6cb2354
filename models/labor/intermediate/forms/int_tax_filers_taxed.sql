-- One row per filer and year of Form 1040, with real gross income, federal tax and net income.
{{ config(materialized='plain_view') }}

{% set form_lines = read_form_lines() %}

with

returns as (
    select
        {% for name in ['gross_income', 'capital_gains', 'benefits', 'income_tax'] %}
            {{ sum_lines(form_lines, name, "'1040'") }} as {{ name }}_usd,
        {% endfor %}
        worker_key,
        year
    from {{ ref('stg_tax__f1040') }}
    inner join {{ ref('int_labor_worker_ids_numbered') }} using (worker_id)
),

jobs as (select * from {{ ref('int_tax_jobs_chosen') }}),

rates as (select * from {{ ref('payroll_taxes') }}),

deflators as (select * from {{ ref('int_tax_deflators_based') }}),

-- Box 1 stands in for boxes 3 and 5 where they are not given.
reported as (
    select
        {% for name in ['social_security', 'medicare'] %}
            coalesce(all_wages_usd, 0) + coalesce({{ name }}_excess_usd, 0) as {{ name }}_usd,
        {% endfor %}
        returns.*
    from returns
    left join jobs using (worker_key, year)
),

-- A year outside the seed has no rates, and so no tax and no net income.
taxed as (
    select
        reported.*,
        deflators.to_real,
        reported.income_tax_usd
        + rates.social_security_rate
        * least(reported.social_security_usd, rates.social_security_cap_usd)
        + rates.medicare_rate * reported.medicare_usd as tax_usd
    from reported
    left join rates using (year)
    left join deflators using (year)
)

select
    year,
    to_real * gross_income_usd as gross_usd,
    to_real * (gross_income_usd - coalesce(capital_gains_usd, 0)) as gross_less_gains_usd,
    to_real * tax_usd as federal_tax_usd,
    to_real * (gross_income_usd - tax_usd + coalesce(benefits_usd, 0)) as net_usd,
    worker_key
from taxed
