-- One row per industry and year that has a change in producer prices. Each six-digit code in the
-- industry takes BLS's series for that code as a whole. BLS uses the latest revision's codes in all
-- years, so they are weighted by their pay in that revision's first year.
with

industry_series as (
    select * from {{ ref('stg_bls__producer_prices') }}
    where regexp_full_match(series_id, 'PCU\d{12}') and series_id[4:9] = series_id[10:15]
),

averages as (
    {{ average_by_year('industry_series') }}
),

weights as (
    select
        industry_code,
        naics,
        sum(amount) as pay_usd
    from {{ ref('int_qcew_allocated') }}
    where measure = 'pay_usd'
    group by industry_code, naics, revision, year
    qualify rank() over (order by revision desc, year asc) = 1
),

shares as (
    select
        *,
        pay_usd / sum(pay_usd) over (partition by industry_code) as share
    from weights
    where pay_usd > 0 and industry_code is not null
)

select
    shares.industry_code,
    averages.year,
    sum(shares.share * averages.log_change) / sum(shares.share) as log_change,
    sum(shares.share) as pay_share
from shares
inner join averages on 'PCU' || repeat(shares.naics, 2) = averages.series_id
where averages.log_change is not null
group by all
