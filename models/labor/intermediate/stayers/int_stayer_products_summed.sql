-- One row per level, market and pair of growths of value added (y) or pay (w), with the sum of
-- their products, for fitting their joint process. Over any set of markets, a covariance is the sum
-- of `total` over the sum of `weight`. Growth is taken in years 3 to 7 of a spell, since its first
-- and last years may be partial.
--
-- A mean includes the shocks of the firms in it, so every covariance is taken from pairs of spells
-- at different firms. Those of a firm are half the mean product of a pair's differences. Those of a
-- market are the mean product of a pair's growths, less that of spells in different markets.
{% set names = ['y_3', 'y_4', 'y_5', 'y_6', 'y_7', 'w_3', 'w_4', 'w_5', 'w_6', 'w_7'] %}

with

-- `share` is the firm's part of the mean that was taken out: the market's, or else the year's.
growths as (
    select
        level,
        market,
        first_year,
        firm_id,
        weight,
        {% for t in range(3, 8) %}
            pay_{{ t }} - pay_{{ t - 1 }} as w_{{ t }},
            value_added_{{ t }} - value_added_{{ t - 1 }} as y_{{ t }},
        {% endfor %}
        weight / sum(weight) over in_mean as share
    from {{ ref('int_stayer_paths_netted') }}
    where level != 'market'
    window in_mean as (partition by level, first_year, if(level = 'firm', market, null))
),

-- `pairs` is the weight of the pairs that a firm's spells make with those of the market's others.
paired as (
    select
        * exclude (share),
        weight / sum(weight) over in_market as share,
        weight * (1 - weight / sum(weight) over in_market) as pairs
    from growths
    where level = 'firm_only'
    window in_market as (partition by market, first_year)
),

years as (
    select
        first_year,
        {% for name in names %}
            sum(pairs * {{ name }}) / sum(pairs) as {{ name }},
        {% endfor %}
        sum(pairs) as pairs
    from paired
    where pairs > 0
    group by first_year
),

centered as (
    select
        paired.market,
        first_year,
        paired.weight,
        paired.share,
        paired.pairs,
        {% for name in names %}
            paired.{{ name }} - years.{{ name }} as {{ name }},
        {% endfor %}
        sum(paired.pairs) over in_market / years.pairs as market_share
    from paired
    left join years using (first_year)
    window in_market as (partition by paired.market, first_year)
),

-- Each term adds `factor` times the products of its growths, which avoids listing the pairs.
terms as (
    select
        level,
        market,
        {{ names | join(', ') }},
        weight as factor,
        weight * (1 - share) as pairs
    from growths

    -- The products of a market's mean are those of all its pairs,
    union all
    select
        'market' as level,
        market,
        {% for name in names %}
            weighted_avg({{ name }}, weight) as {{ name }},
        {% endfor %}
        (1 - market_share) * sum(weight) as factor,
        (1 - market_share) * sum(centered.pairs) as pairs
    from centered
    group by market, first_year, market_share

    -- from which we take the pairs at one firm.
    union all
    select
        'market' as level,
        market,
        {{ names | join(', ') }},
        -(1 - market_share) * weight * share as factor,
        0 as pairs
    from centered

    -- Centered growths add up to zero, so products across markets are minus those within them.
    union all
    select
        'market' as level,
        market,
        {% for name in names %}
            sum(centered.pairs * {{ name }}) / nullif(sum(centered.pairs), 0) as {{ name }},
        {% endfor %}
        market_share * sum(centered.pairs) as factor,
        0 as pairs
    from centered
    group by market, first_year, market_share
),

between_firms as (
    select
        level,
        market,
        sum(pairs) as weight,
        unnest([
            {% for p in range(10) %}
                {% for q in range(p, 10) %}
                    {
                        'first': '{{ names[p] }}',
                        'second': '{{ names[q] }}',
                        'total': sum(factor * {{ names[p] }} * {{ names[q] }})
                    }{{ ',' if p < 9 }}
                {% endfor %}
            {% endfor %}
        ], recursive := true)
    from terms
    group by level, market
),

within_firms as (
    select
        growths.level,
        growths.market,
        unnest([
            {% for p in range(3, 8) %}
                {% for q in range(p, 8) %}
                    {
                        'first': 'w_{{ p }}',
                        'second': 'w_{{ q }}',
                        'total': sum(
                            growths.weight * (1 - growths.share)
                            * firms.growth_covariance_{{ p }}_{{ q }}
                        )
                    }{{ ',' if p < 7 }}
                {% endfor %}
            {% endfor %}
        ], recursive := true)
    from growths
    inner join {{ ref('int_stayer_firms_averaged') }} as firms using (firm_id, first_year)
    group by growths.level, growths.market
)

select
    level,
    market,
    first,
    second,
    coalesce(sum(total), 0) as total,
    coalesce(sum(weight), 0) as weight
from (
    select * from between_firms
    union all by name
    select * from within_firms
) as parts
group by level, market, first, second
