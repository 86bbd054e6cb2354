-- One row per table, commodity and country that it is imported from.
select
    tables.economy,
    tables.source,
    tables.year,
    shares.commodity_code,
    country_code,
    concat_ws(
        '; ',
        countries.names,
        if(
            trade_year between countries.eu_first_year
            and coalesce(countries.eu_last_year, trade_year),
            'EU; European Union',
            null
        )
    ) as names,
    sum(shares.import_share order by shares.hts) as import_share
from {{ ref('int_bea_tables_chosen') }} as tables
inner join {{ ref('trade_shares') }} as shares using (trade_year)
inner join {{ ref('countries') }} as countries using (country_code)
group by all
order by all
