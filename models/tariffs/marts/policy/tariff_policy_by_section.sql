-- One row per markup, country, HTS section and run of days, with its part of us_policy's effect.
select
    markup,
    * exclude (scenario, markup)
from {{ ref('int_policy_sections_priced') }}
order by all
