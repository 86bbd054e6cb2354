-- One row per commodity and month, with the growth of hourly earnings in the narrowest industry
-- that holds it (B.4).
with

commodities as (select * from {{ ref('int_commodities_stemmed') }}),

supersectors as (select * from {{ ref('ces_supersectors') }}),

-- A series id is CES, a supersector, a NAICS code padded with zeros, and 03 for hourly earnings.
-- The NAICS code is all zeros for a whole supersector.
earnings as (
    select
        date as month,
        annual_change_pct,
        series_id,
        series_id[4:5] as supersector,
        rtrim(series_id[6:11], '0') as industry
    from {{ ref('int_series_changes_taken') }}
    where regexp_full_match(series_id, 'CES\d{8}03') and annual_change_pct is not null
),

covering as (
    select
        earnings.*,
        if(earnings.industry = '', coalesce(supersectors.naics, ''), earnings.industry) as naics
    from earnings
    left join supersectors
        on earnings.supersector = supersectors.supersector and earnings.industry = ''
    where earnings.industry != '' or supersectors.supersector is not null
)

select
    commodities.commodity_code,
    covering.month,
    covering.series_id,
    covering.annual_change_pct as wage_growth_pct
from commodities
inner join covering on starts_with(commodities.naics_stem, covering.naics)
qualify row_number() over (
    partition by commodities.commodity_code, covering.month
    order by len(covering.naics) desc, covering.series_id desc
) = 1
