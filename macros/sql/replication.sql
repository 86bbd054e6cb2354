{#
    A subject's published figures beside ours. `ours` has figure, ours and is_same_data: whether
    the inputs are of the kind and period that the paper used. The sample is never comparable.
    The table is empty if `results`, the subject's main result, is.
#}
{% macro beside_published(subject, ours, results) -%}
    select
        published.subject,
        published.figure,
        published.published,
        {{ ours }}.ours,
        coalesce(
            build.origin = 'user' and {{ ours }}.is_same_data and {{ ours }}.ours is not null, false
        ) as comparable,
        concat(
            case
                when {{ ours }}.ours is null then 'The data at hand do not give this figure. '
                when build.origin = 'sample' then 'Ours is from the sample economy. '
            end,
            published.note
        ) as note
    from {{ ref('published_figures') }} as published
    cross join {{ source('meta', 'build') }} as build
    left join {{ ours }} using (figure)
    where published.subject = '{{ subject }}' and exists (select 1 from {{ results }})
    order by published.figure
{%- endmacro %}
