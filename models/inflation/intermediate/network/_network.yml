models:
  - name: int_commodity_makers_listed
    description: Theta. One row per commodity and industry that makes it.
  - name: int_industry_purchases_shared
    description: One row per commodity and industry that buys it.
  - name: int_industry_links_shared
    description: One row per pair of industries, with the supplier's part of the buyer's materials and output.
  - name: int_consumer_spending_shared
    description: One row per commodity and industry that makes it, with its share of PCE.
  - name: int_commodity_prices_measured
    description: One row per commodity and year, with the growth of its domestic and import prices.
  - name: int_materials_prices_measured
    description: One row per industry and year.
  - name: int_klems_ratios_taken
    description: One row per specification, KLEMS industry and year.
  - name: int_inflation_variants_listed
    description: One row per choice of rho and of the weight on wages.
  - name: int_industries_weighted
    description: One row per variant and industry.
  - name: int_industry_costs_split
    description: One row per variant, industry and year, with the four parts of its price change.
  - name: int_inflation_contributions_summed
    description: One row per method, industry and year, raw or detrended, and yearly or cumulated.
  - name: int_industry_spending_summed
    description: One row per industry, with its share of consumer spending.
  - name: int_industry_accounts_split
    description: One row per industry and year with a Use table then and the year before, with the changes in its margin and costs, in logs.
  - name: int_inflation_margins_compared
    description: One row per method and year in which the residual margin is over a point from the observed one.

  - name: int_inflation_spans_summed
    description: One row per year of the accounts, and one for the years of the surge together.

  - name: int_inflation_inputs_judged
    description: One row per notice on the industry panel and its prices.
