# Further coverages

input "ordinance_or_law" {
  label     = "Ordinance or law, total share of Coverage A"
  group     = "Options"
  help      = "10%, or a multiple of 25%. DP2 and DP3 have 10% already."
  cite      = "Rule 303"
  type      = "percent"
  role      = "option"
  aliases   = ["Ordinance and law", "Law and ordinance"]
  when      = dwelling > 0
  otherwise = "ordinance_or_law is a share of the dwelling limit, and there is none"
}

input "other_structures_ordinance_or_law" {
  label     = "Ordinance or law added to Coverage B"
  group     = "Options"
  help      = "In dollars. On DP2 and DP3, only the increase over what the form has."
  cite      = "Rule 503"
  type      = "dollars"
  role      = "option"
  default   = 0
  when      = other_structures > 0
  otherwise = "other_structures_ordinance_or_law needs an other_structures limit"
  usual     = { min = 100, max = 250000 }
}

input "special_coverage" {
  label     = "Special coverage endorsement, DP 04 65"
  group     = "Options"
  help      = "It changes the rate of Coverages B, D and E."
  cite      = "Rule 500"
  type      = "yes_no"
  role      = "option"
  default   = false
  when      = form == "DP2" && other_structures + rental_value + living_expense > 0
  otherwise = "special_coverage (DP 04 65) has a rate only for Coverages B, D and E on DP2"
}

input "earthquake_deductible" {
  label   = "Earthquake deductible"
  group   = "Options"
  help    = "Choosing one adds earthquake coverage."
  cite    = "Rule 509"
  type    = "percent"
  role    = "option"
  values  = ["5%", "10%", "15%", "20%", "25%"]
  aliases = ["EQ deductible"]
}

input "veneer_excluded" {
  label     = "Leave the masonry veneer out of earthquake coverage"
  group     = "Options"
  cite      = "Rule 509.E"
  type      = "yes_no"
  role      = "option"
  default   = false
  assume    = "earthquake coverage is taken to include the masonry veneer"
  when      = given(earthquake_deductible) && construction == "masonry_veneer"
  otherwise = "veneer_excluded applies only to earthquake coverage on masonry veneer"
}

input "fungi_limit" {
  label  = "Higher limit for fungi, rot or bacteria"
  group  = "Options"
  cite   = "Rule 517"
  type   = "dollars"
  role   = "option"
  values = [25000, 50000]
}

input "sinkhole" {
  label   = "Sinkhole collapse"
  group   = "Options"
  cite    = "Rule 511"
  type    = "yes_no"
  role    = "option"
  default = false
}

input "trees" {
  label   = "Trees, shrubs and other plants"
  group   = "Options"
  help    = "The limit. On DP2 and DP3 it buys windstorm and hail cover for them."
  cite    = "Rule 508"
  type    = "dollars"
  role    = "option"
  default = 0
  usual   = { min = 100, max = 250000 }
}

input "trees_wind" {
  label   = "Cover the trees against windstorm and hail"
  group   = "Options"
  cite    = "Rule 508"
  type    = "yes_no"
  role    = "option"
  default = has_extended_coverage
  assume  = "the trees are taken to be covered against windstorm and hail"
  when    = trees > 0 && form == "DP1" && extended_coverage
}

input "awnings" {
  label     = "Awnings, against windstorm and hail"
  group     = "Options"
  cite      = "Rule 512"
  type      = "dollars"
  role      = "option"
  default   = 0
  when      = has_extended_coverage
  otherwise = "awnings needs extended coverage"
  usual     = { min = 100, max = 250000 }
}

input "signs" {
  label     = "Signs, against windstorm and hail"
  group     = "Options"
  cite      = "Rule 512"
  type      = "dollars"
  role      = "option"
  default   = 0
  when      = has_extended_coverage
  otherwise = "signs needs extended coverage"
  usual     = { min = 100, max = 250000 }
}

input "antennas" {
  label     = "Outdoor radio and television equipment, against windstorm and hail"
  group     = "Options"
  cite      = "Rule 512"
  type      = "dollars"
  role      = "option"
  default   = 0
  when      = has_extended_coverage
  otherwise = "antennas needs extended coverage"
  usual     = { min = 100, max = 250000 }
}

input "assisted_living_units" {
  label   = "Assisted living care, units"
  group   = "Options"
  cite    = "Rule 514"
  type    = "integer"
  role    = "option"
  default = 0
}

input "assisted_living_contents" {
  label     = "Assisted living care, increase in Coverage C"
  group     = "Options"
  help      = "In dollars, for all of the units together."
  cite      = "Rule 514"
  type      = "dollars"
  role      = "option"
  default   = 0
  when      = assisted_living_units > 0
  otherwise = "assisted_living_contents needs assisted_living_units"
  usual     = { min = 100, max = 250000 }
}

