{# HTS codes in data have an even number of digits, so an odd one has lost its leading zero. #}
{% macro hts_digits(code) -%}
    regexp_replace(regexp_replace({{ code }}, '[. ]', '', 'g'), '^(\d(\d\d)*)$', '0\1')
{%- endmacro %}


{# A country's name or code without case, accents, spaces or punctuation. #}
{% macro country_key(name) -%}
    regexp_replace(lower(strip_accents({{ name }})), '[^a-z0-9]', '', 'g')
{%- endmacro %}


{# The names in one: "Burma (Myanmar)" also answers to Burma and to Myanmar. #}
{% macro country_names(name) -%}
    [{{ name }}, regexp_replace({{ name }}, '\s*\(.*', ''), nullif(regexp_extract({{ name }}, '\((.*)\)', 1), '')]
{%- endmacro %}


{# The three columns of a tariff mart, summed from `rows`; zero where there are none. #}
{% macro sum_effects(rows) -%}
    coalesce(sum({{ rows }}.direct_pp), 0) as direct_pp,
    coalesce(sum({{ rows }}.indirect_pp), 0) as indirect_pp,
    coalesce(sum({{ rows }}.direct_pp + {{ rows }}.indirect_pp), 0) as total_pp
{%- endmacro %}


{#
    The share of each traded product in `shares`, by `keys`. Duties are set at eight digits, so a
    code that is not listed takes the mean of its eight-digit siblings. It takes a shorter code's
    share only if that code is itself listed. `products` has `hts` and the keys.
#}
{% macro look_up_shares(products, shares, keys, share) -%}
    select
        {{ keys }},
        wanted.hts,
        arg_max(listed.share, len(listed.prefix)) as {{ share }}
    from (
        select
            *,
            unnest([hts, left(hts, 8), left(hts, 6), left(hts, 4), left(hts, 2), '*']) as prefix
        from {{ products }}
    ) as wanted
    inner join (
        select {{ keys }}, prefix, avg({{ share }}) as share
        from (
            select *, unnest(if(len(hts) > 8, [hts, left(hts, 8)], [hts])) as prefix
            from {{ shares }}
        )
        group by all
    ) as listed using ({{ keys }}, prefix)
    group by all
{%- endmacro %}


{# Whether a day falls in a spell, which runs from `first_day` to the day before `next_day`. #}
{% macro in_force(spells, day) -%}
    ({{ day }} >= {{ spells }}.first_day and {{ day }} < {{ spells }}.next_day)
{%- endmacro %}


{# Whether a code is in a section of the HTS. One that starts with no chapter is in the last. #}
{% macro in_section(code, sections) -%}
    coalesce(nullif(try_cast({{ code }}[:2] as integer), 0), 99)
    between {{ sections }}.first_chapter and {{ sections }}.last_chapter
{%- endmacro %}
