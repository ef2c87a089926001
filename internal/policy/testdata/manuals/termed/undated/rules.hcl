premium "fire" {
  step "Base" {
    value = dwelling / 100
    round = 0
  }
}

premium "boat" {
  when = boat > 0
  step "Flat" { value = boat }
}

minimum_premium {
  amount = 100
}

fee "inspection" {
  when   = inspected
  amount = 12.50
}

waiver {
  amount = 5
}

cancellation {
  keeps = 25
}

full_term "boat" {
  premiums = [boat]
}

mid_term "moved" {
  changes = [county]
  message = "a policy stays in its county"
}

pay_plan "thirds" {
  when = total >= 300
  payment { share = "50%" }
  payment {
    month  = 4
    count  = 2
    every  = 4
    charge = 1.25
  }
}

deadline "offer" {
  title       = "Offer of renewal"
  at          = "renew"
  days_before = 30
}
