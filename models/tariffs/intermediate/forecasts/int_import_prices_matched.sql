-- One row per commodity and month, with the change in the narrowest import price index that covers
-- it. An index by NAICS is preferred to one by end use.
with

commodities as (select * from {{ ref('int_commodities_stemmed') }}),

end_uses as (select * from {{ ref('end_use_series') }}),

-- BLS's ids are FRED's with EIU in front. IZ is by NAICS, and IR by end use.
series as (
    select
        regexp_replace(series_id, '^EIU', '') as series_id,
        date as month,
        months_since_previous,
        change_pct
    from {{ ref('int_series_changes_taken') }}
    where regexp_matches(series_id, '^(EIU)?I[RZ]') and change_pct is not null
),

candidates as (
    select
        commodities.commodity_code,
        'naics' as basis,
        len(series.series_id) as closeness,
        series.*
    from commodities
    inner join series on starts_with('IZ' || commodities.naics_stem, series.series_id)
    where regexp_full_match(series.series_id, 'IZ\d+')
    union all
    select
        commodities.commodity_code,
        'end_use' as basis,
        10 * len(end_uses.code_prefix) + len(end_uses.series_id) as closeness,
        series.*
    from commodities
    inner join end_uses on starts_with(commodities.commodity_code, end_uses.code_prefix)
    inner join series on end_uses.series_id = series.series_id
),

-- A month's changes must all span the same months: one, unless BLS skipped a release.
comparable as (
    select * from candidates
    qualify months_since_previous = min(months_since_previous) over (partition by month)
)

select * exclude (closeness) from comparable
qualify row_number() over (
    partition by commodity_code, month order by basis = 'naics' desc, closeness desc, change_pct asc
) = 1
