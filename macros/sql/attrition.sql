{#
    An attrition table. `verdicts` has a row for each input row: its source, and as
    `dropped_by_rule` the name of the first rule that drops it, or null. With `weight`, a row
    stands for that many. `rules` has each source's rules in the order applied, as {name: wording}.
    A name that it lacks is still counted, in a last row with no step.
#}
{% macro count_attrition(subject, verdicts, rules, weight='1') -%}
    select
        '{{ subject }}' as subject,
        source,
        steps.step,
        coalesce(steps.rule, name) as rule,
        coalesce(counts.dropped, 0)::bigint as rows_dropped,
        (
            totals.row_count
            - sum(coalesce(counts.dropped, 0)) over (partition by source order by steps.step)
        )::bigint as rows_left
    from (
        values
        {%- for source, listed in rules.items() %}
            ('{{ source }}', 0, 'read', 'Rows read')
            {%- for name in listed %},
                ('{{ source }}', {{ loop.index }}, '{{ name }}', '{{ listed[name] }}')
            {%- endfor %}{{ ',' if not loop.last }}
        {%- endfor %}
    ) as steps (source, step, name, rule)
    full join (
        select
            source,
            dropped_by_rule as name,
            sum({{ weight }}) as dropped
        from {{ verdicts }}
        where dropped_by_rule is not null
        group by all
    ) as counts using (source, name)
    inner join (select source, sum({{ weight }}) as row_count from {{ verdicts }} group by all)
        as totals using (source)
    order by source, steps.step
{%- endmacro %}
