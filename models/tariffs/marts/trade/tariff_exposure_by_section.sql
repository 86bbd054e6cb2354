-- One row per markup, country and HTS section, with the effect of one point of tariff.
select
    markup,
    country_code,
    country,
    sections.section::integer as section,
    sections.section_name,
    sections.first_chapter::integer as first_chapter,
    sections.last_chapter::integer as last_chapter,
    year,
    trade_year,
    sum(exposure.direct_pp) as direct_pp,
    sum(exposure.indirect_pp) as indirect_pp,
    sum(exposure.exempt_share * exposure.direct_pp) as exempt_direct_pp,
    sum(exposure.exempt_share * exposure.indirect_pp) as exempt_indirect_pp
from {{ ref('tariff_exposure') }} as exposure
inner join {{ ref('hts_sections') }} as sections
    on {{ in_section('exposure.hts', 'sections') }}
group by all
order by markup, country_code, section
