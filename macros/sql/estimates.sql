{#
    A subject's part of marts.estimates, from CTEs that each have some of its columns.

    An estimate has the worst standing of the subject's notices that are about it, and their texts
    as its caveat. Labels and units come from the first matching row of the seed estimate_terms.
#}
{% macro judge_estimates(subject, parts) -%}
    select
        '{{ subject }}' as subject,
        specification,
        parameter,
        estimate,
        std_error,
        ci_low,
        ci_high,
        n_obs,
        parameters.words || coalesce('; ' || nullif(specifications.words, ''), '') as label,
        parameters.unit,
        if(isfinite(estimate) is false, 'doubtful', coalesce(judged.standing, 'sound')) as standing,
        nullif(
            concat_ws(' ', if(isfinite(estimate) is false, 'It is not a finite number.', null), judged.caveat), ''
        ) as caveat
    from (
        {{ stack_by_name(parts, {
            'std_error': 'double', 'ci_low': 'double', 'ci_high': 'double', 'n_obs': 'bigint',
        }) }}
    )
    left join (
        select
            figures.specification,
            figures.parameter,
            {{ worst_standing('notices.standing') }} as standing,
            string_agg(distinct notices.notice, ' ' order by notices.notice) as caveat
        from ({{ distinct_names(parts, 'specification, parameter') }}) as figures
        inner join (
            select named.specification as name, listed.*
            from ({{ distinct_names(parts, 'specification') }}) as named
            inner join {{ ref(subject ~ '_notices') }} as listed
                on regexp_full_match(named.specification, coalesce(listed.specification, '(?s).*'))
            where listed.standing != 'sound'
        ) as notices on figures.specification = notices.name
        where regexp_full_match(figures.parameter, coalesce(notices.parameter, '(?s).*'))
        group by all
    ) as judged using (specification, parameter)
    {%- for kind in ['parameter', 'specification'] %}
        inner join (
            select
                {{ kind }},
                replace(
                    regexp_replace(
                        {{ kind }}, '^(?:' || terms.pattern || ')$', coalesce(terms.label, '')
                    ), '_', ' '
                ) as words,
                terms.unit
            from ({{ distinct_names(parts, kind) }})
            inner join {{ ref('estimate_terms') }} as terms
                on
                    terms.subject in ('{{ subject }}', 'all') and terms.kind = '{{ kind }}'
                    and regexp_full_match({{ kind }}, terms.pattern)
            qualify row_number() over (partition by {{ kind }} order by terms.place) = 1
        ) as {{ kind }}s using ({{ kind }})
    {%- endfor %}
    order by specification, parameter
{%- endmacro %}


{#
    A subject's part of marts.headlines. Each CTE has place, name, finding and period. Its other
    columns are named as in marts.estimates, so that a headline can take an estimate's row whole.
#}
{% macro stack_headlines(subject, parts) -%}
    select
        '{{ subject }}' as subject,
        name,
        finding,
        estimate::double as value,
        ci_low as low,
        ci_high as high,
        unit,
        period::varchar as period,
        standing,
        caveat,
        place::integer as place,
        coalesce(is_range, false) as is_range
    from ({{ stack_by_name(parts, {
        'ci_low': 'double', 'ci_high': 'double', 'caveat': 'varchar', 'is_range': 'boolean',
    }) }})
    where finding is not null
    order by place
{%- endmacro %}


{# The rows of all of `parts`, with the `optional` columns even if none of them has those. #}
{% macro stack_by_name(parts, optional) -%}
    {%- for part in parts %}
        select * from {{ part }}
        union all by name
    {%- endfor %}
    select
        {%- for name, type in optional.items() %}
            null::{{ type }} as {{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    where false
{%- endmacro %}


{% macro distinct_names(parts, column) -%}
    select distinct {{ column }}
    from (
        {%- for part in parts %}
            select {{ column }} from {{ part }} {{ 'union all' if not loop.last }}
        {%- endfor %}
    )
{%- endmacro %}


{# An estimate with its error and interval, and the rows and firms that it rests on. #}
{% macro estimate_on_firms() -%}
    estimate, std_error, ci_low, ci_high, n_obs, n_firms
{%- endmacro %}


{# A posterior band of the capacity model, in its unit, with how far its run can be trusted. #}
{% macro posterior_band() -%}
    median, p05, p95, if(is_level, 'percent', 'annualised points') as unit, n_draws, has_converged
{%- endmacro %}


{# The words that the seed estimate_terms has for a specification. The baseline's are "baseline". #}
{% macro specification_words(subject, name) -%}
    (
        select
            replace(
                regexp_replace(
                    {{ name }},
                    '^(?:' || arg_min(terms.pattern, terms.place) || ')$',
                    arg_min(coalesce(terms.label, 'baseline'), terms.place)
                ), '_', ' '
            )
        from {{ ref('estimate_terms') }} as terms
        where
            terms.subject in ('{{ subject }}', 'all') and terms.kind = 'specification'
            and regexp_full_match({{ name }}, terms.pattern)
    )
{%- endmacro %}


{# An aggregate that lists a few names, and counts more, as in "12 sectors". #}
{% macro named_or_counted(name, plural) -%}
    if(
        count(distinct {{ name }}) > 3,
        count(distinct {{ name }}) || ' {{ plural }}',
        string_agg(distinct {{ name }}, '; ' order by {{ name }})
    )
{%- endmacro %}
