-- One row per year, markup, commodity and scope, with the sensitivity of headline or core PCE to
-- the commodity's import price.
with

sensitivity as (
    select * from {{ ref('import_sensitivity') }}
    semi join {{ ref('int_tariff_years_listed') }} using (level, year)
),

categories as (select * from {{ ref('int_pce_categories_marked_up') }}),

lines as (select * from {{ ref('pce_categories') }}),

weighted as (
    select
        sensitivity.year,
        sensitivity.markup,
        sensitivity.commodity_code,
        lines.is_core,
        categories.pce_weight * (sensitivity.direct + sensitivity.indirect) as weight
    from sensitivity
    inner join categories using (level, year, pce_line)
    inner join lines using (level, pce_line)
),

summed as (
    select
        year,
        markup,
        commodity_code,
        sum(weight) as headline,
        sum(if(is_core, weight, 0)) as core
    from weighted
    group by all
)

select
    year,
    markup,
    commodity_code,
    unnest(['headline', 'core']) as scope,
    unnest([headline, core]) as weight
from summed
