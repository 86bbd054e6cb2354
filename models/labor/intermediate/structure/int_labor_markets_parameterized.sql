-- One row per market, with the structural parameters of its broad market. The equilibrium is unique
-- only for parameters in the model's range, so the pooled estimate replaces one that is missing or
-- outside it. If the pooled one cannot serve either, there are no rows.
with

markets as (select * from {{ ref('int_labor_markets_summed') }}),

tax as (select * from {{ ref('int_tax_function_fitted') }}),

structures as (
    select
        {% for name in ['taste_beta', 'taste_rho', 'returns_to_scale'] %}
            max(estimate) filter (parameter = '{{ name }}') as {{ name }},
        {% endfor %}
        broad_market
    from {{ ref('est_labor_rents') }}
    where out_of_range is null and broad_market != 'all'
    group by broad_market
    having returns_to_scale is not null
)

select
    markets.market,
    markets.broad_market,
    structures.broad_market = 'pooled' as is_pooled,
    structures.taste_beta,
    structures.taste_rho,
    structures.returns_to_scale,
    tax.progressivity,
    tax.tax_scale
from markets
inner join structures on structures.broad_market in (markets.broad_market, 'pooled')
cross join tax
qualify
    row_number() over (partition by markets.market order by is_pooled) = 1
    and bool_or(is_pooled) over ()
