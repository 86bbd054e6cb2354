-- One row per NBER-CES industry and year, in logs, as a panel for the demonstration. It is empty if
-- the user has records or a panel. The definitions are our own. An industry stands for a firm. Its
-- competitors are the rest of its group: three digits of SIC, or four of NAICS.
with

industries as (
    select
        *,
        year as t,
        left(industry, if(len(industry) > 4, 4, 3)) as industry_group,
        left(industry, if(len(industry) > 4, 3, 2)) as sector,
        shipments_musd as sales,
    {% for name, value in {
        'price': 'shipments_price',
        'output': 'shipments_musd / shipments_price',
        'cost': '(materials_musd + pay_musd) * shipments_price / shipments_musd',
        'tfp': 'productivity',
    }.items() %}
        {{ log_if_positive(value) }} as {{ name }}{{ ',' if not loop.last }}
    {% endfor %}
    from {{ ref('stg_nber__industries') }}
    where
        {% for model in [
            'stg_phillips__price_panel', 'stg_phillips__production_panel', 'stg_prodcom__production'
        ] %}
            {{ 'and' if not loop.first }} not exists (select 1 from {{ ref(model) }})
        {% endfor %}
),

changes as (
    select
        *,
        {{ earlier('sales', 'own') }} as last_sales,
        price - {{ earlier('price', 'own') }} as price_change,
        tfp - {{ earlier('tfp', 'own') }} as tfp_change
    from industries
    window own as (partition by industry order by t)
),

rivals as (
    select
        *,
        {{ tornqvist('price_change', others_in='market') }} as rivals_price_change,
        {{ tornqvist('tfp_change', others_in='market') }} as rivals_tfp_change,
        count(price) over market - (price is not null)::integer > 0 as has_rivals
    from changes
    window market as (partition by industry_group, t)
)

select
    *,
    if(has_rivals, sum(coalesce(rivals_price_change, 0)) over own, null) as competitors,
    if(has_rivals, sum(coalesce(rivals_tfp_change, 0)) over own, null) as rivals_tfp
from rivals
window own as (partition by industry order by t)
