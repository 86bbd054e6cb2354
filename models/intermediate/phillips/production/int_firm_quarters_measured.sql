-- Each firm's quarterly productivity (TFPQ), by equation OA.18 and its translog form. Purified TFPQ
-- first scales capital, or capital and labor, by utilization.
with

quarters as (
    select * from {{ ref('int_firm_quarters_costed') }}
    where
        output + labor + capital + materials is not null
        and not exists (select 1 from {{ ref('stg_phillips__production_panel') }})
),

terms as (select * from {{ ref('est_production_functions') }}),

capacity as (select * from {{ ref('est_capacity_utilization') }}),

{% for form in ['cobb_douglas', 'translog', 'translog_no_control'] %}
    {{ form }} as (
        select
            firm_id,
            t,
            any_value(output) - {{ production_function() }} as tfpq,
            {{ production_function('labor') }} as labor_elasticity,
            {{ production_function('materials') }} as materials_elasticity,
            {{ production_function('capital') }} as capital_elasticity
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
        cobb_douglas.tfpq,
        translog.tfpq as tfpq_translog,
        cobb_douglas.tfpq - cobb_douglas.capital_elasticity * ln(capacity.utilization)
            as tfpq_purified_capital,
        tfpq_purified_capital - cobb_douglas.labor_elasticity * ln(capacity.utilization)
            as tfpq_purified_capital_labor,
        translog_no_control.tfpq as tfpq_translog_no_control,
        translog_no_control.labor_elasticity + translog_no_control.materials_elasticity
            as short_run_returns
    from cobb_douglas
    left join translog using (firm_id, t)
    left join translog_no_control using (firm_id, t)
    left join capacity using (firm_id, t)
)

select * from measured
