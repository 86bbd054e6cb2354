with

lists as (select * from {{ ref('stg_policy__product_lists') }}),

contents as (select * from {{ ref('stg_policy__content_shares') }}),

claims as (select * from {{ ref('stg_policy__usmca_claims') }}),

duties as (select * from {{ ref('stg_census__duties') }}),

spending as (select * from {{ ref('stg_households__spending') }}),

incomes as (select * from {{ ref('stg_households__incomes') }}),

matched as (select * from {{ ref('household_groups') }}),

faults as (
    {% for table in ['lists', 'contents'] %}
        select
            path,
            source_row,
            format('"{}" is not an HTS code. Write digits alone.', hts) as cause
        from {{ table }}
        where not regexp_full_match(hts, '\d+')
        union all
    {% endfor %}
    select
        path,
        source_row,
        'its last_day is before its first_day. Mend the row.' as cause
    from lists
    where last_day < first_day
    union all
    select
        path,
        source_row,
        'the share is not a fraction from 0 to 1. Mend the row.' as cause
    from contents
    where share < 0 or (share > 1 and not is_estimate)
    union all
    select
        path,
        source_row,
        'its claims are negative or exceed its imports. Download it again.' as cause
    from claims
    where claimed_usd not between 0 and value_usd
    union all
    select
        path,
        source_row,
        'an amount is negative. Mend the row.' as cause
    from duties
    where least(value_usd, duty_usd) < 0
    union all
    select
        min(path) as path,
        min(source_row) as source_row,
        'the duties of its month exceed the imports. Write both in dollars.' as cause
    from duties
    group by month
    having sum(duty_usd) > sum(value_usd)
    union all
    select
        path,
        source_row,
        'the deciles do not add up to 100. Write each as a percent of the group.' as cause
    from spending
    group by path, source_row
    having abs(sum(share_pct) - 100) > {{ threshold('decile_rounding_pct') }} or min(share_pct) < 0
    union all
    select
        min(path) as path,
        max(source_row) as source_row,
        'it needs deciles 1 to 10, each with a positive income and scaling_factor.' as cause
    from incomes
    having
        count(*) > 0
        and count_if(decile between 1 and 10 and least(income_usd, spending_to_income) > 0) != 10
    union all
    select distinct
        path,
        source_row,
        'no PCE category is in this group. Name it as the bridge does, or list its lines.' as cause
    from spending
    anti join matched using (spending_group)
    where exists (select 1 from {{ ref('pce_categories') }})
)

select format('{}, row {}: {}', path, source_row, cause) as problem from faults
