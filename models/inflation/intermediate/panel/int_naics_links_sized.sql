-- One row per revision of NAICS, measure, and link from a code of that revision to one of 2017,
-- with the size of the industry at each end. Sizes are from the nearest year in which QCEW
-- discloses them.
with

changes as (select * from {{ ref('stg_census__naics_changes') }}),

measures as (select * from {{ ref('int_qcew_measures_stacked') }}),

links as (
    select
        if(year = 2022, 2022, 2012) as revision,
        if(year = 2022, new_code, old_code) as source_code,
        if(year = 2022, old_code, new_code) as target_code
    from changes
    where (old_year, year) in ((2012, 2017), (2017, 2022))
),

sizes as (
    select
        naics,
        measure,
        revision,
        arg_min(amount, year) as first_amount,
        arg_max(amount, year) as last_amount
    from measures
    group by all
)

select
    links.*,
    sources.measure,
    if(links.revision = 2022, sources.first_amount, sources.last_amount) as source_size,
    if(links.revision = 2022, targets.last_amount, targets.first_amount) as target_size
from links
inner join sizes as sources
    on links.revision = sources.revision and links.source_code = sources.naics
left join sizes as targets
    on
        targets.revision = 2017
        and links.target_code = targets.naics
        and sources.measure = targets.measure
