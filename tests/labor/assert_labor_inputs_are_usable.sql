with panel as (select * from {{ ref('stg_labor__worker_years') }})

select
    path || ': no row has earnings or log_earnings. Add one of these columns, or name yours in '
    || 'columns.csv with a row like worker_years,log_earnings,lnwage.' as problem
from panel
group by path
having count(earnings_usd) + count(log_earnings) = 0

-- Pay varies far more than its log does, and is never mostly negative.
union all
select
    path || ': earnings looks like log pay. Head it log_earnings, or add the row '
    || 'worker_years,log_earnings,earnings to columns.csv.' as problem
from panel
where log_earnings is null
group by path
having
    count(earnings_usd) >= {{ threshold('log_pay_min_rows') }}
    and max(earnings_usd) < {{ threshold('log_pay_max') }}
    and (
        avg((earnings_usd < 0)::integer) > {{ threshold('log_pay_negative_share') }}
        or stddev(earnings_usd)
        between 1e-9 and {{ threshold('log_pay_variation') }} * avg(earnings_usd)
    )

union all
select
    path || ': log_earnings is too large to be a log. Head it earnings, or add the row '
    || 'worker_years,earnings,log_earnings to columns.csv.' as problem
from panel
group by path
having avg(log_earnings) > {{ threshold('log_pay_max_mean') }}

-- Rows without an age are dropped, and what is left must still stand for the panel.
union all
select
    format(
        '{}: age is blank in most rows of the panel, which would all be dropped. Fill it, or set '
        || 'labor_controls to year to do without it.',
        min(path) filter (age is null)
    ) as problem
from panel
having
    count(age) > 0 and count(age) < {{ threshold('min_share_with_age') }} * count(*)
    and '{{ var("labor_controls") }}' = 'year_age'

union all
select
    format(
        '{}, row {}: age {:g} is not an age in years. Leave an unknown age blank.',
        path, min(source_row), arg_min(age, source_row)
    ) as problem
from panel
where
    age not between 0 and {{ threshold('oldest_age') }}
    and '{{ var("labor_controls") }}' = 'year_age'
group by path

-- Single precision holds a long id exactly by chance one time in two at most.
{% for kind in ['worker', 'firm'] %}
    union all
    select
        'The {{ kind }} ids were once stored in single precision, and have lost digits, which '
        || 'merges different ones. Export them again as text.' as problem
    from (
        select try_cast({{ kind }}_id as bigint) as id
        from {{ ref('int_labor_' ~ kind ~ '_ids_numbered') }}
    ) as ids
    where id > 2 ^ 24
    having
        count(*) >= {{ threshold('single_precision_ids') }}
        and bool_or(id % 10 != 0) and bool_and(id::float::double = id::double)
{% endfor %}

union all
select
    case
        when count_if(is_weight) > 1 then 'The panel has two kinds of weight. Keep one.'
        when not bool_and(is_joint)
            then
                'Controls and weights of your own need a joint fit. '
                || 'Set labor_control_fit to joint.'
    end as problem
from {{ ref('int_labor_columns_listed') }}
cross join {{ ref('int_labor_fits_planned') }}
group by period
having problem is not null
