{#
    The effect on consumer prices of rises in import prices, for each group of `by` and each markup.

    `shocks` has level, year, commodity_code, and the column `rise`, in percent. The result has
    `direct_pp` and `indirect_pp`, on the price of all PCE. If `by` has `pce_line`, it has instead
    `direct_pct` and `indirect_pct`, on that line's own price. `sums` are other columns to add up,
    and `exempt` is a second rise, whose effects get that prefix.
#}
{% macro price_imports(shocks, by, rise='price_rise_pct', sums=[], exempt=none) -%}
    {%- set is_by_line = 'pce_line' in by -%}
    {%- set rises = {'': rise, 'exempt_': exempt} if exempt else {'': rise} -%}
    select
        {%- for key in by %}
            {{ key }},
        {%- endfor %}
        {%- for name in sums %}
            sum({{ name }}) as {{ name }},
        {%- endfor %}
        {%- for prefix, each in rises.items() %}
            {%- for part in ['direct', 'indirect'] %}
                sum({{ each }} * sensitivity.{{ part }})
                    as {{ prefix }}{{ part }}_{{ 'pct' if is_by_line else 'pp' }},
            {%- endfor %}
        {%- endfor %}
        sensitivity.markup
    from {{ shocks }}
    inner join {{ ref('import_sensitivity' if is_by_line else 'commodity_sensitivity') }} as sensitivity
        using (level, year, commodity_code)
    group by all
{%- endmacro %}


{#
    What rises in the prices of PCE lines cost each income decile. `categories` has the `keys`, and
    level, pce_line, pce_weight and price_pct.
#}
{% macro cost_by_decile(categories, keys) -%}
    select
        {{ keys }},
        households.decile,
        weighted_avg(groups.group_pct, households.spending_musd) as price_pct,
        price_pct * min(households.spending_to_income) as income_pct,
        income_pct / 100 * min(households.income_usd) as household_usd
    from (
        select
            {{ keys }},
            members.spending_group,
            weighted_avg(price_pct, pce_weight) as group_pct
        from {{ categories }}
        inner join {{ ref('household_groups') }} as members using (level, pce_line)
        group by all
    ) as groups
    inner join {{ ref('household_spending') }} as households using (spending_group)
    group by {{ keys }}, households.decile
    order by all
{%- endmacro %}


{# The columns that identify a scenario's results on one table. #}
{% macro shock_key() -%}
    scenario, economy, source, year, markup
{%- endmacro %}


{# One part of the scenarios' effects: `total`, `month`, `category` and so on. #}
{% macro shock_part(part) -%}
    select * from {{ ref('int_shock_effects_stacked') }}
    where part = '{{ part }}'
{%- endmacro %}


{# What marts.estimates calls the results of a row with the columns of `shock_key`. #}
{% macro shock_specification() -%}
    scenario || if(source = 'BEA', '_' || markup, '_in_' || economy || '_on_' || source || '_' || year)
{%- endmacro %}


{#
    The pattern for the specifications that a notice is about. `scenario` is itself a pattern. The
    row has an economy, which is null for all of a table's, a source and a year.
#}
{% macro shock_pattern(scenario) -%}
    {{ scenario }} || if(
        source = 'BEA', '_constant_(dollar|percent)',
        '_in_' || coalesce(regexp_escape(economy), '.*') || regexp_escape('_on_' || source || '_' || year)
    )
{%- endmacro %}


{# Each `shock_key` of `rows`, with the standing and caveat of its estimate `parameter`. #}
{% macro judge_shocks(rows, parameter) -%}
    select
        {{ shock_key() }},
        {{ worst_standing('notices.standing') }} as standing,
        string_agg(distinct notices.notice, ' ' order by notices.notice) as caveat
    from (select distinct {{ shock_key() }}, {{ shock_specification() }} as name from {{ rows }}) as cases
    left join (
        select * from {{ ref('shocks_notices') }}
        where standing != 'sound' and regexp_full_match('{{ parameter }}', coalesce(parameter, '.*'))
    ) as notices on regexp_full_match(cases.name, coalesce(notices.specification, '(?s).*'))
    group by {{ shock_key() }}
{%- endmacro %}
