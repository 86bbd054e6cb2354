{#
    The limits beyond which a result is doubted, or an input is refused. A model names one, as in
    `where f_statistic < {{ threshold('weak_instruments_f') }}`. What a user may choose is a var.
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

    {#- The other subjects, and the tables that they share -#}
    {%- set thresholds = dict(thresholds,
    ) -%}

    {{- thresholds[name] + 0 -}}
{%- endmacro %}
