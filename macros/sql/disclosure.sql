{#
    A mart of statistics on confidential rows, which publishing judges cell by cell.

    rows        a relation or CTE whose rows each have a firm_id
    by          the columns that make a cell
    statistics  by name, counts, sums, means, variances or correlations
    where       the rows to keep
#}
{% macro safe_statistics(rows, by=[], statistics={}, where='true') -%}
    {{- config(meta={'disclosure': 'judged'}) -}}
    select
        {%- for column in by %}
            {{ column }},
        {%- endfor %}
        {%- for name, statistic in statistics.items() %}
            {{ statistic }} as {{ name }},
        {%- endfor %}
        count(*) as n_obs
    from {{ rows }}
    where {{ where }}
    group by all
    order by all
{%- endmacro %}


{# The vars, for passthrough.warehouse.publishing.gate.policy. #}
{% macro disclosure_policy() %}
    {% set public = var('disclosure_public') %}
    {{ return({
        'min_firms': var('min_cell_firms') | int,
        'min_workers': var('min_cell_workers') | int,
        'top_firms': var('disclosure_top_firms') | int,
        'top_pct': var('disclosure_top_pct') | float,
        'p_pct': var('disclosure_p_pct') | float,
        'min_freedom': var('disclosure_min_freedom') | int,
        'base': var('disclosure_rounding') | int,
        'public': fromyaml(public) if public is string else public,
    }) }}
{% endmacro %}


{#
    Firms' parts of the cells that marts might publish, for `review_cells` to judge.
    docs/guide/disclosure.md has the rules.

    Each CTE of `parts` has kind, cell, firm_id and n_rows, and may have:
      n_workers     the fewest workers that those rows can be; by default, the rows
      amount        the total that a firm could dominate, if not the rows, or its weight
      amount_2, amount_3   other totals that are published for the cell. Differences are judged too
      universe      shared by the cells of one statistic, which can be subtracted from each other
      priority      of two cells that give away their difference, the lower number stays
      may_coarsen   the cell can be rounded in place of being withheld
      n_parameters  the degrees of freedom that an estimate uses
      n_firms       how many equal firms the row stands for
      is_public     the rules do not apply
#}
{% macro list_cells(subject, parts) -%}
    select
        kind,
        cell,
        universe,
        priority,
        may_coarsen,
        n_parameters,
        coalesce(is_public, false) or list_contains(rules.public_subjects, '{{ subject }}') as is_public,
        {%- for name in [
            'min_firms', 'min_workers', 'top_firms', 'top_share', 'min_rest', 'min_freedom', 'policy'
        ] %}
            rules.{{ name }},
        {%- endfor %}
        firm_id,
        n_firms,
        n_rows::double as n_rows,
        n_workers,
        amount,
        amount_2,
        amount_3
    from (
        {%- for part in parts %}
            select * from {{ part }}
            union all by name
        {%- endfor %}
        select
            null::double as n_workers,
            null::double as amount,
            null::double as amount_2,
            null::double as amount_3,
            null::varchar as universe,
            null::integer as priority,
            null::boolean as may_coarsen,
            null::bigint as n_parameters,
            null::bigint as n_firms,
            null::boolean as is_public
        where false
    ) as stacked
    cross join {{ ref('int_disclosure_rules_listed') }} as rules
    where n_rows > 0
{%- endmacro %}


{# A cell's name, from the columns that identify it. #}
{% macro cell_name(columns) -%}
    concat_ws('|', {{ (columns or ["'all'"]) | join(', ') }})
{%- endmacro %}


{# Whether the model `verdicts` lets a row be published. `columns` make its cell. #}
{% macro is_released(verdicts, kind, columns=[]) -%}
    {#- Not by `cell_name`, which a study's model cannot see. #}
    concat_ws('|', {{ (columns or ["'all'"]) | join(', ') }}) in (
        select judged.cell from {{ ref(verdicts) }} as judged
        where judged.kind = '{{ kind }}' and judged.verdict != 'withheld'
    )
{%- endmacro %}


{# A count as it is published, for a ratio that would otherwise give the exact one away. #}
{% macro rounded(count) -%}
    (
        select if({{ count }} = 0, 0, greatest(round(({{ count }}) / rules.base), 1) * rules.base)
        from {{ ref('int_disclosure_rules_listed') }} as rules
    )
{%- endmacro %}


{#
    The components of a variance in the released cells of `kind`. In a coarsened cell they are
    rounded, and the residual is the total less the rounded ones. `keys` identify one decomposition.
#}
{% macro released_components(components, kind, columns, keys) -%}
    select * replace (
        if(
            step > 0 and component = 'var_residual',
            sum(value * case
                when component = 'var_earnings' then 1
                when component = 'var_residual' then 0
                when starts_with(component, 'cov_') then -2
                else -1
            end) over (partition by {{ keys }}),
            value
        ) as value
    )
    from (
        select * replace (if(step > 0, round(value / step) * step, value) as value)
        from (
            select
                given.*,
                10 ^ ceil(log10(nullif(
                    judged.precision
                    * max(given.value) filter (given.component = 'var_earnings')
                        over (partition by {{ keys }}),
                    0
                ))) as step
            from {{ components }} as given
            inner join {{ ref('est_labor_disclosure') }} as judged
                on judged.kind = '{{ kind }}' and judged.cell = {{ cell_name(columns) }}
            where judged.verdict != 'withheld' and given.component is not null
        )
    )
{%- endmacro %}


{# What the rules did, as rows of a subject's notices. They name kinds of cell, and never a cell. #}
{% macro disclosure_notices(verdicts, keys=[]) -%}
    select
        {%- for key in keys %}
            {{ key }},
        {%- endfor %}
        'disclosure' as estimate,
        case
            when is_public then 'These records are public, so no rule of disclosure control applies.'
            when verdict = 'withheld' then 'Withheld under min_cell_firms or another rule: '
            else 'Rounded, so that a small difference between samples cannot be derived: '
        end || if(
            is_public, '', 'some cells of ' || string_agg(distinct kind, ', ' order by kind) || '.'
        ) as notice
    from {{ ref(verdicts) }}
    where is_public or verdict != 'released'
    group by is_public, verdict
{%- endmacro %}
