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


{# Each scenario and markup of `rows`, with the standing and caveat of its estimate `parameter`. #}
{% macro judge_shocks(rows, parameter) -%}
    select
        cases.scenario,
        cases.markup,
        {{ worst_standing('notices.standing') }} as standing,
        string_agg(distinct notices.notice, ' ' order by notices.notice) as caveat
    from (select distinct scenario, markup from {{ rows }}) as cases
    left join {{ ref('shocks_notices') }} as notices
        on
            notices.standing != 'sound'
            and regexp_full_match(
                cases.scenario || '_' || cases.markup, coalesce(notices.specification, '(?s).*')
            )
            and regexp_full_match('{{ parameter }}', coalesce(notices.parameter, '.*'))
    group by cases.scenario, cases.markup
{%- endmacro %}
