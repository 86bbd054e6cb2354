select * from {{ ref('raw_tariff_scenarios') }}
