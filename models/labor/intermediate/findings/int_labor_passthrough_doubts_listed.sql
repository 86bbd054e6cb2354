-- One row per notice that lowers the standing of pass-through or the wage process, and of what
-- rests on them.
with

figures as (
    select
        * exclude (specification, parameter, estimate, term),
        specification as name,
        parameter as term,
        estimate as value
    from {{ ref('int_labor_figures_listed') }}
),

rates as (
    select * from figures
    where kind = 'passthrough'
),

out_of_range as (
    select
        {{ notice('rate_out_of_range', 'doubtful', warns=false) }},
        level || ' pass-through' as estimate,
        regexp_escape(name) as specification,
        term as parameter,
        'It is outside the range of the model, 0 to 1.' as notice
    from rates
    where value not between 0 and 1
),

imprecise as (
    select
        {{ notice('imprecise_rate', 'doubtful', warns=false) }},
        level || ' pass-through' as estimate,
        regexp_escape(name) as specification,
        term as parameter,
        'Its interval is over {{ threshold("wage_rate_interval") }} wide, on a range of 0 to 1.'
            as notice
    from rates
    where value between 0 and 1 and ci_high - ci_low > {{ threshold('wage_rate_interval') }}
),

firm_rate as (
    select
        {{ notice('firm_rate_stands_in', 'doubtful') }},
        'effects net of shocks' as estimate,
        {{ rests_on_adjusted_pay() }} as specification,
        'Market pass-through is not between 0 and 1, so the firm rate stands in for it.' as notice
    from rates
    where name = 'baseline' and level = 'market' and value not between 0 and 1
),

papers_moment as (
    select
        {{ notice('firm_shocks_in_markets', 'doubtful') }},
        'market pass-through' as estimate,
        '(.*_)?iv' as specification,
        'market_passthrough' as parameter,
        'The paper''s moment, method iv, is over {{ threshold("market_moment_errors") }} standard '
        || 'error from the baseline. A market''s mean holds its firms'' own shocks, which pull '
        || 'that moment toward their rate.' as notice
    from rates
    where dimension = 'all' and level = 'market'
    having
        abs(max(value) filter (method = 'iv') - max(value) filter (method = 'reweighted'))
        > {{ threshold('market_moment_errors') }} * max(std_error) filter (method = 'reweighted')
),

one_start as (
    select distinct
        {{ notice('one_start', 'doubtful') }},
        level || ' process, MA(' || ma_order || ')' as estimate,
        name as specification,
        'Fewer than {{ threshold("wage_process_starts") }} starts reached the best fit, so it may '
        || 'not be the global optimum.' as notice
    from figures
    where
        kind = 'process' and not is_proven_global
        and starts_at_optimum < {{ threshold('wage_process_starts') }}
),

value_added as (
    select
        {{ notice('no_production_wages', 'doubtful') }},
        'value added' as estimate,
        '.*(passthrough|rent|elasticity|change_pct).*|(value_added|taste|profits)_.*|labor_share'
        || '|returns_to_scale' as parameter,
        'Some returns have no column for compensation, so production wages are not added to value '
        || 'added.' as notice
    from {{ ref('int_labor_firms_combined') }}
    where industry in ('21', '31', '32', '33') and taxable_compensation_usd is null
    having count(*) > 0
)

{{ stack_by_name([
    'out_of_range', 'imprecise', 'firm_rate', 'papers_moment', 'one_start', 'value_added',
], {'period': 'varchar'}) }}
