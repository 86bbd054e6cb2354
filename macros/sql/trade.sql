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
