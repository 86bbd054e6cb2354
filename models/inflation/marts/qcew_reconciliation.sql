-- One row per year and destination of QCEW's private six-digit totals.
with

allocated as (select * from {{ ref('int_qcew_allocated') }}),

panel as (select * from {{ ref('int_industry_years_joined') }})

select
    year::integer as year,
    case
        when industry_code is null then 'no BEA industry'
        when panel.employment is null then 'beside a suppressed cell'
        else 'in the panel'
    end as destination,
    coalesce(sum(allocated.amount) filter (allocated.measure = 'employment'), 0) as employment,
    coalesce(sum(allocated.amount) filter (allocated.measure = 'pay_usd'), 0) as pay_usd,
    if(
        destination = 'in the panel',
        null,
        array_to_string(list_sort(list(distinct allocated.naics)), ', ')
    ) as naics_codes
from allocated
left join panel using (industry_code, year)
where exists (select 1 from panel)
group by year, destination
order by year, destination
