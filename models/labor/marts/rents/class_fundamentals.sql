-- One row per period and class of the equilibrium's firms that disclosure control releases, with
-- means over its worker-years.
{% set weight = weight_column(ref('int_labor_firms_parameterized')) or 'n_years' %}

with

firms as (select * from {{ ref('int_labor_firms_parameterized') }}),

fundamentals as (select * from {{ ref('est_firm_fundamentals') }}),

classes as (
    select
        period,
        firm_class,
        any_value(theta) as theta,
        sum({{ weight }} * mean_pay) / sum({{ weight }}) as mean_pay,
        {% for name in ['log_productivity', 'amenity'] %}
            if({{ gives_firm_sizes(weight) }}, sum({{ weight }} * {{ name }}), null)
            / sum({{ weight }}) as {{ name }},
        {% endfor %}
        sum(n_years)::bigint as n_obs,
        count(*) as n_firms
    from firms
    inner join fundamentals using (period, firm_id)
    group by period, firm_class
)

select * from classes
where
    {{ is_released('est_labor_disclosure', 'fundamentals', ['period', 'firm_class']) }}
    and {{ is_released('est_labor_disclosure', 'classes', ['period', 'firm_class']) }}
order by period, firm_class
