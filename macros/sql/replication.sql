{#
    A subject's published figures beside ours. Every figure has a row, whatever the data at hand.

    `ours` has figure, ours and is_same_data: whether the inputs are of the kind and period that the
    paper used. The sample is never comparable. It may have ci_low and ci_high; n_groups; and a
    remark, which joins the note.
#}
{% macro beside_published(subject, ours) -%}
    select
        published.subject,
        published.figure,
        published.published,
        found.ours,
        coalesce(
            build.origin = 'user' and found.is_same_data and published.published is not null, false
        ) as comparable,
        concat_ws(
            ' ',
            case
                when found.ours is null then 'It needs ' || exhibits.needs || '.'
                when build.origin = 'sample' then 'Ours is from the sample economy.'
            end,
            'Ours rests on ' || found.n_groups || if(found.n_groups = 1, ' group.', ' groups.'),
            found.remark,
            published.note
        ) as note,
        published.label,
        published.location,
        case
            when found.ours is null then 'not built'
            when published.published is null then 'not compared'
            when not comparable then 'different data'
            when abs(found.ours - published.published) <= 0.5 / 10 ^ published.decimals
                then 'reproduced'
            when
                abs(found.ours - published.published)
                <= {{ threshold('close_to_published') }} * abs(published.published)
                or published.published between found.ci_low and found.ci_high
                then 'close'
            else 'differs'
        end as verdict,
        found.n_groups::bigint as n_groups,
        if(found.ours is null, exhibits.needs, null) as needs,
        exhibits.mart
    from {{ ref('published_figures') }} as published
    left join {{ ref('published_exhibits') }} as exhibits using (subject, location)
    cross join {{ source('meta', 'build') }} as build
    left join (
        {{ stack_by_name([ours], {
            'ci_low': 'double', 'ci_high': 'double', 'n_groups': 'bigint', 'remark': 'varchar',
        }) }}
    ) as found on published.figure = found.figure and found.ours is not null
    where published.subject = '{{ subject }}'
    order by published.figure
{%- endmacro %}
