{#
    The limits beyond which a result is doubted, or an input is refused, each with its reason.
    A model names one, as in `p < {{ threshold('hansen_p') }}`. What a user may choose is a var.
#}
{% macro threshold(name) -%}
    {%- set thresholds = {} -%}

    {#- Labor -#}
    {#- Plain AKM's firm variance is doubted above this multiple of the corrected one. -#}
    {%- set thresholds = dict(thresholds, akm_over_corrected=1.1) -%}
    {#- A smaller relative change in a component of the variance alters no conclusion. -#}
    {%- set thresholds = dict(thresholds, material_change=0.05) -%}
    {#- Nor does a change under this, however small the component of log pay is. -#}
    {%- set thresholds = dict(thresholds, material_variance=0.0005) -%}
    {#- A gap in the worker variance within this many standard errors may be noise. -#}
    {%- set thresholds = dict(thresholds, match_effects_errors=2) -%}
    {#- With a larger error, returns to quality cannot be told apart between classes. -#}
    {%- set thresholds = dict(thresholds, theta_error_pct=20) -%}
    {#- A wider interval for pass-through to wages rules out under half of its range. -#}
    {%- set thresholds = dict(thresholds, wage_rate_interval=0.5) -%}
    {#- A bias of this many standard errors takes a 95% interval's coverage to 83%. -#}
    {%- set thresholds = dict(thresholds, market_moment_errors=1) -%}
    {#- A best fit that no second start reaches may be a local optimum. -#}
    {%- set thresholds = dict(thresholds, wage_process_starts=2) -%}
    {#- A lower labor share means that pay and value added are in different units. -#}
    {%- set thresholds = dict(thresholds, min_labor_share=0.05) -%}
    {#- Fewer rows cannot show whether a column of earnings holds logs. -#}
    {%- set thresholds = dict(thresholds, log_pay_min_rows=30) -%}
    {#- Earnings that never reach this may be logs, since e to this power is 72 billion. -#}
    {%- set thresholds = dict(thresholds, log_pay_max=25) -%}
    {#- Pay is seldom negative, so it is a log if more of it is. -#}
    {%- set thresholds = dict(thresholds, log_pay_negative_share=0.1) -%}
    {#- Pay's standard deviation is over this fraction of its mean. A log's is not. -#}
    {%- set thresholds = dict(thresholds, log_pay_variation=0.15) -%}
    {#- A higher mean is not of logs, in any currency. -#}
    {%- set thresholds = dict(thresholds, log_pay_max_mean=40) -%}
    {#- Rows without an age are dropped, and fewer would not stand for the panel. -#}
    {%- set thresholds = dict(thresholds, min_share_with_age=0.5) -%}
    {#- A higher age is a code for a missing one, or a year of birth. -#}
    {%- set thresholds = dict(thresholds, oldest_age=120) -%}
    {#- So many long ids are all exact in single precision by a chance of 1e-6. -#}
    {%- set thresholds = dict(thresholds, single_precision_ids=20) -%}
    {#- Filers' own errors do not put a total under its lines this often. -#}
    {%- set thresholds = dict(thresholds, misnumbered_returns_share=0.1) -%}
    {#- Returns are in whole dollars, so a total may fall this far short of its lines. -#}
    {%- set thresholds = dict(thresholds, form_rounding_usd=1) -%}

    {#- Input-output tables, series and comparisons -#}
    {#- A smaller gap between two tables' imports is rounding. -#}
    {%- set thresholds = dict(thresholds, import_gap_musd=10) -%}
    {#- So is a gap under this share of the imports. -#}
    {%- set thresholds = dict(thresholds, import_gap_share=0.001) -%}
    {#- A few differ within a release; a revision moves most. -#}
    {%- set thresholds = dict(thresholds, commodities_that_differ=3) -%}
    {#- Within a release, the bridge matches PCE this closely. -#}
    {%- set thresholds = dict(thresholds, bridge_gap_share=0.0001) -%}
    {#- Releases differ by about 0.1%, so more means lost rows. -#}
    {%- set thresholds = dict(thresholds, bridge_damage_share=0.02) -%}
    {#- A cell that is less negative rounds to zero. -#}
    {%- set thresholds = dict(thresholds, negative_use_musd=0.5) -%}
    {#- A markup nearer to one is below it only by rounding. -#}
    {%- set thresholds = dict(thresholds, lowest_markup=0.999) -%}
    {#- No price or spending is multiplied or divided by more in a period. -#}
    {%- set thresholds = dict(thresholds, series_jump=20) -%}
    {#- A rate that is never higher may be written as a fraction. -#}
    {%- set thresholds = dict(thresholds, policy_rate_fraction=0.25) -%}
    {#- The rate has never stayed at its lower bound for longer. -#}
    {%- set thresholds = dict(thresholds, policy_rate_years=10) -%}
    {#- A figure within this share of the paper's is close. -#}
    {%- set thresholds = dict(thresholds, close_to_published=0.1) -%}
    {#- A right estimator misses by more in 3 samples of 1,000. -#}
    {%- set thresholds = dict(thresholds, truth_std_errors=3) -%}

    {#- Tariffs -#}
    {#- Files write a date in this year or later to mean never. -#}
    {%- set thresholds = dict(thresholds, far_year=2099) -%}
    {#- us_policy adds to this year's rates. -#}
    {%- set thresholds = dict(thresholds, policy_base_year=2024) -%}
    {#- Earlier imports are too old to price us_policy on. -#}
    {%- set thresholds = dict(thresholds, policy_first_trade_year=2020) -%}
    {#- Imports with this many HTS chapters are meant to have them all. -#}
    {%- set thresholds = dict(thresholds, many_chapters=20) -%}
    {#- This many partners supply more than a sliver of all imports. -#}
    {%- set thresholds = dict(thresholds, many_partners=20) -%}
    {#- A smaller share of BEA's imports is not in dollars. -#}
    {%- set thresholds = dict(thresholds, lowest_trade_coverage=0.002) -%}
    {#- Nor is a larger multiple of them. -#}
    {%- set thresholds = dict(thresholds, highest_trade_coverage=20) -%}
    {#- A slump or a short month can take a fifth off imports. -#}
    {%- set thresholds = dict(thresholds, smallest_month=0.8) -%}
    {#- With fewer digits, one rate covers very different goods. -#}
    {%- set thresholds = dict(thresholds, duty_naics_digits=4) -%}
    {#- Ten rounded shares can miss 100 by this much. -#}
    {%- set thresholds = dict(thresholds, decile_rounding_pct=2) -%}
    {#- A cross-section needs more rows than it has coefficients. -#}
    {%- set thresholds = dict(thresholds, fewest_categories=5) -%}
    {#- It is the gap between no pass-through and full. -#}
    {%- set thresholds = dict(thresholds, price_test_range=1) -%}

    {#- Inflation and the capacity wall -#}
    {#- With more, the mean price stands in for too much. -#}
    {%- set thresholds = dict(thresholds, spending_without_output=0.05) -%}
    {#- Two measures of margins further apart lead to other findings. -#}
    {%- set thresholds = dict(thresholds, margins_gap_pp=1) -%}
    {#- A smaller unexplained part is small beside usual inflation. -#}
    {%- set thresholds = dict(thresholds, remainder_pp=1) -%}
    {#- A smaller share of the total leaves the split informative. -#}
    {%- set thresholds = dict(thresholds, remainder_share=0.25) -%}
    {#- Output that is off BEA's by a larger factor is in another unit. -#}
    {%- set thresholds = dict(thresholds, output_ratio=5) -%}
    {#- Lower pay per worker is not in dollars. -#}
    {%- set thresholds = dict(thresholds, lowest_mean_pay_usd=1000) -%}
    {#- With higher pay, employment is not in persons. -#}
    {%- set thresholds = dict(thresholds, highest_mean_pay_usd=1000000) -%}
    {#- In logs. Jobs that move more in a calm year were recoded. -#}
    {%- set thresholds = dict(thresholds, recoded_job_growth=0.4) -%}

    {#- The Phillips curve -#}
    {#- The paper's rule (v) drops larger moves in log price or cost. -#}
    {%- set thresholds = dict(thresholds, log_cost_jump=1) -%}
    {#- Utilization that is never higher is a fraction. -#}
    {%- set thresholds = dict(thresholds, utilization_fraction=1.5) -%}
    {#- It is the usual level of a test. -#}
    {%- set thresholds = dict(thresholds, hansen_p=0.05) -%}
    {#- In periods. A newer instrument shares the noise in prices. -#}
    {%- set thresholds = dict(thresholds, instrument_age=2) -%}
    {#- With fewer clusters, errors tend to be too small. -#}
    {%- set thresholds = dict(thresholds, effective_industries=10) -%}
    {#- Weights that leave a smaller share are unequal. -#}
    {%- set thresholds = dict(thresholds, effective_industries_share=0.5) -%}
    {#- Losing a larger share of rows changes the sample. -#}
    {%- set thresholds = dict(thresholds, rows_without_instruments=0.2) -%}
    {#- No industry has higher returns to scale. -#}
    {%- set thresholds = dict(thresholds, highest_returns=2) -%}
    {#- If more fail, the rest understate the spread. -#}
    {%- set thresholds = dict(thresholds, failed_production_draws=0.1) -%}

    {#- Capacity constraints -#}
    {#- Five years, in which to learn a series' usual moves. -#}
    {%- set thresholds = dict(thresholds, quarters_before_binding=20) -%}
    {#- An effect on a smaller share of the draws is selected. -#}
    {%- set thresholds = dict(thresholds, solved_draws=0.9) -%}

    {#- Cost shocks -#}
    {#- Fewer yearly changes say little of how much a price usually moves. -#}
    {%- set thresholds = dict(thresholds, volatility_years=5) -%}

    {{- thresholds[name] + 0 -}}
{%- endmacro %}


{# A threshold as a message quotes it: a small count or a simple fraction in words. #}
{% macro in_words(number) -%}
    {%- set words = {
        '1': 'one', '2': 'two', '3': 'three', '4': 'four', '5': 'five',
        '0.1': 'a tenth', '0.2': 'a fifth', '0.25': 'a quarter', '0.5': 'half',
    } -%}
    {{- words.get(number, number) -}}
{%- endmacro %}
