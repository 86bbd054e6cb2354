-- One row per table and commodity or industry.
with sectors as (
    select
        level,
        year,
        'commodity' as kind,
        commodity_code as code
    from {{ ref('int_io_commodities_totaled') }}
    union all by name
    select
        level,
        year,
        'industry' as kind,
        industry_code as code,
        coalesce(compensation_musd / nullif(output_musd, 0), 0) as pay_share,
        producer_markup as markup
    from {{ ref('int_industries_marked_up') }}
)

select
    tables.economy,
    tables.source,
    year,
    kind,
    code,
    coalesce(named.name, code) as name,
    named.summary_code as parent_code,
    named.naics_codes,
    sectors.pay_share,
    sectors.markup as producer_markup,
    coalesce(phillips.frequency, chosen.frequency) as frequency,
    phillips.frequency is null and chosen.is_assumed as is_frequency_assumed
from {{ ref('int_bea_tables_chosen') }} as tables
inner join sectors using (level, year)
inner join {{ ref('int_io_codes_named') }} as named using (level, kind, code)
inner join {{ ref('int_shock_frequencies_chosen') }} as chosen using (level, kind, code)
left join {{ ref('phillips_frequency') }} as phillips on kind = 'industry'
order by all
