-- One row per scenario, spell, program, winning row, country, commodity and HTS chapter, with the
-- rise in the commodity's import price and a year's duties. With value V, base rate b, added rate t
-- and elasticity e, imports fall to V ((1 + b + t) / (1 + b)) ^ -e. Each program collects its rate
-- on the imports that remain, and the base duty is lost on the rest.
with

scenarios as (select * from {{ ref('int_tariff_scenarios_dated') }}),

-- Rows of zero are kept only for the day of the totals, where they show what is exempt.
rates as (
    select stacked.*
    from {{ ref('int_tariff_programs_stacked') }} as stacked
    inner join scenarios using (scenario)
    where stacked.rate_pct != 0 or {{ in_force('stacked', 'scenarios.as_of') }}
),

lines as (select * from {{ ref('int_tariff_lines_grouped') }}),

exemptions as (select * from {{ ref('exempt_shares') }}),

contents as (select * from {{ ref('content_shares') }}),

mixes as (
    select distinct
        taxed_contents,
        unnest(string_split(taxed_contents, '+')) as content
    from rates
),

taxed_shares as (
    select
        mixes.taxed_contents,
        contents.hts,
        least(sum(contents.share order by content), 1) as share
    from mixes
    inner join contents using (content)
    group by all
),

line_rates as (
    select
        lines.* exclude (basket),
        rates.first_day,
        rates.next_day,
        rates.program,
        rates.source_row,
        if(rates.mode = 'floor', greatest(rates.rate_pct - lines.base_rate_pct, 0), rates.rate_pct)
        * (1 - rates.exempt_relief * coalesce(exemptions.exempt_share, 0))
        * coalesce(contents.share, 1)
        * (1 - coalesce(taxed_shares.share, 0)) as rate_pct
    from lines
    inner join rates using (scenario, country_code, basket)
    left join exemptions
        on
            lines.country_code = exemptions.country_code
            and lines.hts = exemptions.hts
            and rates.first_day >= coalesce(exemptions.first_day, {{ dawn() }})
            and rates.first_day <= coalesce(exemptions.last_day, {{ never() }})
    left join contents on rates.content = contents.content and lines.hts = contents.hts
    left join taxed_shares
        on rates.taxed_contents = taxed_shares.taxed_contents and lines.hts = taxed_shares.hts
),

responses as (
    select
        *,
        sum(rate_pct) over (partition by scenario, country_code, hts, commodity_code, first_day)
            as all_programs_pct,
        value_usd * greatest(1 + all_programs_pct / (100 + base_rate_pct), 1e-9)
        ^ (-{{ var('tariff_import_elasticity') }}) as remaining_usd
    from line_rates
)

select
    scenario,
    first_day,
    next_day,
    program,
    source_row,
    country_code,
    commodity_code,
    hts[:2] as chapter,
    sum(value_usd) as value_usd,
    sum(import_share * rate_pct) as price_rise_pct,
    sum(responses.value_usd * rate_pct) / 1e8 as static_musd,
    sum(remaining_usd * rate_pct) / 1e8 as with_response_musd,
    coalesce(sum(
        (responses.value_usd - remaining_usd) * base_rate_pct * rate_pct
        / nullif(all_programs_pct, 0)
    ), 0) / 1e8 as lost_base_musd
from responses
group by all
