{# On the sample, a subject estimates each of its true parameters within the stated tolerance. #}
{% test recovers_sample_truth(model, subject) %}
select truth.*, estimates.estimate
from {{ ref('stg_sample__truth') }} as truth
left join {{ model }} as estimates using (subject, specification, parameter)
where
    truth.subject = '{{ subject }}'
    and not coalesce(abs(estimates.estimate - truth.true_value) <= truth.tolerance, false)
{% endtest %}
