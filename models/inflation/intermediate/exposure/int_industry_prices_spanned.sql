-- Each industry's inflation under each measure of price, with the mean for its summary industry.
with

spans as (select * from {{ ref('int_industry_spans_summed') }}),

priced as (
    select
        *,
        unnest(['ppi', 'output_in_ppi_sectors', 'output']) as prices,
        unnest([
            producer_price,
            if(
                count(producer_price) over (partition by summary_code, span) > 0, output_price, null
            ),
            output_price
        ]) as price
    from spans
)

select
    * exclude (producer_price, output_price),
    sum(weight * price) over sector / sum(weight) over sector as sector_price
from priced
where price is not null
window sector as (partition by prices, summary_code, span)
