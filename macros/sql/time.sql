{# Quarters counted from year 0, so that the next is t + 1, and the year is t // 4. #}
{% macro quarter_number(date) -%}
    (4 * year({{ date }}) + quarter({{ date }}) - 1)::integer
{%- endmacro %}


{# The number of the quarter in a var written as 2020Q2. #}
{% macro quarter_of(name) -%}
    (4 * '{{ var(name) }}'[:4]::integer + '{{ var(name) }}'[-1:]::integer - 1)
{%- endmacro %}


{% macro quarter_start(t) -%}
    make_date({{ t }} // 4, 3 * ({{ t }} % 4) + 1, 1)
{%- endmacro %}


{# A column's value one step of time earlier in the named window, or null across a gap. #}
{% macro earlier(column, window, time='t') -%}
    if(
        lag({{ time }}) over {{ window }} = {{ time }} - 1,
        lag({{ column }}) over {{ window }},
        null
    )
{%- endmacro %}


{% macro log_if_positive(amount) -%}
    ln(if({{ amount }} > 0, {{ amount }}, null))
{%- endmacro %}


{#
    Each series by year, with its change in logs: the published annual average, or else the mean of
    a year that has all of its months or quarters.
#}
{% macro average_by_year(series) -%}
    select
        * exclude (t),
        {{ log_if_positive('value') }}
        - {{ earlier(log_if_positive('value'), 'in_series') }} as log_change
    from (
        select
            series_id,
            year(date) as year,
            year(date) as t,
            coalesce(
                max(value) filter (is_annual_average),
                if(count(*) = 12 / any_value(months), avg(value), null)
            ) as value
        from (
            select
                *,
                case
                    when bool_and(month(date) = 1) over (partition by series_id) then 12
                    when bool_and(month(date) % 3 = 1) over (partition by series_id) then 3
                    else 1
                end as months
            from {{ series }}
            where value is not null
        )
        group by series_id, year(date)
    )
    window in_series as (partition by series_id order by t)
{%- endmacro %}


{# Days before and after every date, which stand for "always" and "never" in a comparison. #}
{% macro dawn() -%}
    date '0001-01-01'
{%- endmacro %}


{% macro never() -%}
    date '9999-12-31'
{%- endmacro %}
