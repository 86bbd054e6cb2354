with

output as (select * from {{ ref('stg_bea__gross_output') }}),

qcew as (select * from {{ ref('stg_bls__qcew') }}),

benchmark as (
    select
        (select min(output.path) from output) as path,
        sum(matched.gross_output_musd) / sum(industries.output_musd) as ratio
    from {{ ref('int_industry_outputs_matched') }} as matched
    inner join {{ ref('int_industries_listed') }} as industries
        on matched.industry_code = industries.industry_code and matched.t = industries.io_year
)

select
    format(
        '{}: industry {} has negative output or a price of zero or less in {}. Mend the row.',
        path, coalesce(industry_code, industry_name), year
    ) as problem
from output
where gross_output_musd < 0 or price_index <= 0

union all
select
    format(
        '{}: output is {:.3g} times that of the input-output tables. Write millions of dollars.',
        path, ratio
    ) as problem
from benchmark
where ratio not between 1 / {{ threshold('output_ratio') }} and {{ threshold('output_ratio') }}

union all
select
    format('qcew/: NAICS {} has negative employment or pay in {}. Mend the row.', naics, year)
        as problem
from qcew
where employment < 0 or pay_usd < 0

union all
select
    format(
        'qcew/: pay in {} is {:.3g} a worker. Write dollars and persons, as BLS does.',
        year, sum(pay_usd) / sum(employment)
    ) as problem
from qcew
group by year
having
    sum(pay_usd) / nullif(sum(employment), 0)
    not between {{ threshold('lowest_mean_pay_usd') }} and {{ threshold('highest_mean_pay_usd') }}
