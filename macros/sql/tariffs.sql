{#
    The runs of days between those on which any of `rows` begins or ends, for each group of `keys`.
#}
{% macro spells_between(rows, keys) -%}
    select
        *,
        lead(first_day) over (partition by {{ keys }} order by first_day) as next_day
    from (select distinct {{ keys }}, unnest([first_day, next_day]) as first_day from {{ rows }})
    qualify next_day is not null
{%- endmacro %}


{#
    Each scenario's lines of trade: the rows of `shares`, cells of the matrix F, whose country and
    code it names, with their bloc and basket. This and `covered_lines` are too large to keep.
#}
{% macro scenario_lines(shares) -%}
    select
        scenario,
        blocs.bloc,
        products.basket,
        shares.* replace (coalesce(shares.base_rate_pct, 0) as base_rate_pct)
    from (
        select scenario, trade_year, basket, unnest(products) as hts
        from {{ ref('int_tariff_products_grouped') }}
    ) as products
    inner join {{ shares }} as shares using (trade_year, hts)
    inner join {{ ref('int_tariff_countries_grouped') }} as blocs using (scenario, country_code)
{%- endmacro %}


{# One row per scenario, combination, and bloc and basket that meet it. #}
{% macro combination_cells() -%}
    select scenario, combination, cell['bloc'] as bloc, cell['basket'] as basket
    from (
        select scenario, combination, unnest(cells) as cell
        from {{ ref('int_tariff_rules_combined') }}
    ) as listed
{%- endmacro %}


{#
    Each of `scenario_lines`, once for each coverage under which some program ever taxes it, with
    the share of its value that is then taxed. A line takes all its content and exempt shares with
    it, so that no join follows the one that multiplies it.
#}
{% macro covered_lines() -%}
    with coverages as (
        select distinct
            scenario, combination, coverage, exempt_relief, exempt_from, content, taxed_contents
        from {{ ref('int_tariff_programs_stacked') }}
        where is_priced
    ),

    cell_coverages as (
        select distinct * exclude (combination) from coverages
        inner join ({{ combination_cells() }}) as cells using (scenario, combination)
    ),

    contents as (
        select hts, map(list(content), list(share)) as content_shares
        from {{ ref('content_shares') }}
        where content in (
            select unnest(string_split(concat_ws('+', content, taxed_contents), '+')) from coverages
        )
        group by hts
    ),

    exemptions as (
        select
            country_code,
            hts,
            list({
                'first_day': coalesce(first_day, {{ dawn() }}),
                'last_day': coalesce(last_day, {{ never() }}),
                'share': exempt_share
            }) as exempt_sets
        from {{ ref('exempt_shares') }}
        where exists (select 1 from coverages where exempt_relief > 0)
        group by all
    ),

    shares as (
        select * from {{ ref('trade_shares') }}
        left join contents using (hts)
        left join exemptions using (country_code, hts)
    )

    select
        lines.* exclude (content_shares, exempt_sets),
        rates.coverage,
        (1 - rates.exempt_relief * coalesce([
            x.share for x in lines.exempt_sets
            if rates.exempt_from between x.first_day and x.last_day
        ][1], 0))
        * coalesce(lines.content_shares[rates.content], 1)
        * (1 - least(coalesce(list_sum(
            [lines.content_shares[x] for x in string_split(rates.taxed_contents, '+')]
        ), 0), 1)) as covered_share
    from ({{ scenario_lines('shares') }}) as lines
    inner join cell_coverages as rates using (scenario, bloc, basket)
{%- endmacro %}


{# What a line pays at a scale of one. A floor adds only what the line's base rate lacks of it. #}
{% macro rate_factor(covered_share, floor_pct) -%}
    {{ covered_share }}
    * if({{ floor_pct }} is null, 1, greatest({{ floor_pct }} - base_rate_pct, 0))
{%- endmacro %}


{#
    The rise in each commodity's import price (F tau) under the rates in force on a day, for each
    group of `by`, with the imports that they reach and a year's duties. The last two arguments are
    the columns of `days` that say whose rates, and on which day.
#}
{% macro rises_on(days, by, scenario='scenario', day='day') -%}
    with rates_in_force as materialized (
        select
            days.*, rates.scenario as rates_of, rates.combination, rates.terms, rates.scale,
            rates.program, rates.source_row
        from {{ days }} as days
        inner join {{ ref('int_tariff_programs_stacked') }} as rates
            on days.{{ scenario }} = rates.scenario
        where rates.is_priced and {{ in_force('rates', 'days.' ~ day) }}
    )

    select
        {{ by | join(', ') }},
        weights.commodity_code,
        sum(weights.value_usd) as value_usd,
        sum(rates_in_force.scale * weights.price_rise_pct) as price_rise_pct,
        sum(rates_in_force.scale * weights.static_musd) as static_musd
    from rates_in_force
    inner join (
        select * rename (scenario as rates_of) from {{ ref('int_tariff_terms_weighed') }}
    ) as weights using (rates_of, combination, terms)
    group by all
{%- endmacro %}
