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
        coalesce(dropped_by_rule, if(is_suppressed, 4, null)) as step
    from {{ ref('int_qcew_rows_judged') }}

    union all
    select
        'KLEMS industry-years' as source,
        if(ratios.y is null, 1, null) as step
    from klems
    left join ratios on klems.industry = ratios.industry and klems.year = ratios.year

    union all
    select
        'Industries, for the exposure regressions' as source,
        case
            when starts_with(industries.summary_code, 'G') then 1
            when spans.span is null then 2
            when spans.producer_price is null then 3
        end as step
    from {{ ref('int_industries_listed') }} as industries
    left join spans using (industry_code)
    where exists (select 1 from spans)
)

{{ count_attrition('inflation', 'verdicts', {
    'QCEW rows': ['Not the nation', 'Not private', 'Not a six-digit industry', 'Suppressed'],
    'KLEMS industry-years': ['Pay, labor, output or every input is missing or not positive'],
    'Industries, for the exposure regressions': [
        'Government', 'No output price in some year', 'No producer price, for the PPI columns only',
    ],
}) }}
