-- One row per specification, KLEMS industry and year, with the two ratios from which the elasticity
-- rho is estimated, by equation 27 with its sign corrected: log(pm / WN) rises by 1 - rho with
-- log(p / W). Intermediates are a Tornqvist sum of energy, materials and services.
with

klems as (select * from {{ ref('stg_bea__klems') }}),

inputs as (
    select
        unnest(if(costs.measure = 'materials_cost', ['all', 'materials'], ['all'])) as basket,
        costs.measure,
        costs.industry,
        costs.year as t,
        costs.value as sales,
        quantities.value as quantity
    from klems as costs
    inner join klems as quantities
        on
            costs.industry = quantities.industry
            and costs.year = quantities.year
            and replace(costs.measure, '_cost', '_quantity') = quantities.measure
    where ends_with(costs.measure, '_cost') and costs.value > 0 and quantities.value > 0
),

input_changes as (
    select
        *,
        {{ earlier('sales', 'in_input') }} as last_sales,
        ln(quantity / {{ earlier('quantity', 'in_input') }}) as log_change
    from inputs
    window in_input as (partition by basket, industry, measure order by t)
),

changes as (
    select
        basket,
        industry,
        t,
        sum(sales) as cost,
        {{ tornqvist() }} as log_change
    from input_changes
    group by all
),

baskets as (
    {{ chain('changes', 'basket, industry') }}
),

labor as (
    select
        industry,
        year as t,
        sum(value) filter (measure in ('college_pay', 'other_pay')) as pay,
        max(value) filter (measure = 'labor_quantity') as labor,
        max(value) filter (measure = 'output') as output
    from klems
    group by all
    having least(pay, labor, output) > 0 and pay + labor + output is not null
),

ratios as (
    select
        basket,
        industry,
        t,
        baskets.run,
        ln(baskets.cost / labor.pay) as y,
        y - baskets.log_index + ln(labor.labor) as x,
        avg(labor.output) over (partition by basket, industry) as output
    from baskets
    inner join labor using (industry, t)
),

differenced as (
    select
        *,
        y - {{ earlier('y', 'in_run') }} as y_change,
        x - {{ earlier('x', 'in_run') }} as x_change
    from ratios
    window in_run as (partition by basket, industry, run order by t)
),

specifications (specification, basket, is_weighted, is_differenced) as (
    values
    ('baseline', 'all', false, false),
    ('output_weighted', 'all', true, false),
    ('differences', 'all', false, true),
    ('differences_output_weighted', 'all', true, true),
    ('materials_only', 'materials', false, false)
)

select
    specification,
    industry,
    t as year,
    if(is_differenced, 'none', industry || run) as level_effect,
    if(is_differenced, y_change, y) as y,
    if(is_differenced, x_change, x) as x,
    if(is_weighted, output, 1) as weight
from differenced
inner join specifications using (basket)
where not (is_differenced and y_change is null)
