{# A subject's part of marts.estimates, from CTEs that each have some of its columns. #}
{% macro stack_estimates(subject, parts) -%}
    select
        '{{ subject }}' as subject,
        specification,
        parameter,
        estimate,
        std_error,
        ci_low,
        ci_high,
        n_obs
    from (
        {%- for part in parts %}
            select * from {{ part }}
            {{ 'union all by name' if not loop.last }}
        {%- endfor %}
    )
    order by specification, parameter
{%- endmacro %}


{# An estimate with its error and interval, and the rows and firms that it rests on. #}
{% macro estimate_on_firms() -%}
    estimate, std_error, ci_low, ci_high, n_obs, n_firms
{%- endmacro %}


{# A posterior band of the capacity model, in its unit, with how far its run can be trusted. #}
{% macro posterior_band() -%}
    median, p05, p95, if(is_level, 'percent', 'annualised points') as unit, n_draws, has_converged
{%- endmacro %}
