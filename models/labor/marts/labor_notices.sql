-- One row per notice on labor's results: what is missing, what is doubted, and what disclosure
-- control did.
{% set parts = [
    'failures', 'sample_gaps', 'variance_doubts', 'passthrough_doubts', 'rent_doubts',
] %}

with

{% for name in parts %}
    {{ name }} as (select * from {{ ref('int_labor_' ~ name ~ '_listed') }}),
{% endfor %}

withheld as (
    {{ disclosure_notices('est_labor_disclosure', keys=[notice('disclosure', warns=false)]) }}
)

{{ stack_notices('labor', parts + ['withheld']) }}
