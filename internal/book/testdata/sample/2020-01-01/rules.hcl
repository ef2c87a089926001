coverage "dwelling" {
  limit = dwelling
}

table "rate" {
  keys = [territory]
}

reject "wrong_county" {
  when    = given(county) && county == "North" && territory != "A"
  field   = territory
  message = "North is territory A"
}

premium "fire" {
  coverage = "dwelling"

  step "Base" {
    value = rate(territory) * dwelling / 100000
    round = 0
  }
  step "Alarm" {
    when  = alarm
    times = 0.9
    round = 0
  }
  step "New home" {
    when  = year(effective_date) - year_built < 1
    times = 0.6
    round = 0
  }
}

premium "wind" {
  coverage = "dwelling"

  step "Base" {
    value = 50
  }
}

fee "policy_fee" {
  amount = 50
}
