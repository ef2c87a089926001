# The life of a policy. The pages have no pay plan, so a policy is paid in full.

pro_rata {
  note = "ISO's general rule on changes is not in this copy, so pro rata is assumed."
}

waiver {
  cite   = "Rule 208"
  amount = 3
}

cancellation {
  note = "ISO's rule on cancellation is not in this copy. Pro rata is assumed, keeping at least Rule 206's minimum premium. By trade custom, one on the inception date returns the whole premium."
}

full_term "golf_carts" {
  cite     = "Table 515.E"
  premiums = [golf_carts]
}

# The pages have no rule on suspension. This says what the Association's own notice blocks.
# Mitigation lowers the wind deductible without changing the premium.
suspension {
  rises = [has_extended_coverage, is_mitigated]
  falls = [deductible]
}

deadline "terrorism_disclosure" {
  at = ["bind", "renew"]
}
