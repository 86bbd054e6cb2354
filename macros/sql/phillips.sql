{# A product code without dots or spaces. #}
{% macro product_code(column) -%}
    regexp_replace(upper({{ column }}), '[. ]', '', 'g')
{%- endmacro %}


{# A NACE class as four digits. A spreadsheet turns 01.10 into 1.1. #}
{% macro nace_class(column) -%}
    if(
        contains({{ column }}, '.'),
        lpad(split_part({{ column }}, '.', 1), 2, '0')
        || rpad(split_part({{ column }}, '.', 2), 2, '0'),
        lpad({{ column }}, 4, '0')
    )
{%- endmacro %}


{#
    Aggregates over the terms of a production function, joined to rows of labor, capital and
    materials: its value, or with `input` its elasticity to that input.
#}
{% macro production_function(input=none) -%}
    sum(
        coefficient
        {%- for name in ['labor', 'capital', 'materials'] %}
            {%- if name == input %}
                * {{ name }}_power * ({{ name }} - {{ name }}_center) ^ greatest({{ name }}_power - 1, 0)
            {%- else %}
                * ({{ name }} - {{ name }}_center) ^ {{ name }}_power
            {%- endif %}
        {%- endfor %}
    )
{%- endmacro %}


{# A column of a user's panel in logs, whatever its unit. `value` is the column, unless given. #}
{% macro in_logs(panel, column, value=none) -%}
    {%- set unit -%}
        from {{ ref('est_panel_units') }} as units
        where units.panel = '{{ panel }}' and units.name = '{{ column }}'
    {%- endset -%}
    {%- set value = value or 'given.' ~ column -%}
    if(
        (select units.is_log {{ unit }}),
        {{ value }},
        ln(if({{ value }} > 0, {{ value }}, null) / (select units.divisor {{ unit }}))
    )
{%- endmacro %}


{# The first day of period t, with `per_year` periods in a year. #}
{% macro period_start() -%}
    make_date((t // per_year)::integer, (1 + t % per_year * 12 // per_year)::integer, 1)
{%- endmacro %}


{# A unit of quantity without case, spaces or the period of an abbreviation: "Kg." is kg. #}
{% macro unit_label(unit) -%}
    rtrim(lower(replace({{ unit }}, ' ', '')), '.')
{%- endmacro %}


{#
    A sector's name. A code of digits is SIC or NAICS only in the NBER-CES demonstration. In a user's
    panel it could be anything, so it stays as it is.
#}
{% macro sector_name(sector='sector') -%}
    coalesce(
        if({{ sector }} = 'all', 'All sectors', null),
        (
            select max(titles.title)
            from (
                select nace.sector as key, nace.sector_name as title
                from {{ ref('manufacturing_sectors') }} as nace
                union all
                select nber.sector as key, nber.sector_name as title
                from {{ ref('nber_sectors') }} as nber
                where exists (select 1 from {{ ref('int_nber_industries_measured') }})
            ) as titles
            where titles.key = {{ sector }}
        ),
        if(regexp_full_match({{ sector }}, '[0-9.]+'), 'Sector ', '') || replace({{ sector }}, '_', ' ')
    )
{%- endmacro %}


{# The length of the price panel's period, as a word. #}
{% macro pricing_period() -%}
    (
        select case max(per_year) when 12 then 'month' when 4 then 'quarter' else 'year' end
        from {{ ref('int_pricing_panel_combined') }}
        where {{ is_released('est_phillips_disclosure', 'pricing') }}
    )
{%- endmacro %}


{#
    What a notice is about, as an aggregate over rows with `words` for the estimator and a `sector`:
    "Baseline, in Chemicals", or "4 estimators, in 12 sectors".
#}
{% macro fits_in_words() -%}
    {{ named_or_counted('words', 'estimators') }} || coalesce(
        if(bool_or(sector = 'all'), ', overall and in ', ', in ')
        || {{ named_or_counted("if(sector = 'all', null, sector_name)", 'sectors') }},
        ''
    )
{%- endmacro %}
