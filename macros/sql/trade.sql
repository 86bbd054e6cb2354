{#
    An HTS code in data, as digits. Those have an even number, so a spreadsheet's changes can be
    undone: separators of thousands, the `.0` of a number, and a zero lost from either end.
#}
{% macro hts_digits(code) -%}
    regexp_replace(
        {{ hts_without_marks("regexp_replace(" ~ code ~ ", '^(\\d{1,4}\\.[1-9])$', '\\10')") }},
        '^(\d(\d\d)*)$', '0\1'
    )
{%- endmacro %}


{# An HTS code without what separates its digits. 8471.0 is the number 8471, or all of 8471.00. #}
{% macro hts_without_marks(code) -%}
    regexp_replace(
        if(
            regexp_full_match({{ code }}, '\d{1,3}([,'']\d{3})+|\d{2,4}(-\d{2}|-\d{4})+'),
            regexp_replace({{ code }}, '\D', '', 'g'),
            regexp_replace({{ code }}, '^(\d+)\.0$', '\1')
        ),
        '[.\s\xA0]', '', 'g'
    )
{%- endmacro %}


{# Every run of digits that a known HTS code starts with. #}
{% macro hts_prefixes(codes) -%}
    select distinct unnest([hts, left(hts, -1)]) as prefix from {{ codes }}
{%- endmacro %}


{# A code of Schedule C, without the separator of thousands that a spreadsheet gave it. #}
{% macro country_digits(code) -%}
    regexp_replace({{ code }}, '^([1-9])[,.''\s\xA0](\d{3})$', '\1\2')
{%- endmacro %}


{# Whether the row of `countries` is a member of the EU in a year. Its last year may be null. #}
{% macro is_in_eu(countries, year, prefix='eu_') -%}
    {{ year }} between {{ countries }}.{{ prefix }}first_year
    and coalesce({{ countries }}.{{ prefix }}last_year, {{ year }})
{%- endmacro %}


{# A name with single spaces between its words. #}
{% macro single_spaced(name) -%}
    trim(regexp_replace({{ name }}, '[\s\xA0]+', ' ', 'g'))
{%- endmacro %}


{# Whether a day only stands for "never", as 2099-12-31 and 9999-12-31 do. #}
{% macro is_far(day) -%}
    coalesce({{ day }} >= date '{{ threshold('far_year') }}-01-01', false)
{%- endmacro %}


{# The number in marts.tariff_policy of a row of the user's updates. #}
{% macro update_number(row) -%}
    (10000 + {{ row }})
{%- endmacro %}


{# A country's name or code without case, accents, spaces or punctuation. #}
{% macro country_key(name) -%}
    regexp_replace(lower(strip_accents({{ name }})), '[^a-z0-9]', '', 'g')
{%- endmacro %}


{# The names in one: "Burma (Myanmar)" also answers to Burma and to Myanmar. #}
{% macro country_names(name) -%}
    [{{ name }}, regexp_replace({{ name }}, '\s*\(.*', ''), nullif(regexp_extract({{ name }}, '\((.*)\)', 1), '')]
{%- endmacro %}


{# Keeps the latest row of `trade_years` that covers the nation, or failing that the latest. #}
{% macro latest_trade_year() -%}
    where denominator is not null
    order by denominator = 'trade' desc, trade_year desc
    limit 1
{%- endmacro %}


{# The three columns of a tariff mart, summed from `rows`; zero where there are none. #}
{% macro sum_effects(rows) -%}
    coalesce(sum({{ rows }}.direct_pp), 0) as direct_pp,
    coalesce(sum({{ rows }}.indirect_pp), 0) as indirect_pp,
    coalesce(sum({{ rows }}.direct_pp + {{ rows }}.indirect_pp), 0) as total_pp
{%- endmacro %}


{# What an amount on one of a scenario's `sides` adds to its change. Null if it has no base. #}
{% macro towards_change(sides, amount) -%}
    case when {{ sides }}.has_base then if({{ sides }}.is_base, -1, 1) * ({{ amount }}) end
{%- endmacro %}


{# The column change_pp, summed from `rows`; zero where a scenario with a base has none. #}
{% macro sum_change(rows, scenarios) -%}
    if(count({{ scenarios }}.based_on) = 0, null, coalesce(sum({{ rows }}.change_pp), 0)) as change_pp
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


{# The name in marts.estimates of a row of tariff_passthrough. #}
{% macro passthrough_parameter() -%}
    'passthrough_' || pce_type
    || case grouped_by when 'group' then '' when 'line' then '_by_line' else '_summed' end
{%- endmacro %}
