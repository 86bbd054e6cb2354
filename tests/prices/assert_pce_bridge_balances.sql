select
    format(
        '{}, year {}, line {}, commodity {}: {} {:.0f}, but the purchasers'' value is {:.0f}. {}',
        path, year, pce_line, commodity_code, 'the producers'' value and margins add up to',
        producers_musd + transportation_musd + wholesale_musd + retail_musd, purchasers_musd,
        'Use the workbook as BEA publishes it.'
    ) as problem
from {{ ref('stg_bea__pce_bridge') }}
where
    abs(producers_musd + transportation_musd + wholesale_musd + retail_musd - purchasers_musd)
    > {{ rounding_musd(4) }}
