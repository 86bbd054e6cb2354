-- One row per series and year, with its mean and the change in the log of that mean.
{{ average_by_year(ref('stg_macro__series')) }}
