# Fire is 1.21 x 220 x 0.97 x 0.97 = 250. Extended coverage is 3.22 x 220 x 0.718 x 0.75 x 0.97 = 370, and additional
# extended coverage 1.38 x 220 x 0.924 x 0.75 x 0.97 = 204. Liability is 100, and the fee 80.
example "A rented brick veneer house in Travis County, with liability" {
  sample = true
  risk = {
    effective_date = "2024-06-01", county = "Travis", protection_class = 3, construction = "brick_veneer",
    occupancy      = "non_owner", families = 1, year_built = 2012, form = "TDP1_PLUS", dwelling = 220000, deductible = "2%",
    fire_alarm     = "local", liability_limit = 300000, none_apply = true,
  }
  total    = 1004
  decision = "accept"
}
