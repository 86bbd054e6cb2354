-- QCEW's annual averages. BLS writes zeros in a suppressed row, and we make them null.
select
    upper(area_fips) as area,
    own_code,
    agglvl_code,
    coalesce(size_code, 0) as size_code,
    industry_code as naics,
    year,
    coalesce(disclosure_code = 'N', false) as is_suppressed,
    if(is_suppressed, null, annual_avg_emplvl) as employment,
    if(is_suppressed, null, total_annual_wages) as pay_usd,
    coalesce(annual_avg_estabs, annual_avg_estabs_count) as establishments
from {{ ref('raw_qcew') }}
