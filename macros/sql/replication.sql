{#
    A subject's published figures beside ours. `ours` has figure, ours and is_same_data: whether
    the inputs are of the kind and period that the paper used. The sample is never comparable.
    It may have ci_low and ci_high. The table is empty if `results`, the subject's main result, is.
#}
{% macro beside_published(subject, ours, results) -%}
    select
        published.subject,
        published.figure,
        published.published,
        found.ours,
        coalesce(
            build.origin = 'user' and found.is_same_data and found.ours is not null, false
        ) as comparable,
        concat(
            case
                when found.ours is null then 'The data at hand do not give this figure. '
                when build.origin = 'sample' then 'Ours is from the sample economy. '
            end,
            published.note
        ) as note,
        published.label,
        published.location,
        case
            when not comparable then 'different data'
            when abs(found.ours - published.published) <= 0.5 / 10 ^ published.decimals
                then 'reproduced'
            when
                abs(found.ours - published.published)
                <= {{ threshold('close_to_published') }} * abs(published.published)
                or published.published between found.ci_low and found.ci_high
                then 'close'
            else 'differs'
        end as verdict
    from {{ ref('published_figures') }} as published
    cross join {{ source('meta', 'build') }} as build
    left join (
        {{ stack_by_name([ours], {'ci_low': 'double', 'ci_high': 'double'}) }}
    ) as found using (figure)
    where published.subject = '{{ subject }}' and exists (select 1 from {{ results }})
    order by published.figure
{%- endmacro %}
