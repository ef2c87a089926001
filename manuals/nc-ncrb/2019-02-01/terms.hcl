# The life of a policy: installments, changes, cancellation and renewal.

# Rule A5 sets a charge and two limits, and leaves the number of installments
# open. Three usual schedules are given here; a company may add its own.

table "installment_charge" {
  label = "Charge for each installment"
  cite  = "Rule A5.C"
  type  = "money"
}

pay_plan "full" {
  label = "Full payment"

  payment { share = "100%" }
}

pay_plan "semi_annual" {
  label          = "Semi-annual"
  cite           = "Rule A5"
  first_at_least = "pro_rata"
  months_clear   = 1

  payment {
    count  = 2
    every  = 6
    charge = installment_charge()
  }
}

pay_plan "quarterly" {
  label          = "Quarterly"
  cite           = "Rule A5"
  first_at_least = "pro_rata"
  months_clear   = 1

  payment {
    count  = 4
    every  = 3
    charge = installment_charge()
  }
}

pay_plan "monthly" {
  label          = "Monthly"
  cite           = "Rule A5"
  first_at_least = "pro_rata"
  months_clear   = 1

  payment {
    count  = 12
    charge = installment_charge()
  }
}

# Changes and cancellation

pro_rata {
  note = "Rule A9 orders pro rata for mitigation added mid-term. ISO's general rule on changes is not in this copy, so other changes are assumed to be pro rata too."
}

waiver {
  cite   = "Rule 208"
  amount = 3
}

cancellation {
  note = "ISO's rule on cancellation is not in this copy. Pro rata is assumed, keeping at least Rule 206's minimum premium. By trade custom, one on the inception date returns the whole premium."
}

# The permit is priced by the 30 days already.
full_term "vacancy_permit" {
  cite     = "Rule A6.C.1"
  premiums = [vacancy_permit]
}

# The circulars have no rule on suspension. This says what a company's own notice blocks.
suspension {
  rises  = [has_extended_coverage, covers_wind]
  falls  = [deductible]
  allows = [wind_mitigation, deviation_factor]
}

# Renewal. A designation lapses by its date, in windstorm.hcl.

renewal "vacancy_permit" {
  cite    = "Rule A6.C.1"
  when    = vacancy_permit_days > 0
  field   = vacancy_permit_days
  value   = null
  message = "a vacancy permit is bought for a number of days, so it is not carried into the next term"
}

deadline "perils_not_covered" {
  at = ["bind", "renew"]
}

deadline "rate_change" {
  title       = "Notice of rate change"
  cite        = "G.S. 58-36-45"
  at          = "renew"
  upon        = "rate_change"
  days_before = 15
  message     = "Tell the insured in writing that the rates have changed, with a copy to the agent. The insurer supplies the wording."
  wording     = "declarations"
}

deadline "coverage_change" {
  title       = "Notice of coverage change"
  cite        = "G.S. 58-36-45"
  at          = "renew"
  upon        = "form_change"
  days_before = 15
  message     = "The renewal's forms differ other than at the insured's request. Tell the insured in writing, with a copy to the agent."
}

deadline "mitigation_expired" {
  title       = "Notice that the mitigation credit has expired"
  cite        = "Rule A9.C.2 and G.S. 58-36-45"
  at          = "renew"
  upon        = "premium_change"
  when        = designation_lapsed && mitigation_eligible && effective_date <= add_years(designation_date, 6)
  days_before = 15
  message     = "The designation of ${designation_date} is over five years old. Its credit ends with this renewal unless the dwelling is designated again; tell the insured in writing, with a copy to the agent."
}

deadline "designation_date" {
  kind    = "document"
  title   = "Date of the IBHS designation"
  cite    = "Rule A9.C.2"
  at      = "renew"
  when    = existing_home_designation && earns_mitigation_credit && !given(designation_date)
  message = "The credit lasts five years, and the policy has no designation_date to count from. Take it from the certificate."
}
