# The life of a policy: payment, changes, cancellation, renewal and binding authority.

# Rule 11, methods of payment. The policy fee is paid with the first payment.

key "policy_total" {
  label = "Premium with the policy fee"
  type  = "dollars"
  min   = 300
}

table "installment_fee" {
  label  = "Installment fee"
  cite   = "Rule 11.G"
  keys   = [policy_total]
  type   = "money"
  expect = { policy_total = "increasing" }
}

let "setup_fee" {
  cite  = "Rule 11, note"
  type  = "money"
  value = 10
}

pay_plan "full" {
  label = "Full payment"
  cite  = "Rule 11.A"

  payment { share = "100%" }
}

pay_plan "semi_annual" {
  label = "Semi-annual"
  cite  = "Rule 11.B"

  payment {
    share  = "55%"
    charge = setup_fee
  }
  payment {
    share  = "45%"
    day    = 180
    charge = installment_fee(total)
  }
}

pay_plan "four_pay" {
  label = "Four payments"
  cite  = "Rule 11.C"

  payment {
    share  = "25%"
    charge = setup_fee
  }
  payment {
    share  = "25%"
    day    = 60
    charge = installment_fee(total)
  }
  payment {
    share  = "25%"
    day    = 120
    charge = installment_fee(total)
  }
  payment {
    share  = "25%"
    day    = 180
    charge = installment_fee(total)
  }
}

pay_plan "quarterly" {
  label = "Quarterly"
  cite  = "Rule 11.D"

  payment {
    share  = "40%"
    charge = setup_fee
  }
  payment {
    share  = "20%"
    day    = 90
    charge = installment_fee(total)
  }
  payment {
    share  = "20%"
    day    = 180
    charge = installment_fee(total)
  }
  payment {
    share  = "20%"
    day    = 270
    charge = installment_fee(total)
  }
}

# The printed shares come to 99.97%, and to 99.96% at renewal; the last payment
# takes the rest. The set-up fee is for every policy on a plan, so a renewal pays it too.
pay_plan "monthly" {
  label     = "Monthly"
  cite      = "Rule 11.E"
  note      = "By electronic funds transfer only."
  shares_of = "total"

  payment {
    share  = "16.67%"
    charge = setup_fee
  }
  payment {
    share  = "8.33%"
    day    = 30
    count  = 10
    charge = 1
  }

  renewal_payment {
    share  = "8.33%"
    day    = -30
    charge = setup_fee + 1
  }
  renewal_payment {
    share  = "8.33%"
    day    = -30
    month  = 1
    count  = 11
    charge = 1
  }
}

deadline "signed_application" {
  at         = "bind"
  days_after = 7
}

# Rules 13 and 15 to 17, changes and cancellation. Rule 29's fee is never returned.

pro_rata {
  cite = "Rule 13.B"
}

waiver {
  cite   = "Rule 17"
  amount = 5
}

cancellation {
  cite = "Rules 13.B and 15"
  note = "By trade custom, not by the manual, a cancellation on the inception date returns the whole premium, though not the fee."
}

no_transfer {
  cite = "Rule 16"
}

mid_term "mandatory_coverage" {
  cite    = "Rule 13.A"
  falls   = [dwelling > 0]
  message = "the dwelling's coverage is mandatory, and ends only with the whole policy; cancel the policy, or keep a dwelling limit"
}

mid_term "mold_mid_term" {
  cite    = "Rule 27"
  rises   = [mold]
  message = "full mold coverage can start only at inception or renewal; ask for it when the policy renews"
}

# Rules 12, 22 and 23, renewal.

renewal "purchase_credit" {
  cite    = "Rule 22"
  when    = given(purchase_date) && purchase_credit(purchase_year) > 0
  field   = purchase_year_at_least
  value   = purchase_year + 1
  message = "each renewal takes the new purchase credit at least one band down from ${purchase_credit(purchase_year)}"
}

renewal "manager_credit" {
  cite    = "Rule 23"
  when    = given(property_manager_year)
  field   = property_manager_year
  value   = property_manager_year + 1
  message = "each renewal is one more year under the property manager"
}

# Section 5, binding authority.

suspension {
  cite  = "Section 5"
  rises = [form == "TDP1_PLUS", vandalism, fair_rental_value, mold]
  falls = [deductible]
}

# The manual names the tiers without listing their counties. Tier 1 is from the
# Texas Register of 1999-02-19. Tier 2 is from a secondary source.
table "coastal_tier" {
  label = "Coastal tier"
  cite  = "Section 5"
  keys  = [county]
  type  = "integer"
}

# These territories hold the 28 counties of the two tiers, and no others.
let "in_coastal_territory" {
  value = one_of(territory, ["1A", "1B", "8", "9", "10A", "10B", "10C", "10D", "10E", "11A", "11B", "11C", "11D"])
}

storm_area "coastal_tiers" {
  label    = "the counties of coastal tiers 1 and 2"
  cite     = "Section 5"
  north_of = 20
  west_of  = -80
  when     = known(county) ? coastal_tier(county) > 0 : in_coastal_territory
  message = (
    !known(county) ? "territory ${territory} lies in the coastal tiers" :
    coastal_tier(county) == 1 ? "${county} County is in coastal tier 1" :
    "${county} County is in coastal tier 2, by a list that is doubtful in this copy"
  )
}
