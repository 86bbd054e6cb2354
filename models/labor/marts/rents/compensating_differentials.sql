-- One row per period and bin of worker quality in the equilibrium that disclosure control releases.
{% set weight = weight_column(ref('int_labor_firms_parameterized')) %}

with

results as (select * from {{ ref('est_compensating_differentials') }}),

economies as (select * from {{ ref('int_labor_economies_counted') }}),

firms as (select * from {{ ref('int_labor_firms_parameterized') }}),

mix as (select * from {{ ref('int_labor_staffs_mixed') }}),

bins as (
    select
        period,
        quality_bin,
        count(*) as n_firms
    from mix
    inner join firms using (period, market_type, firm_class)
    group by all
)

select
    results.* exclude (var_amenity, cov_wage_amenity, failure),
    {% for name in ['var_amenity', 'cov_wage_amenity'] %}
        if({{ gives_firm_sizes(weight) }}, {{ name }}, null) as {{ name }},
    {% endfor %}
    bins.n_firms
from results
inner join bins using (period, quality_bin)
semi join economies using (period)
where {{ is_released('est_labor_disclosure', 'quality bins', ['period', 'quality_bin']) }}
order by period, quality_bin
