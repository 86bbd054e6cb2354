-- One row per firm, industry and period of the user's price panel, or else of NBER-CES, in logs.
with

given as (select * from {{ ref('stg_phillips__price_panel') }}),

-- Quarterly dates fall in the same month of each quarter, and yearly ones in the same month.
frequency as (
    select
        case '{{ var("phillips_frequency") }}'
            when 'monthly' then 12
            when 'quarterly' then 4
            when 'yearly' then 1
            else case
                when count(distinct month(first_day)) = 1 then 1
                when count(distinct month(first_day) % 3) = 1 then 4
                when count(distinct month(first_day)) > 8 then 12
                else 4
            end
        end as per_year
    from given
)

select
    'panel' as source,
    firm_id,
    industry,
    sector,
    per_year,
    (per_year * year(first_day) + (month(first_day) - 1) * per_year // 12)::integer as t,
    {% for name, column in {
        'price': 'price_index', 'cost': 'marginal_cost', 'competitors': 'competitor_price_index',
        'log_sales': 'sales',
    }.items() %}
        {{ in_logs('price_panel', column) }} as {{ name }},
    {% endfor %}
    demand_shock,
    instruments,
    first_day,
    path,
    source_row
from given
cross join frequency

union all by name
select
    'nber' as source,
    industry as firm_id,
    industry_group as industry,
    sector,
    1 as per_year,
    t::integer as t,
    price,
    cost,
    competitors,
    {{ log_if_positive('sales') }} as log_sales,
    -- Last year's productivity has the error of last year's price index.
    if(
        lag(industries.t, 2) over own = industries.t - 2,
        map(
            ['productivity', 'rivals_productivity'],
            [lag(tfp, 2) over own, lag(rivals_tfp, 2) over own]
        ),
        null
    ) as instruments
from {{ ref('int_nber_industries_measured') }} as industries
window own as (partition by industries.industry order by industries.t)