input "golf_carts" {
  label   = "Motorized golf carts"
  group   = "Options"
  cite    = "Rule 515"
  type    = "integer"
  role    = "option"
  default = 0
}

input "golf_cart_limit" {
  label     = "Limit for each golf cart"
  group     = "Options"
  cite      = "Rule 515"
  type      = "dollars"
  role      = "option"
  required  = golf_carts > 0
  when      = golf_carts > 0
  otherwise = "golf_cart_limit needs the number of golf_carts"
  usual     = { min = 100, max = 50000 }
}

input "golf_cart_collision" {
  label     = "Cover the golf carts against collision"
  group     = "Options"
  cite      = "Rule 515"
  type      = "yes_no"
  role      = "option"
  default   = false
  assume    = "the golf carts are taken not to be covered against collision"
  when      = golf_carts > 0
  otherwise = "golf_cart_collision needs the number of golf_carts"
}

input "theft" {
  label     = "Theft"
  group     = "Options"
  help      = "Not offered."
  cite      = "Rule 510"
  type      = "text"
  role      = "option"
  aliases   = ["Theft limit", "Theft coverage"]
  when      = false
  otherwise = "theft coverage is not offered"
}

# The figures for these are in ISO's multistate rules, or were lost from this copy.

input "water_backup" {
  label   = "Water back-up and sump overflow"
  group   = "Needs a supplement"
  cite    = "Rule 513"
  type    = "yes_no"
  role    = "option"
  default = false
}

input "superior_construction" {
  label   = "Superior construction"
  group   = "Needs a supplement"
  type    = "yes_no"
  audit   = "credit"
  default = false
}

input "commercial_building" {
  label   = "The contents are in a commercially rated building"
  group   = "Needs a supplement"
  type    = "yes_no"
  default = false
  when    = contents > 0
}

input "under_construction" {
  label   = "Under construction, for the insured to live in"
  group   = "Needs a supplement"
  type    = "yes_no"
  default = false
}

input "automatic_increase" {
  label     = "Automatic increase in insurance, each year"
  group     = "Needs a supplement"
  type      = "percent"
  role      = "option"
  max       = "100%"
  when      = dwelling > 0
  otherwise = "automatic_increase needs a dwelling limit"
}

input "fire_alarm" {
  label         = "Fire alarm"
  group         = "Needs a supplement"
  type          = "choice"
  values        = { none = "None", local = "Local", central = "Central station" }
  value_aliases = { central = ["Central station"] }
  audit         = "credit"
  default       = "none"
}

input "sprinklers" {
  label   = "Automatic sprinklers"
  group   = "Needs a supplement"
  type    = "yes_no"
  audit   = "credit"
  default = false
}

# Conditions charges

input "unsafe_heating" {
  label   = "Heating, chimneys or fuel supply are unsafe"
  group   = "Conditions"
  cite    = "Rule A2.A.1"
  type    = "yes_no"
  default = false
}

input "unsafe_wiring" {
  label   = "Wiring is unsafe or overloaded"
  group   = "Conditions"
  cite    = "Rule A2.A.2"
  type    = "yes_no"
  default = false
}

input "overcrowded_conversion" {
  label   = "Subdivided or occupied beyond its design"
  group   = "Conditions"
  cite    = "Rule A2.A.3"
  type    = "yes_no"
  default = false
}

input "poor_repair" {
  label   = "In poor repair"
  group   = "Conditions"
  cite    = "Rule A2.A.4"
  type    = "yes_no"
  default = false
}

input "poor_housekeeping" {
  label   = "Rubbish on the premises, or an open foundation"
  group   = "Conditions"
  cite    = "Rule A2.A.5"
  type    = "yes_no"
  default = false
}

input "outside_exposure_rate" {
  label  = "Charge for an extreme outside fire exposure"
  group  = "Conditions"
  help   = "$1 to $5 for each $1,000, as the Association sets it."
  cite   = "Rule A2.A.6"
  type   = "money"
  role   = "option"
  min    = 1
  max    = 5
  set_by = "insurer"
}

input "hazardous_conditions_rate" {
  label  = "Charge for other hazards, such as vacancy"
  group  = "Conditions"
  help   = "$1 to $5 for each $1,000, as the Association sets it."
  cite   = "Rule A2.A.7"
  type   = "money"
  role   = "option"
  min    = 1
  max    = 5
  set_by = "insurer"
}

# Terrorism disclosure

input "incidental_business" {
  label   = "Incidental business makes up over 25% of the premium"
  group   = "Terrorism disclosure"
  cite    = "Rule A3.B"
  type    = "yes_no"
  default = false
}

input "terrorism_disclosure" {
  label   = "Where the terrorism disclosure is made"
  group   = "Terrorism disclosure"
  cite    = "Rule A3.D"
  type    = "choice"
  values  = { endorsement = "By endorsement", declarations = "On the declarations" }
  default = "endorsement"
  when    = is_commercial_exposure
}
