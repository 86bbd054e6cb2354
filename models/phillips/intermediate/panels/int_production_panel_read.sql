-- One row per firm and year of the user's production panel, or else of NBER-CES, in logs.
with totals as (
    select
        firm_id,
        year,
        ln(sum(exp(labor))) as labor
    from {{ ref('int_production_workers_listed') }}
    group by all
)

select
    'panel' as source,
    firm_id,
    year,
    given.sector,
    coalesce({{ in_logs('production_panel', 'labor') }}, totals.labor) as labor,
{% for name, column in {
    'output': 'output', 'capital': 'capital', 'materials': 'materials',
    'value_added': 'value_added', 'investment': 'investment', 'share': 'materials_share',
    'price': 'price_index', 'given_share': 'market_share',
}.items() %}
    {{ in_logs('production_panel', column) }} as {{ name }}{{ ',' if not loop.last }}
{% endfor %}
from {{ ref('stg_phillips__production_panel') }} as given
left join totals using (firm_id, year)

union all by name
select
    'nber' as source,
    industry as firm_id,
    year,
    sector,
    output,
{% for name, value in {
    'labor': 'employees',
    'capital': 'real_capital_musd',
    'materials': 'materials_musd / materials_price',
    'value_added': 'value_added_musd / shipments_price',
    'investment': 'investment_musd / investment_price',
    'share': 'materials_musd / shipments_musd',
}.items() %}
    {{ log_if_positive(value) }} as {{ name }}{{ ',' if not loop.last }}
{% endfor %}
from {{ ref('int_nber_industries_measured') }}
