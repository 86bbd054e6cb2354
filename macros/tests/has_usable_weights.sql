{# If the panel behind `model` has weights, then every paid row needs one that can be used. #}
{% test has_usable_weights(model) %}
{% set weight = weight_column(ref('stg_labor__worker_years')) %}

with judged as (
    select
        path,
        source_row,
        case
            when coalesce({{ weight or 1 }}, 0) <= 0
                then 'the weight is missing or not positive. Give it one, or drop the row.'
            {% if weight == 'frequency_weight' %}
                when frequency_weight != floor(frequency_weight)
                    then 'frequency_weight is not a whole number. '
                    || 'Head survey weights sampling_weight.'
            {% endif %}
        end as fault
    from {{ ref('stg_labor__worker_years') }}
    where earnings_usd > 0 or log_earnings is not null
)

select format('{}, row {}: {}', path, min(source_row), fault) as problem
from judged
where fault is not null
group by path, fault
{% endtest %}
