select
    industry,
    year,
    emp as employees,
    pay as pay_musd,
    vship as shipments_musd,
    matcost as materials_musd,
    vadd as value_added_musd,
    invest as investment_musd,
    cap as real_capital_musd,
    piship as shipments_price,
    pimat as materials_price,
    piinv as investment_price,
    tfp5 as productivity
from {{ ref('raw_nber_ces') }}
