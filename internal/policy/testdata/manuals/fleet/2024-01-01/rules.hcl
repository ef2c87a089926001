reject "too_large" {
  when    = hull > 900000
  message = "this edition rates no hull over $900,000"
}

premium "hull_cover" {
  each = boats
  step "Base" { value = hull * 0.02 * schedule_factor }
}
