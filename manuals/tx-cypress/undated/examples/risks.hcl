# Expected figures are model-computed from the manual, by arithmetic apart from the engine.

risk "unplaced" {
  effective_date   = "2024-06-01"
  form             = "TDP1"
  protection_class = 4
  construction     = "frame"
  occupancy        = "non_owner"
  families         = 1
  year_built       = 2010
  dwelling         = 150000
}

risk "plain" {
  effective_date   = "2024-06-01"
  form             = "TDP1"
  protection_class = 4
  construction     = "frame"
  occupancy        = "non_owner"
  families         = 1
  year_built       = 2010
  dwelling         = 150000
  territory        = "6"
}

risk "attested" {
  effective_date   = "2024-06-01"
  form             = "TDP1"
  protection_class = 4
  construction     = "frame"
  occupancy        = "non_owner"
  families         = 1
  year_built       = 2010
  dwelling         = 150000
  territory        = "6"
  none_apply       = "yes"
}
