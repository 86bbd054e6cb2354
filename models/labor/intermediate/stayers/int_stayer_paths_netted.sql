-- One row per firm, window and level (firm_only, firm or market), with eight years of stayers' mean
-- pay and of log value added at that level.
{% set names = [
    'pay_1', 'pay_2', 'pay_3', 'pay_4', 'pay_5', 'pay_6', 'pay_7', 'pay_8',
    'value_added_1', 'value_added_2', 'value_added_3', 'value_added_4',
    'value_added_5', 'value_added_6', 'value_added_7', 'value_added_8',
] %}

with

firms as (
    select * from {{ ref('int_stayer_firms_averaged') }}
    inner join {{ ref('int_stayer_windows_opened') }} using (firm_id, first_year)
),

levels as (
    {{ split_by_level('firms', [], names) }}
)

-- Rounded, so that the firms of one market tie at market level.
select
    *,
    {{ is_past_half(
        'sum(weight) over (partition by level order by round(value_added_5 - value_added_4, 10))',
        'sum(weight) over (partition by level)',
    ) }} as is_above_median
from levels
