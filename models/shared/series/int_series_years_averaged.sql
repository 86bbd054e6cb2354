{{ average_by_year(ref('stg_macro__series')) }}
