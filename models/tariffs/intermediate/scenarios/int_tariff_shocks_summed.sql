-- One row per scenario, side, program, winning row, country and commodity, with the rise in the
-- commodity's import price (F tau) on the day of the totals.
with

duties as (select * from {{ ref('int_tariff_duties_summed') }}),

sides as (select * from {{ ref('int_tariff_sides_listed') }})

select
    sides.scenario,
    sides.is_base,
    sides.has_base,
    sides.level,
    sides.year,
    duties.source_row,
    duties.country_code,
    duties.commodity_code,
    duties.program,
    sum(duties.value_usd) as value_usd,
    sum(duties.price_rise_pct) as price_rise_pct,
    sum(duties.static_musd) as static_musd,
    sum(duties.with_response_musd - duties.lost_base_musd) as with_response_musd
from sides
inner join duties
    on sides.priced_scenario = duties.scenario and {{ in_force('duties', 'sides.as_of') }}
group by all
