edition { remove = ["tax.state"] }

premium "fire" {
  step "Base" {
    cite  = "Rule 1"
    value = base_rate(trade, building) * floor_area / 100
    round = 0
  }
  step "Hazard" {
    cite  = "Rule 2"
    when  = trade == "bakery" || floor_area > 5000 && !sprinklers
    times = 1.2
    round = 0
  }
}
