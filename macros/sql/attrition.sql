{#
    An attrition table. `verdicts` has a row for each input row: its source, and as
    `dropped_by_rule` the name of the first rule that drops it, or null. With `weight`, a row
    stands for that many. `rules` has each source's rules in the order applied, as {name: wording}.
    A name that it lacks is still counted, in a last row with no step.

    If the rules are lists of wordings, `verdicts` has each rule's number from 1, as `step`.
#}
{% macro count_attrition(subject, verdicts, rules, weight='1') -%}
    {%- set are_named = rules.values() | first is mapping -%}
    {%- set verdict = 'dropped_by_rule' if are_named else 'step::varchar' -%}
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
                (
                    '{{ source }}', {{ loop.index }}, '{{ name if are_named else loop.index }}',
                    '{{ listed[name] if are_named else name }}'
                )
            {%- endfor %}{{ ',' if not loop.last }}
        {%- endfor %}
    ) as steps (source, step, name, rule)
    full join (
        select
            source,
            {{ verdict }} as name,
            sum({{ weight }}) as dropped
        from {{ verdicts }}
        where {{ verdict }} is not null
        group by all
    ) as counts using (source, name)
    inner join (select source, sum({{ weight }}) as row_count from {{ verdicts }} group by all)
        as totals using (source)
    order by source, steps.step
{%- endmacro %}
