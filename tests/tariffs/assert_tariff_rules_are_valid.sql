select problem from {{ ref('int_tariff_rules_checked') }}
