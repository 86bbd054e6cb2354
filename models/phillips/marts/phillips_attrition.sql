-- One row per source of rows and sample rule, with the rows that it drops.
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
            dropped_by_rule,
            {{ weight }} as n
        from {{ ref(model) }}
        union all
    {% endfor %}
    select
        'Rows of the price panel' as source,
        if(panel.series is null, 'value_missing', null) as dropped_by_rule,
        1 as n
    from {{ ref('int_price_panel_read') }}
    left join panel using (firm_id, industry, t)

    union all
    select
        'Selected rows, for the baseline' as source,
        case
            when not panel.is_usable then 'period_missing'
            when instrumented.series is null then 'instrument_missing'
        end as dropped_by_rule,
        1 as n
    from panel
    left join instrumented using (series, t)
)

{{ count_attrition('phillips', 'verdicts', weight='n', rules={
    'Production records': {
        'no_value': 'No positive value',
        'service': '(i) An industrial service',
    },
    'Customs records': {
        'no_value': 'No positive value',
        'no_prodcom_code': 'The CN code has no PRODCOM code',
        'several_prodcom_codes': 'The CN code has several',
    },
    'VAT returns': {
        'month_missing': 'A month of the quarter is missing',
        'filed_twice': 'The quarter has its own return too',
    },
    'Product-quarters of domestic firms': {
        'no_home_sales': 'Exports leave no sales at home',
        'no_quantity': 'No quantity in any month, so sales but no price',
    },
    'Product-quarters of all sellers, for a price change': {
        'unresolved_recoding': 'A recoding that the basket does not resolve',
        'not_sold_before': 'Not sold the quarter before',
        'unit_changed': 'The unit changed',
        'no_quantity': 'No quantity in one of the quarters',
        'price_jump': 'The price moved by more than the limit',
    },
    'Firm-industry-quarters': {
        'no_cost': 'No VAT return or payroll',
        'not_manufacturing': '(i) Outside divisions 10 to 30',
        'little_manufacturing': '(ii) Too little of turnover is manufacturing',
        'excluded_sector': '(iii) An excluded sector',
        'no_price_change': '(iv) No change in its own or its competitors price',
        'price_or_cost_jump':
            '(v) Log price or cost moved by more than ' ~ in_words(threshold('log_cost_jump')),
        'outside_longest_spell': '(vi) Outside the longest unbroken spell',
        'short_spell': '(vii) The spell is too short',
    },
    'Firm-years, for the production function': {
        'excluded_sector': 'An excluded sector',
        'broken_year': 'Not four quarters with one price index',
        'little_manufacturing': 'Too little of turnover is manufacturing',
        'cost_jump': 'Log cost ranged by more than ' ~ in_words(threshold('log_cost_jump')),
        'input_missing': 'Output, an input or the share is missing or not positive',
        'no_price': 'No price, in a sector that has prices',
    },
    'Rows of the price panel': {
        'value_missing': 'A price, cost or sales is missing or not positive',
    },
    'Selected rows, for the baseline': {
        'period_missing': 'One of the last two periods, or a lead, is missing',
        'instrument_missing': 'An instrument is missing',
    },
}) }}
