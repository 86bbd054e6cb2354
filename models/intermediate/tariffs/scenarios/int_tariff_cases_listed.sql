with

scenarios as (select * from {{ ref('int_tariff_scenarios_dated') }}),

totals as (select * from {{ ref('import_content_totals') }})

select
    scenarios.*,
    totals.markup
from scenarios
inner join totals using (level, year)
