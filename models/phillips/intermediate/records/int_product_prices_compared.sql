-- One row per seller, quarter, product and unit, with the change in its unit value since the
-- quarter before, or the rule that leaves it with none.
with

items as (
    select * from {{ ref('int_products_classified') }}
    where sales is not null
),

links as (select * from {{ ref('int_codes_linked') }}),

new_codes as (
    select distinct
        seller,
        t,
        new_code as code,
        product
    from links
),

old_codes as (
    select distinct
        seller,
        t - 1 as t,
        old_code as code,
        product
    from links
),

current_items as (
    select
        items.* exclude (classification, total_eur),
        if(t % 4 = 0, new_codes.product, code) as product,
        new_codes.code is not null and new_codes.product is null as is_tangled
    from items
    left join new_codes using (seller, t, code)
),

last_items as (
    select
        seller,
        t + 1 as t,
        if(items.t % 4 = 3, old_codes.product, code) as product,
        code,
        items.unit,
        items.sales,
        items.quantity
    from items
    left join old_codes using (seller, t, code)
),

-- Codes that are pooled must all be in one unit, or the pool would change what it holds.
{% for side in ['current', 'last'] %}
    {{ side }}_products as (
        select
            seller,
            t,
            product,
            unit,
            {% if side == 'current' %}
                is_tangled,
                count(*) as n_items,
                arg_max(industry, (sales, code)) as industry,
            {% endif %}
            sum(sales) as sales,
            if(count(quantity) = count(*), sum(sales) / sum(quantity), null) as unit_value,
            count(*) over pool > 1 and min(min(code)) over pool != max(max(code)) over pool
                as is_mixed
        from {{ side }}_items
        group by seller, t, product, unit{{ ', is_tangled' if side == 'current' }}
        window pool as (partition by seller, t, product)
    ),
{% endfor %}

known as (
    select distinct
        seller,
        t,
        product
    from last_items
),

compared as (
    select
        this.* exclude (is_mixed, is_tangled),
        earlier.sales as last_sales,
        ln(this.unit_value / earlier.unit_value) as log_change,
        case
            when this.is_tangled then 'unresolved_recoding'
            when earlier.sales is null or earlier.is_mixed or this.is_mixed
                then if(known.product is null, 'not_sold_before', 'unit_changed')
            when log_change is null then 'no_quantity'
            when abs(log_change) > ln({{ var('phillips_max_price_ratio') }}) then 'price_jump'
        end as dropped_by_rule
    from current_products as this
    left join last_products as earlier using (seller, t, product, unit)
    left join known using (seller, t, product)
)

select * replace (if(dropped_by_rule is null, log_change, null) as log_change)
from compared
