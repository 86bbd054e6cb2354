-- One row per source of rows and sample rule, with the rows that it drops.
with

klems as (
    select distinct
        industry,
        year
    from {{ ref('stg_bea__klems') }}
),

ratios as (
    select * from {{ ref('int_klems_ratios_taken') }}
    where specification = 'baseline'
),

spans as (
    select * from {{ ref('int_industry_spans_summed') }}
    where first_offset = 0 and last_offset = 3
),

verdicts as (
    select
        'QCEW rows' as source,
        coalesce(dropped_by_rule, if(is_suppressed, 'suppressed', null)) as dropped_by_rule
    from {{ ref('int_qcew_rows_judged') }}

    union all
    select
        'KLEMS industry-years' as source,
        if(ratios.y is null, 'input_missing', null) as dropped_by_rule
    from klems
    left join ratios on klems.industry = ratios.industry and klems.year = ratios.year

    union all
    select
        'Industries, for the exposure regressions' as source,
        case
            when starts_with(industries.summary_code, 'G') then 'government'
            when spans.span is null then 'no_output_price'
            when spans.producer_price is null then 'no_producer_price'
        end as dropped_by_rule
    from {{ ref('int_industries_listed') }} as industries
    left join spans using (industry_code)
    where exists (select 1 from spans)
)

{{ count_attrition('inflation', 'verdicts', {
    'QCEW rows': {
        'not_national': 'Not the nation',
        'not_private': 'Not private',
        'not_six_digit': 'Not a six-digit industry',
        'suppressed': 'Suppressed',
    },
    'KLEMS industry-years': {
        'input_missing': 'Pay, labor, output or every input is missing or not positive',
    },
    'Industries, for the exposure regressions': {
        'government': 'Government',
        'no_output_price': 'No output price in some year',
        'no_producer_price': 'No producer price, for the PPI columns only',
    },
}) }}
