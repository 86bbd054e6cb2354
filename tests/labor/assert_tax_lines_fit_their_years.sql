-- The IRS renumbers lines, and seeds/form_lines.csv says which numbers each year is read by. Its
-- variables `rest_of_*` are a total less lines that it includes. Columns that are numbered for
-- another year put more in those lines than in the total.
{% set form_lines = read_form_lines() %}
{% set rests = form_lines | selectattr('is_check') | map(attribute='variable') | unique | list %}

with

returns as (
    select
        path,
        source_row,
        form,
        year,
        lines
    from {{ ref('stg_tax__business_returns') }}
    union all
    select
        path,
        source_row,
        '1040' as form,
        year,
        lines
    from {{ ref('stg_tax__f1040') }}
),

judged as (
    select
        path,
        source_row,
        form,
        year,
        coalesce(
            {% for name in rests %}
                if(
                    -{{ sum_lines(form_lines | selectattr('sign', 'lt', 0), name, 'form') }}
                    > {{ threshold('form_rounding_usd') }} + greatest(
                        {{ sum_lines(form_lines | selectattr('sign', 'gt', 0), name, 'form') }}, 0
                    ),
                    '{{ name }}',
                    null
                ),
            {% endfor %}
            null::varchar
        ) as misfit
    from returns
),

years as (
    select
        path,
        form,
        year,
        min(source_row) as first_row,
        min(source_row) filter (misfit is not null) as misfit_row,
        arg_min(misfit, source_row) as misfit,
        count(judged.misfit) / count(*) as misfit_share
    from judged
    group by path, form, year
),

seed as (
    select
        *,
        coalesce(first_year, 0) as since,
        coalesce(last_year, 9999) as until
    from {{ ref('form_lines') }}
)

select
    format(
        '{}, row {}: form {} of {} is not in seeds/form_lines.csv. Add its lines to that, or '
        || 'leave those returns out.',
        path, arg_min(first_row, year), form, min(year)
    ) as problem
from years
anti join seed on years.form = seed.form and years.year between seed.since and seed.until
group by path, form

union all
select
    format(
        '{}, row {}: form {} of {} is not numbered as seeds/form_lines.csv has that year. In '
        || '{:.0f}% of its returns {} is under {}, which it should include. {} Rename the columns '
        || 'to match, or give that year''s lines in the seed.',
        path, misfit_row, years.form, year, 100 * misfit_share,
        string_agg('line_' || line, ' + ' order by line) filter (sign > 0),
        string_agg('line_' || line, ' + ' order by line) filter (sign < 0),
        coalesce(max(note), '')
    ) as problem
from years
inner join seed
    on
        years.form = seed.form and years.misfit = seed.variable
        and years.year between seed.since and seed.until
where misfit_share > {{ threshold('misnumbered_returns_share') }}
group by path, misfit_row, years.form, year, misfit_share

-- From 2020 nonemployee pay is box 1 of Form 1099-NEC, and box 7 of 1099-MISC is a tick box.
union all
select
    format(
        '{}, row {}: box7 of {} holds no pay. From 2020 that is box 1 of Form 1099-NEC: put it '
        || 'under box7.',
        path, min(source_row), year
    ) as problem
from {{ ref('stg_tax__f1099') }}
where year >= 2020
group by path, year
having coalesce(max(nonemployee_pay_usd), 0) <= 1
