# Mobile homes now have extended coverage key premiums of their own. These are
# already 1.25 times frame, so Rule 404's factor for extended coverage is dropped.

let "ec_class" {
  value = wind_class
}

routine "mobile_home_key_premium" {}

routine "mobile_home_ec" {}

reject "mobile_home_form" {
  cite    = "Table 301.A.#41"
  when    = is_mobile_home && form == "DP3"
  field   = form
  message = "a mobile home cannot be written on form DP3; use DP1 or DP2"
}

form "DP 04 76" {
  title = "Actual Cash Value Loss Settlement"
  cite  = "Table 301.A.#41"
  when  = is_mobile_home && form == "DP2"
}

assumption "actual_cash_value_factor" {
  cite    = "Table 301.A.#41; reading 7"
  when    = is_mobile_home && form == "DP2"
  field   = form
  message = "endorsement DP 04 76, which a mobile home on DP2 must carry, is taken to add no factor to the mobile home key premium"
}
