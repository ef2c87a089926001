premium "main" {
  step "Rate" {
    value = nothing
  }
}
