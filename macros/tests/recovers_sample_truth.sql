{#
    On the sample, a subject estimates each of its true parameters within the stated tolerance, or
    within a few standard errors if none is stated.
    The truths and tolerances hold for the settings in `assumes`. Another setting can estimate
    something else, or be less precise, so a miss is then only a warning.
#}
{% test recovers_sample_truth(model, subject, assumes={}) %}
{% set changed = [] %}
{% for name, value in assumes.items() if var(name) | string != value | string %}
    {% do changed.append(name) %}
{% endfor %}
{% if changed %}
    {{ config(severity='warn') }}
{% endif %}
select
    truth.*,
    estimates.estimate,
    concat(
        'On the sample, ', truth.parameter, ' (', truth.specification, ') is ',
        coalesce(round(estimates.estimate, 4)::varchar, 'not estimated'),
        ' and its true value is ', round(truth.true_value, 4), '.'
        {%- if changed %},
            ' That can follow from your setting of {{ changed | join(", ") }}.'
        {%- endif %}
    ) as problem
from {{ ref('stg_sample__truth') }} as truth
left join {{ model }} as estimates using (subject, specification, parameter)
where
    truth.subject = '{{ subject }}'
    and not coalesce(
        abs(estimates.estimate - truth.true_value)
        <= coalesce(truth.tolerance, {{ threshold('truth_std_errors') }} * estimates.std_error),
        false
    )
{% endtest %}
