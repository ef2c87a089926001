# The guide's questions on liability and mold, asked only when that coverage is bought.
# "Yes" is always the problem. An answer here may also settle a question that every risk is asked: see yes_when there.

question "care_home" {
  label    = "Is it used for assisted living, or as a nursing or group home?"
  group    = "Underwriting: liability"
  cite     = "Section 4.E"
  when     = has_liability
  no_when  = !business_use
  decision = "decline"
  message  = "liability is not written for assisted living, a nursing home or a group home"
}

question "exotic_pets" {
  label    = "Are exotic pets, such as snakes, kept there?"
  group    = "Underwriting: liability"
  cite     = "Section 4.E"
  when     = has_liability
  decision = "decline"
  message  = "liability is not written where exotic pets are kept"
}

question "farm_animals" {
  label    = "Are livestock, farm animals or saddle animals kept there?"
  group    = "Underwriting: liability"
  cite     = "Section 4.E"
  when     = has_liability
  no_when  = !working_farm
  decision = "decline"
  message  = "liability is not written where livestock, farm animals or saddle animals are kept"
}

question "guard_dog" {
  label    = "Is there a dog that was ever trained or used to guard or attack?"
  group    = "Underwriting: liability"
  cite     = "Section 4.E"
  when     = has_liability
  decision = "decline"
  message  = "liability is not written where a dog was ever trained or used to guard or attack"
}

question "unsecured_hot_tub" {
  label    = "Is there a hot tub or spa without a locked cover?"
  group    = "Underwriting: liability"
  cite     = "Section 4.E"
  when     = has_liability
  decision = "decline"
  message  = "liability is not written where a hot tub or spa has no locked cover"
}

question "skateboard_ramp" {
  label    = "Is there a skateboard or bicycle ramp?"
  group    = "Underwriting: liability"
  cite     = "Section 4.E"
  when     = has_liability
  decision = "decline"
  message  = "liability is not written where there is a skateboard or bicycle ramp"
}

question "underground_fuel_tank" {
  label    = "Is liquid fuel stored in an underground tank anywhere on the property?"
  group    = "Underwriting: liability"
  cite     = "Section 4.E"
  when     = has_liability
  no_when  = !underground_tank
  decision = "decline"
  message  = "liability is not written where liquid fuel is stored underground"
}

question "mold_roof_too_old" {
  label    = "Is the roof three years old or more?"
  group    = "Underwriting: mold"
  cite     = "Rule 27"
  when     = mold
  yes_when = effective_date >= add_years(roof_installed_on, 3) || first(old_shingle_roof, worn_shingle_roof)
  no_when  = age < 3 || known(roof_installed_on)
  decision = "decline"
  message  = "full mold coverage needs a roof less than three years old"
}

question "mold_below_code" {
  label    = "Does the dwelling fall short of any current building code?"
  group    = "Underwriting: mold"
  cite     = "Rule 27"
  when     = mold
  decision = "decline"
  message  = "full mold coverage needs a dwelling that meets every current building code"
}
