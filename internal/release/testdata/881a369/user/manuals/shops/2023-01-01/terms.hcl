pay_plan "full" {
  label = "In full"
  payment {
    share = "100%"
  }
}

pay_plan "halves" {
  cite      = "Rule 12"
  note      = "Two payments"
  shares_of = "total"
  when      = total > 150
  payment {
    share  = "55%"
    charge = 10
  }
  payment {
    share  = "45%"
    day    = 180
    charge = 3
  }
  renewal_payment {
    day = -10
  }
  renewal_payment {
    month = 6
  }
}

pay_plan "monthly" {
  first_at_least = "pro_rata"
  months_clear   = 2
  payment {
    share = "10%"
  }
  payment {
    month  = 2
    count  = 4
    every  = 2
    charge = 2
  }
}

pro_rata {
  cite = "Rule 13"
  note = "By days"
}

waiver {
  cite   = "Rule 14"
  amount = 5
}

cancellation {
  cite  = "Rule 15"
  keeps = 60
  note  = "It keeps $60"
}

full_term "signs" {
  premiums = ["signs"]
}

mid_term "trade_fixed" {
  cite    = "Rule 16"
  changes = [business]
  rises   = [ovens]
  falls   = [alarm]
  message = "that changes only at renewal"
}

no_transfer {
  cite = "Rule 17"
}

renewal "claims_lapse" {
  cite    = "Rule 18"
  when    = claims > 0
  field   = claims
  value   = claims - 1
  message = "one claim drops off"
}

suspension {
  cite   = "Rule 19"
  rises  = [sales]
  allows = [signs]
}

storm_area "gulf" {
  label    = "The gulf"
  cite     = "Rule 19"
  north_of = 20
  south_of = 35
  west_of  = -80
  east_of  = -100
  when     = zone == "03"
  message  = "zone ${zone} is on the coast"
}

deadline "photo" {
  at         = "bind"
  days_after = 7
}

deadline "rate_change" {
  title       = "Notice of rate change"
  cite        = "Rule 20"
  at          = "renew"
  upon        = "rate_change"
  days_before = 15
  message     = "tell the insured"
}
