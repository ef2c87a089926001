# Answers and facts that settle another question, and answers to questions that are not asked.

example "A fuel tank is an underground tank, with or without liability" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { underground_fuel_tank = "yes" }
  decision = "decline"
  reasons  = ["underground_tank"]
}

example "A fuel tank outweighs a no to underground tanks" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { underground_fuel_tank = "yes", underground_tank = "no" }
  decision = "decline"
  reasons  = ["underground_tank"]
}

example "Any livestock makes a working farm" {
  cite     = "Section 4.C"
  like     = "attested"
  risk     = { farm_animals = "yes" }
  decision = "decline"
  reasons  = ["working_farm"]
}

example "A care home is a business other than an office" {
  cite     = "Section 4.C"
  like     = "attested"
  risk     = { care_home = "yes" }
  decision = "decline"
  reasons  = ["business_use"]
}

example "A limit below actual cash value is below replacement cost" {
  cite     = "Section 2"
  like     = "attested"
  risk     = { form = "TDP1_PLUS", below_actual_cash_value = "yes" }
  decision = "decline"
  reasons  = ["below_replacement_cost"]
}

example "A dwelling in poor repair is not in very good condition" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { year_built = 1980, poor_upkeep = "yes" }
  decision = "decline"
  reasons  = ["older_dwelling", "poor_upkeep", "depreciated_dwelling"]
}

example "A worn shingle roof counts though its age is unanswered" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { year_built = 2000, worn_shingle_roof = "yes" }
  decision = "decline"
  reasons  = ["old_shingle_roof", "worn_shingle_roof"]
}

example "The roof's date rules out mold" {
  cite     = "Rule 27"
  like     = "attested"
  risk     = { mold = "yes", roof_class = 4, roof_installed = "2010-05-01" }
  decision = "decline"
  reasons  = ["mold_approval", "mold_roof_too_old"]
}

example "A roof of exactly three years rules out mold, whatever its class or the answer" {
  cite     = "Rule 27"
  like     = "attested"
  risk     = { mold = "yes", roof_installed = "2021-06-01", mold_roof_too_old = "no" }
  decision = "decline"
  reasons  = ["mold_approval", "mold_roof_too_old"]
}

example "A roof a day younger does not" {
  cite     = "Rule 27"
  like     = "attested"
  risk     = { mold = "yes", roof_installed = "2021-06-02" }
  decision = "refer"
  reasons  = ["mold_approval"]
}

example "A shingle roof over 15 years old rules out mold" {
  cite     = "Rule 27"
  like     = "attested"
  risk     = { year_built = 2000, mold = "yes", old_shingle_roof = "yes" }
  decision = "decline"
  reasons  = ["mold_approval", "old_shingle_roof", "mold_roof_too_old"]
}

example "A new roof's date answers both questions on its age" {
  cite       = "Section 4.A and Rule 27"
  like       = "plain"
  risk       = { year_built = 2000, mold = "yes", roof_installed = "2023-01-01" }
  unanswered = ["!mold_roof_too_old", "!old_shingle_roof", "mold_below_code"]
}

example "A roof that is not yet installed answers neither" {
  cite       = "Section 4.A and Rule 27"
  like       = "plain"
  risk       = { year_built = 2000, mold = "yes", roof_installed = "2025-01-01" }
  unanswered = ["mold_roof_too_old", "old_shingle_roof"]
}

example "A new dwelling has a new roof" {
  cite       = "Rule 27"
  like       = "plain"
  risk       = { year_built = 2022, mold = "yes" }
  unanswered = ["!mold_roof_too_old", "!old_shingle_roof"]
}

example "A no to the wider question answers the narrower one" {
  cite       = "Sections 2 and 4"
  like       = "plain"
  risk       = { liability_limit = 100000, underground_tank = "no", working_farm = "no", business_use = "no", below_replacement_cost = "no", townhouse = "no" }
  unanswered = ["!underground_fuel_tank", "!farm_animals", "!care_home", "!below_actual_cash_value", "!townhouse_lacks_firewalls", "!townhouse_over_eight_units", "guard_dog"]
}

example "Each yes to a question that is not asked is reported" {
  cite = "Sections 2 and 4.A, and Rule 27"
  like = "attested"
  risk = {
    below_replacement_cost = "yes"
    record_limits_options  = "yes"
    depreciated_dwelling   = "yes"
    mold_roof_too_old      = "yes"
    mold_below_code        = "yes"
  }
  total    = 1191
  decision = "accept"
  says     = ["below_replacement_cost is yes", "record_limits_options is yes", "depreciated_dwelling is yes", "mold_roof_too_old is yes", "mold_below_code is yes"]
}

example "A single protection class stands, however far the station" {
  cite     = "Rule 9.B"
  like     = "plain"
  risk     = { miles_to_station = 7 }
  total    = 1191
  warnings = ["distance_not_used"]
}

example "A year of purchase earns nothing without the date" {
  cite     = "Rule 22"
  like     = "plain"
  risk     = { purchase_year_at_least = 2 }
  total    = 1191
  warnings = ["purchase_year_without_date"]
}
