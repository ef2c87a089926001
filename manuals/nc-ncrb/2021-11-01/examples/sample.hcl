example "A rented DP3 in Wilmington, with a hip roof and a 2% wind deductible" {
  sample = true
  risk = {
    effective_date  = "2022-01-01", county = "New Hanover", zip = "28403", protection_class = 3, construction = "frame",
    occupancy       = "non_owner", families = 1, year_built = 2015, form = "DP3", dwelling = 250000, contents = 20000,
    wind_deductible = "2%", wind_mitigation = "hip_roof",
  }
  items = {
    "dwelling.fire"              = 259  # 27 x 10.4, x 0.923
    "dwelling.extended_coverage" = 1735 # (183 - 6) x 12.79, x 0.923, x 0.830
    "contents.fire"              = 25   # 9 x 2.82
    "contents.extended_coverage" = 66   # (25 - 1) x 3.34, x 0.825
  }
  total = 2085
}
