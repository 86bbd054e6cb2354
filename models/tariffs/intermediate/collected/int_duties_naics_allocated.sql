{{ allocate_naics(ref('int_duties_summed')) }}
