with

panel as (select * from {{ ref('int_pricing_panel_combined') }}),

instruments as (
    select * from {{ ref('int_pricing_instruments_lagged') }}
    where role in ('cost', 'competitors')
),

instrumented as (
    select
        series,
        t
    from instruments
    group by series, t
    having count(*) = (select count(distinct every.instrument) from instruments as every)
),

verdicts as (
    {% for source, (model, weight) in {
        'Production records': ('int_production_quartered', 'n_records'),
        'Customs records': ('int_customs_quartered', 'n_records'),
        'VAT returns': ('int_vat_quartered', 'n_records'),
        'Product-quarters of domestic firms': ('int_production_netted', '1'),
        'Product-quarters of all sellers, for a price change':
            ('int_product_prices_compared', 'n_items'),
        'Firm-industry-quarters': ('int_firm_industries_selected', '1'),
        'Firm-years, for the production function': ('int_production_years_judged', '1'),
    }.items() %}
        select
            '{{ source }}' as source,
            dropped_by_rule as step,
            {{ weight }} as n
        from {{ ref(model) }}
        union all
    {% endfor %}
    select
        'Rows of the price panel' as source,
        if(panel.series is null, 1, null) as step,
        1 as n
    from {{ ref('int_price_panel_read') }}
    left join panel using (firm_id, industry, t)

    union all
    select
        'Selected rows, for the baseline' as source,
        case
            when not panel.is_usable then 1
            when instrumented.series is null then 2
        end as step,
        1 as n
    from panel
    left join instrumented using (series, t)
)

{{ count_attrition('phillips', 'verdicts', weight='n', rules={
    'Production records': ['No positive value', '(i) An industrial service'],
    'Customs records': [
        'No positive value', 'The CN code has no PRODCOM code', 'The CN code has several',
    ],
    'VAT returns': ['A month of the quarter is missing', 'The quarter has its own return too'],
    'Product-quarters of domestic firms': [
        'Exports leave no sales at home', 'No quantity in any month, so sales but no price',
    ],
    'Product-quarters of all sellers, for a price change': [
        'A recoding that the basket does not resolve',
        'Not sold the quarter before',
        'The unit changed',
        'No quantity in one of the quarters',
        'The price moved by more than the limit',
    ],
    'Firm-industry-quarters': [
        'No VAT return or payroll',
        '(i) Outside divisions 10 to 30',
        '(ii) Too little of turnover is manufacturing',
        '(iii) An excluded sector',
        '(iv) No change in its own or its competitors price',
        '(v) Log price or cost moved by more than one',
        '(vi) Outside the longest unbroken spell',
        '(vii) The spell is too short',
    ],
    'Firm-years, for the production function': [
        'An excluded sector',
        'Not four quarters with one price index',
        'Too little of turnover is manufacturing',
        'Log cost ranged by more than one',
        'Output, an input or the share is missing or not positive',
        'No price, in a sector that has prices',
    ],
    'Rows of the price panel': ['A price, cost or sales is missing or not positive'],
    'Selected rows, for the baseline': [
        'One of the last two periods, or a lead, is missing', 'An instrument is missing',
    ],
}) }}
