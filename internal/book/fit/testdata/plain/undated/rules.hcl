coverage "dwelling" {
  limit = dwelling
}

premium "fire" {
  coverage = "dwelling"

  step "Base" {
    value = 50
  }
}
