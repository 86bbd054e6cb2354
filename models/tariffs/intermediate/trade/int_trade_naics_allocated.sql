{{ allocate_naics(ref('int_trade_products_coded')) }}
