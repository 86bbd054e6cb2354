{{ stage_bea_matrix(ref('raw_bea_make_summary'), ref('raw_bea_make_detail')) }}
