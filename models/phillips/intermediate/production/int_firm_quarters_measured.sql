-- One row per firm and quarter that has output and all inputs, with its productivity (TFPQ). That
-- is output less inputs, each weighted by its cost over variable cost in the sector. Like marginal
-- cost, it takes short-run returns as constant, and needs no fitted production function. Purified
-- TFPQ first scales capital, or capital and labor, by utilization. The TFPQ of each fitted form
-- (equation OA.18) is given beside it.
{% set forms = ['cobb_douglas', 'translog', 'translog_no_control'] %}

with

quarters as (
    select * from {{ ref('int_firm_quarters_costed') }}
    where
        output + labor + capital + materials is not null
        and not exists (select 1 from {{ ref('stg_phillips__production_panel') }})
),

deflators as (select * from {{ ref('int_deflators_matched') }}),

terms as (select * from {{ ref('est_production_functions') }}),

capacity as (select * from {{ ref('est_capacity_utilization') }}),

-- Capital costs its depreciation and interest in a year.
shares as (
    select
        quarters.sector,
        avg(wage_bill_eur / (wage_bill_eur + purchases_eur)) as labor_share,
        1 - labor_share as materials_share,
        ({{ var('phillips_depreciation') }} + 1 / {{ var('phillips_discount') }} ^ 4 - 1)
        * median(exp(capital + deflators.capital_price) / (4 * variable_cost_eur)) as capital_share
    from quarters
    inner join deflators using (industry, t)
    group by quarters.sector
),

{% for form in forms %}
    {{ form }} as (
        select
            firm_id,
            t,
            any_value(output) - {{ production_function() }} as tfpq_{{ form }},
            {{ production_function('labor') }} + {{ production_function('materials') }}
                as short_run_returns
        from quarters
        inner join terms using (sector)
        where terms.form = '{{ form }}' and terms.failure is null
        group by firm_id, t
    ),
{% endfor %}

measured as (
    select
        firm_id,
        t,
        capacity.utilization,
        capacity.basis as utilization_basis,
        output - labor_share * labor - materials_share * materials - capital_share * capital
            as tfpq,
        tfpq - capital_share * ln(capacity.utilization) as tfpq_purified_capital,
        tfpq_purified_capital - labor_share * ln(capacity.utilization)
            as tfpq_purified_capital_labor,
        {% for form in forms %}
            tfpq_{{ form }},
        {% endfor %}
        translog_no_control.short_run_returns
    from quarters
    inner join shares using (sector)
    {% for form in forms %}
        left join {{ form }} using (firm_id, t)
    {% endfor %}
    left join capacity using (firm_id, t)
)

select * from measured
