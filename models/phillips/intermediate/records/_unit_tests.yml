unit_tests:
  - name: months_are_summed_in_one_unit_and_missing_quantities_imputed
    model: int_production_quartered
    overrides: {vars: {phillips_nace2_year: 2008}}
    given:
      - input: ref('stg_prodcom__production')
        format: csv
        rows: |
          firm_id,t,pc8,value_eur,quantity,unit
          a,8040,10111140,100,50,kg
          a,8040,10111140,100,0.15,t
          a,8040,10111140,100,,
          a,8040,10111140,0,1,kg
          a,8041,10111140,100,,kg
          a,8040,13309900,7,1,kg
      - input: ref('int_products_described')
        format: csv
        rows: |
          pc8,is_rev2,official_unit
          10111140,true,kg
      - input: ref('quantity_units')
        format: csv
        rows: |
          label,unit,factor
          t,kg,1000
    expect:
      format: csv
      rows: |
        t,pc8,unit,dropped_by_rule,value_eur,quantity
        8040,10111140,kg,,300,300
        8040,10111140,kg,no_value,0,
        8041,10111140,kg,,100,
        8040,13309900,kg,service,7,1

  - name: a_cn_code_needs_one_heading_and_aggregates_do_not_count
    model: int_cn_codes_mapped
    overrides: {vars: {phillips_nace2_year: 2008}}
    given:
      - input: ref('stg_eurostat__cn_to_pc')
        format: csv
        rows: |
          year,cn8,pc8
          2007,old,15111140
          2014,one,10111140
          2014,one,101111Z0
          2014,two,10111140
          2014,two,10111190
      - input: ref('stg_prodcom__customs')
        format: csv
        rows: |
          t
          8032
    expect:
      format: csv
      rows: |
        year,table_year,cn8,pc8
        2008,2014,one,10111140
        2008,2014,two,

  - name: exports_are_netted_less_what_was_carried_along
    model: int_production_netted
    given:
      - input: ref('int_production_quartered')
        format: csv
        rows: |
          firm_id,t,pc8,unit,value_eur,quantity
          plain,1,p,kg,100,10
          carrier,1,p,kg,100,10
          pieces,1,p,p/st,100,10
          abroad,1,p,kg,100,10
      - input: ref('int_customs_quartered')
        format: csv
        rows: |
          firm_id,t,pc8,flow,unit,value_eur,quantity
          plain,1,p,export,kg,60,4
          carrier,1,p,export,kg,120,8
          carrier,1,p,import,kg,30,6
          pieces,1,p,export,kg,50,900
          abroad,1,p,export,kg,100,10
    expect:
      format: csv
      rows: |
        firm_id,value_eur,quantity,dropped_by_rule
        plain,40,6,
        carrier,70,8,
        pieces,50,5,
        abroad,0,0,no_home_sales

  - name: an_old_code_takes_its_successors_industry_or_the_sellers
    model: int_industries_harmonized
    overrides: {vars: {phillips_nace2_year: 2008}}
    given:
      - input: ref('int_products_offered')
        format: csv
        rows: |
          seller,t,pc8,total_eur
          1,8024,15110001,1
          2,8028,27100001,1
          2,8032,24330001,1
          3,8028,27100001,1
          4,8028,17100001,1
          5,8028,99990001,1
      - input: ref('stg_eurostat__changes')
        format: csv
        rows: |
          year,classification,old_code,new_code
          2007,pc,15110001,15110002
          2008,pc,15110002,10110002
          2008,pc,27100001,24100001
          2008,pc,27100001,24330001
      - input: ref('stg_eurostat__nace')
        format: csv
        rows: |
          old_industry,industry
          1710,1310
    expect:
      format: csv
      rows: |
        seller,year,industry
        1,2006,1011
        2,2007,2433
        2,2008,2433
        3,2007,24*2710
        4,2007,1310
        5,2007,9999

  - name: the_basket_resolves_a_split
    model: int_codes_linked
    given:
      - input: ref('int_products_classified')
        format: csv
        rows: |
          seller,t,classification,code,sales
          1,8031,pc,A,1
          1,8032,pc,X,1
          2,8031,pc,A,1
          2,8032,pc,X,1
          2,8032,pc,Y,1
          3,8031,pc,A,1
          3,8031,pc,B,1
          3,8032,pc,X,1
          3,8032,pc,Y,1
          4,8031,pc,C,1
          4,8032,pc,C,1
          5,8031,pc,X,1
          5,8032,pc,X,1
      - input: ref('stg_eurostat__changes')
        format: csv
        rows: |
          year,classification,old_code,new_code
          2008,pc,A,X
          2008,pc,A,Y
          2008,pc,B,Y
          2008,pc,X,Z
    expect:
      format: csv
      rows: |
        seller,old_code,new_code,product
        1,A,X,X
        2,A,X,from A
        2,A,Y,from A
        3,A,X,
        3,A,Y,
        3,B,Y,
        4,C,C,C

  - name: a_change_of_unit_or_an_outlier_is_no_change_of_price
    model: int_product_prices_compared
    overrides: {vars: {phillips_max_price_ratio: 3}}
    given:
      - input: ref('int_products_classified')
        format: csv
        rows: |
          seller,t,code,unit,sales,quantity
          1,3,A,kg,10,5
          1,4,X,kg,8,2
          1,4,Y,kg,4,4
          2,3,A,kg,10,5
          2,4,X,p/st,10,4
          3,1,A,kg,10,5
          3,2,A,kg,10,1
          4,3,A,kg,10,5
          4,3,B,p/st,10,5
          4,4,X,kg,30,10
          5,4,X,kg,1,1
      - input: ref('int_codes_linked')
        format: csv
        rows: |
          seller,t,old_code,new_code,product
          1,4,A,X,from A
          1,4,A,Y,from A
          2,4,A,X,X
          4,4,A,X,X
          4,4,B,X,X
          5,4,A,X,
    expect:
      format: csv
      rows: |
        seller,t,log_change,dropped_by_rule
        1,3,,not_sold_before
        1,4,0,
        2,3,,not_sold_before
        2,4,,unit_changed
        3,1,,not_sold_before
        3,2,,price_jump
        4,3,,not_sold_before
        4,3,,not_sold_before
        4,4,,unit_changed
        5,4,,unresolved_recoding
