-- One row per NAICS code in trade and commodity that takes a part of it.
{{ allocate_naics(ref('int_trade_products_coded')) }}
