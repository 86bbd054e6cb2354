{# If `model`, the panel's weighted rows, has any, then every paid row needs a weight that can be used. #}
{% test has_usable_weights(model) %}
with panel as ({{ with_weight_columns(ref('stg_labor__worker_years')) }}),

judged as (
    select
        path,
        source_row,
        case
            when coalesce(frequency_weight, analytic_weight, sampling_weight, 0) <= 0
                then 'the weight is missing or not positive. Give it one, or drop the row.'
            when frequency_weight != floor(frequency_weight)
                then 'frequency_weight is not a whole number. Head survey weights sampling_weight.'
        end as fault
    from panel
    where (earnings_usd > 0 or log_earnings is not null) and exists (select 1 from {{ model }})
)

select format('{}, row {}: {}', path, min(source_row), fault) as problem
from judged
where fault is not null
group by path, fault
{% endtest %}
