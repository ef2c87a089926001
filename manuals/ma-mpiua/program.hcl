program {
  title     = "Massachusetts dwelling fire"
  publisher = "Massachusetts Property Insurance Underwriting Association"
  state     = "MA"
}

# The usual ranges in this program are Ratebook's own, to catch slips. The manual has none.

input "effective_date" {
  type  = "date"
  usual = { max = "2035-12-31" }
}

# Location

input "city" {
  label       = "City or town"
  group       = "Location"
  help        = "One of the 351 municipalities, or a listed neighborhood of Boston. For any other village or neighborhood, give the municipality that it is in."
  type        = "choice"
  values_from = "city_county"
  suffixes    = ["MA", "City", "Town"]
  aliases     = ["Town", "Municipality", "City or town"]
  default     = given(boston_district) ? "Boston" : null
}

input "boston_district" {
  label = "Boston district"
  group = "Location"
  help  = "The territory pages draw each district street by street."
  type  = "choice"
  values = {
    A     = "District A: Charlestown, East Boston, and parts of South Boston, Roxbury and Dorchester"
    B     = "District B: part of the South End"
    C     = "District C: parts of Roxbury and Dorchester"
    other = "The rest of Boston"
  }
  value_aliases = { A = ["District A"], B = ["District B"], C = ["District C"], other = ["Rest", "Rest of Boston", "Remainder"] }
  aliases       = ["District"]
  default       = listed(only_district(city)) ? only_district(city) : null
  when          = in_boston
}

input "county" {
  label       = "County"
  group       = "Location"
  type        = "choice"
  values_from = "county_territory"
  suffixes    = ["County", "Co"]
  default     = city_county(city)
}

input "territory" {
  label = "Territory"
  group = "Location"
  help  = "Leave it empty to have it found from the city or county."
  cite  = "Territory pages"
  type  = "choice"
  values = {
    "02" = "Boston, District A"
    "03" = "Boston, District B"
    "04" = "Boston, District C"
    "05" = "Rest of Suffolk County"
    "11" = "Rest of Boston"
    "12" = "Brookline"
    "30" = "Quincy"
    "31" = "Rest of Norfolk County"
    "32" = "Fall River"
    "33" = "New Bedford"
    "34" = "Rest of Bristol County"
    "35" = "Brockton"
    "36" = "Rest of Plymouth County"
    "37" = "Barnstable, Dukes and Nantucket Counties"
    "38" = "Lawrence"
    "39" = "Lynn"
    "40" = "Rest of Essex County"
    "41" = "Cambridge and Somerville"
    "42" = "Lowell"
    "43" = "Newton"
    "44" = "Rest of Middlesex County"
    "45" = "City of Worcester"
    "46" = "Rest of Worcester County"
    "47" = "Springfield"
    "48" = "Chicopee and Holyoke"
    "49" = "Hampshire County and the rest of Hampden County"
    "50" = "Berkshire and Franklin Counties"
  }
  aliases  = ["Terr", "Territory code", "Rating territory"]
  audit    = "alternatives"
  default  = territory_of_place
  required = true
  needed = (in_boston
    ? "${city} is in more than one territory: give boston_district (${boston_districts(city)}), or territory"
  : "territory is required; give it, or give the city or county")
}

input "zip" {
  label   = "ZIP code"
  group   = "Location"
  help    = "No rule of this program uses it."
  type    = "text"
  digits  = 5
  aliases = ["Zip code", "Postal code"]
  when    = false
}

input "near_coast" {
  label   = "Within half a mile of the coast"
  group   = "Location"
  cite    = "Rule 406.D.3"
  type    = "yes_no"
  default = false
  assume  = "the dwelling is taken to be more than half a mile from the coast"
}

input "protection_class" {
  label    = "Protection class"
  group    = "Location"
  type     = "choice"
  values   = ["1", "2", "3", "4", "5", "6", "7", "8", "8B", "9", "10"]
  aliases  = ["PC", "PPC", "Prot class", "Fire protection class", "Prot cls", "Protection cls"]
  audit    = "alternatives"
  required = true
}

