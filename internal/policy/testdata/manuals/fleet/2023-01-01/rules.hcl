term { months = months }

reject "too_large" {
  when    = hull > 500000
  message = "this edition rates no hull over $500,000"
}

premium "hull_cover" {
  each = boats
  step "Base" { value = hull * 0.01 * schedule_factor }
}

premium "salvage" {
  each = boats
  step "Flat" { value = 40 }
}

full_term "salvage" { premiums = ["salvage"] }

mid_term "port_fixed" {
  changes = [port]
  message = "a boat changes its port only at renewal"
}

tax "levy" {
  when = taxed
  rate = "10%"
}

renewal_cap { increase = "10%" }
