-- One row per industry and year that has a Use table then and the year before, with its inflation
-- split into margin and labor cost as the accounts record them, in logs. The margin is output over
-- variable cost, from each year's Use table. Labor's part is its share of cost times the growth of
-- compensation per unit of real output. A detail industry takes the changes of its summary
-- industry.
with

growth as (select * from {{ ref('int_industry_growth_measured') }}),

cells as (
    select
        true as is_before,
        year,
        column_code,
        row_code,
        row_kind,
        value_musd
    from {{ ref('stg_bea__use_before') }}
    where column_kind = 'industry'
    union all
    select
        false as is_before,
        year,
        column_code,
        row_code,
        row_kind,
        value_musd
    from {{ ref('int_io_flows_combined') }}
    where level = 'summary' and column_kind = 'industry'
),

levels as (
    select
        is_before,
        column_code as summary_code,
        year as t,
        sum(value_musd) filter (row_kind = 'commodity' or row_code in ('V001', 'V002', 'V003'))
            as output,
        sum(value_musd) filter (row_kind = 'commodity' or row_code = 'V001') as cost,
        sum(value_musd) filter (row_code = 'V001') as pay,
        coalesce(sum(value_musd) filter (row_code = 'V002'), 0) as taxes,
        {{ log_if_positive('output / nullif(cost, 0)') }} as margin,
        {{ log_if_positive('(output - taxes) / nullif(cost, 0)') }} as margin_with_taxes,
        {{ log_if_positive('pay / nullif(output, 0)') }} as pay_share
    from cells
    group by is_before, column_code, year
),

both_bases as (
    select
        {% for name in ['margin', 'margin_with_taxes', 'pay_share'] %}
            {{ name }} - {{ earlier(name, 'industry') }} as {{ name }},
        {% endfor %}
        is_before,
        summary_code,
        t as year
    from levels
    window industry as (partition by is_before, summary_code order by t)
),

-- Prices are of industries before redefinitions, so we prefer that Use table if it has the year.
changes as (
    select * from both_bases
    where margin is not null
    qualify is_before = max(is_before) over (partition by year)
)

select
    industry_code,
    year,
    costs.pce_weight,
    costs.kappa,
    costs.price_growth,
    coalesce(changes.margin, 0) as margins,
    coalesce(changes.margin_with_taxes, 0) as margins_with_taxes,
    weights.labor_share * (coalesce(changes.pay_share, 0) + costs.price_growth) as labor,
    costs.imports,
    costs.domestic_inputs
from {{ ref('int_industry_costs_split') }} as costs
inner join {{ ref('int_industries_weighted') }} as weights using (variant, industry_code)
inner join growth using (industry_code, year)
left join changes using (summary_code, year)
where variant = 'by_cause'
qualify count(changes.margin) over (partition by year) > 0