input "bceg_grade" {
  label         = "Building code grade"
  group         = "Location"
  help          = "The community's building code effectiveness grade, if it applies to this dwelling."
  cite          = "Rule 410"
  type          = "choice"
  values        = ["1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "ungraded"]
  value_aliases = { ungraded = ["none", "no", "0"] }
  aliases       = ["BCEG", "BCEGS"]
  audit         = "credit"
  default       = "ungraded"
  assume        = "no building code grade is given, so there is no credit for one"
}

# The dwelling

input "construction" {
  label  = "Construction"
  group  = "Dwelling"
  help   = "Aluminum or plastic siding over frame is frame."
  type   = "choice"
  values = { frame = "Frame", masonry = "Masonry", masonry_veneer = "Masonry veneer", mobile_home = "Mobile or trailer home" }
  value_aliases = {
    frame          = ["F", "Wood frame", "Wood"]
    masonry        = ["M", "Brick", "Joisted masonry", "JM", "Masonry non-combustible", "MNC"]
    masonry_veneer = ["MV", "Veneer", "Brick veneer"]
    mobile_home    = ["MH", "Mobile", "Trailer", "Trailer home", "Manufactured home"]
  }
  aliases  = ["Const", "Construction type", "Constr", "Constr type", "Const type"]
  audit    = "alternatives"
  required = true
}

input "occupancy" {
  label  = "Occupancy"
  group  = "Dwelling"
  type   = "choice"
  values = { owner = "Owner-occupied", non_owner = "Not owner-occupied" }
  value_aliases = {
    owner     = ["Owner occupied", "OO", "O"]
    non_owner = ["Non-owner occupied", "Tenant", "Tenant occupied", "Rental", "Rented", "NOO", "T"]
  }
  aliases  = ["Occ", "Occupancy type", "Occupied by"]
  required = dwelling > 0
}

input "families" {
  label    = "Families"
  group    = "Dwelling"
  help     = "Up to four if the dwelling is insured; any number for contents alone."
  type     = "integer"
  min      = 1
  aliases  = ["Number of families", "No of families", "Fam", "Units", "Num families"]
  required = true
}

input "rental_units" {
  label   = "Rental units"
  group   = "Dwelling"
  help    = "If empty, every unit but the owner's own."
  cite    = "Rule A1.C"
  type    = "integer"
  default = occupancy == "owner" ? families - 1 : families
  assume  = "every unit that the owner does not live in is taken to be rented, which makes ${rental_units}"
  when    = dwelling > 0 && families >= 2
}

input "year_built" {
  label   = "Year built"
  group   = "Dwelling"
  help    = "No rule of this program uses it."
  type    = "integer"
  aliases = ["Yr built", "Year of construction", "Construction year", "YOC", "Yr blt", "Year blt"]
  when    = false
  usual   = { min = 1620, max = year(effective_date) + 1 }
}

input "seasonal" {
  label   = "Seasonal dwelling"
  group   = "Dwelling"
  type    = "yes_no"
  default = false
  assume  = "the dwelling is taken not to be seasonal"
}

input "vacant" {
  label   = "Vacant"
  group   = "Dwelling"
  cite    = "Rule 302"
  type    = "yes_no"
  default = false
}

# Coverage

input "form" {
  label         = "Policy form"
  group         = "Coverage"
  type          = "choice"
  role          = "option"
  values        = { DP1 = "DP 00 01, basic", DP2 = "DP 00 02, broad", DP3 = "DP 00 03, special" }
  value_aliases = { DP1 = ["Basic"], DP2 = ["Broad"], DP3 = ["Special"] }
  aliases       = ["Policy form", "Form type"]
  required      = true
}

input "dwelling" {
  label   = "Coverage A, dwelling"
  group   = "Coverage"
  type    = "dollars"
  role    = "option"
  aliases = ["Coverage A", "Cov A", "Cov A limit", "Coverage A limit", "Dwelling limit", "Cov A amt", "Coverage A amount", "Dwelling amount", "Dwelling amt", "Dwlg amt", "Dwlg limit"]
  default = 0
  usual   = { min = 5000, max = 3000000 }
}

input "other_structures" {
  label   = "Coverage B, other structures"
  group   = "Coverage"
  help    = "The limit bought for specific structures."
  type    = "dollars"
  role    = "option"
  aliases = ["Coverage B", "Cov B", "Cov B limit", "Coverage B limit"]
  default = 0
  usual   = { min = 500, max = 1000000 }
}

input "contents" {
  label   = "Coverage C, contents"
  group   = "Coverage"
  type    = "dollars"
  role    = "option"
  aliases = ["Coverage C", "Cov C", "Cov C limit", "Coverage C limit", "Contents limit", "Personal property", "Cov C amt", "Coverage C amount", "Contents amount", "Contents amt", "Pers prop"]
  default = 0
  usual   = { min = 500, max = 1000000 }
}

input "rental_value" {
  label   = "Coverage D, fair rental value"
  group   = "Coverage"
  type    = "dollars"
  role    = "option"
  aliases = ["Coverage D", "Cov D", "Cov D limit", "Coverage D limit"]
  default = 0
  usual   = { min = 500, max = 1000000 }
}

input "living_expense" {
  label   = "Coverage E, additional living expense"
  group   = "Coverage"
  type    = "dollars"
  role    = "option"
  aliases = ["Coverage E", "Cov E", "Cov E limit", "Coverage E limit", "Additional living expense", "ALE"]
  default = 0
  usual   = { min = 500, max = 1000000 }
}

input "extended_coverage" {
  label   = "Extended coverage"
  group   = "Coverage"
  help    = "An option of DP1, and part of DP2 and DP3."
  type    = "yes_no"
  role    = "option"
  aliases = ["EC"]
  default = true
  assume  = "extended coverage is taken to be wanted"
  when    = form == "DP1"
}

input "vandalism" {
  label   = "Vandalism and malicious mischief"
  group   = "Coverage"
  help    = "An option of DP1, and part of DP2 and DP3."
  cite    = "Rule 302"
  type    = "yes_no"
  role    = "option"
  aliases = ["VMM", "V&MM"]
  default = false
  assume  = "vandalism is taken not to be wanted"
  when    = form == "DP1"
}

# Deductibles

input "deductible" {
  label   = "All-perils deductible"
  group   = "Deductibles"
  cite    = "Rule 406"
  type    = "dollars"
  role    = "option"
  values  = [100, 250, 500, 1000, 2500]
  aliases = ["Ded", "All perils deductible", "AOP deductible", "AOP", "AOP ded", "All perils ded", "All other perils deductible", "Ded amt", "Deductible amount"]
  audit   = "alternatives"
  default = 250
  assume  = "the deductible is taken to be the base one, ${deductible}"
}

input "wind_deductible" {
  label     = "Windstorm or hail deductible"
  group     = "Deductibles"
  help      = "Dollars, or a share of Coverage A. If empty, the manual's minimum applies."
  cite      = "Rule 406"
  type      = "dollars_or_percent"
  role      = "option"
  values    = [500, 1000, 2000, 5000, "1%", "2%", "5%"]
  aliases   = ["Wind ded", "Wind hail deductible", "Windstorm deductible", "Wind hail ded", "W/H ded", "W/H deductible", "Windstorm ded"]
  audit     = "alternatives"
  when      = has_wind_deductible_rule
  otherwise = "wind_deductible ${wind_deductible} needs a dwelling limit and extended coverage"
}

input "wind_mitigation" {
  label = "Wind mitigation"
  group = "Deductibles"
  help  = "It lowers the minimum wind deductible, and leaves the premium as it is."
  cite  = "Rule 406.D.5"
  type  = "choice"
  role  = "option"
  values = {
    all                 = "Every measure: windows, doors, roof and foundation"
    roof_and_foundation = "Roof and foundation connections"
    roof_only           = "Roof connections"
    windows_and_doors   = "All windows and glass doors"
  }
  when      = has_wind_deductible_rule
  otherwise = "wind_mitigation needs a dwelling limit and extended coverage"
}
