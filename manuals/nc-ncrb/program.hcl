program {
  title     = "North Carolina dwelling fire"
  publisher = "North Carolina Rate Bureau"
  state     = "NC"
}

# The usual ranges in this program are Ratebook's own, to catch slips. The manual has none.

input "effective_date" {
  type  = "date"
  usual = { max = "2035-12-31" }
}

input "county" {
  label       = "County"
  group       = "Location"
  type        = "choice"
  values_from = "county_territory"
  suffixes    = ["County", "Co"]
  cite        = "Territory Definitions"
  help        = "The county gives the territory. Away from the beach, Brunswick, Carteret, New Hanover, Onslow and Pender also need the ZIP code."
}

input "beach_area" {
  label     = "In the beach area"
  group     = "Location"
  type      = "yes_no"
  default   = false
  assume    = "the dwelling is taken not to be in the county's beach area"
  aliases   = ["Beach", "Outer Banks"]
  cite      = "Territory Definitions 2.B"
  help      = "Seaward of the Inland Waterway from South Carolina to Fort Macon, and of Core, Pamlico, Roanoke and Currituck Sounds from there to Virginia."
  when      = !given(county) || county_has_beach
  otherwise = "only Brunswick, Carteret, Currituck, Dare, Hyde, New Hanover, Onslow and Pender counties have a beach area; correct the county, or set beach_area to no"
}

input "zip" {
  label   = "ZIP code"
  group   = "Location"
  type    = "text"
  digits  = 5
  aliases = ["Zip code", "Postal code"]
  cite    = "Territory Definitions 1.B and 2.C"
  help    = "Divides five coastal counties between territories 140 and 160. If the ZIP code has changed since 2013-07-01, give the one that the address had then."
  when    = !given(county) || county_goes_by_zip
}

input "city" {
  label   = "City or town"
  group   = "Location"
  type    = "text"
  aliases = ["Town", "Municipality", "City or town"]
  help    = "No rule of this program uses it."
  when    = false
}

input "territory" {
  label = "Territory"
  group = "Location"
  type  = "choice"
  values = [
    "110", "120", "130", "140", "150", "160", "170", "180", "190", "200",
    "210", "220", "230", "240", "250", "260", "270", "280", "290", "300",
    "310", "320", "330", "340", "350", "360", "370", "380", "390",
  ]
  default  = territory_of_place
  required = true
  needed = (
    given(county) ?
    "away from the beach, ${county} County is rated by ZIP code; give zip or territory, or set beach_area to yes" :
    "territory is required; give it, or give the county, since cities and ZIP codes cross county lines"
  )
  aliases = ["Terr", "Territory code", "Rating territory"]
  cite    = "Territory Definitions"
  help    = "Leave it empty to find it from the county. 110 and 120 are the beach areas, and 130 to 160 the rest of the coast."
  audit   = "alternatives"
}

input "protection_class" {
  label    = "Protection class"
  group    = "Location"
  type     = "choice"
  values   = ["1", "2", "3", "4", "5", "6", "7", "8", "8B", "9", "9E", "9S", "10"]
  aliases  = ["PC", "PPC", "Prot class", "Fire protection class", "Prot cls", "Protection cls"]
  cite     = "Rules 301 and A6.A"
  help     = "A place with no fire protection is class 10."
  required = true
  audit    = "alternatives"
}

input "construction" {
  label = "Construction"
  group = "Dwelling"
  type  = "choice"
  values = {
    frame          = "Frame"
    masonry        = "Masonry"
    masonry_veneer = "Masonry veneer"
    mobile_home    = "Mobile or trailer home"
  }
  value_aliases = {
    frame          = ["F", "Wood frame", "Aluminum siding", "Plastic siding", "Vinyl siding", "Wood"]
    masonry        = ["M", "Brick", "Solid masonry", "Joisted masonry", "JM", "Masonry non-combustible", "MNC"]
    masonry_veneer = ["MV", "Veneer", "Brick veneer"]
    mobile_home    = ["MH", "Mobile", "Trailer", "Trailer home", "Manufactured home"]
  }
  aliases  = ["Construction type", "Const", "Constr", "Constr type", "Const type"]
  cite     = "Rule 301"
  help     = "Masonry veneer rates as masonry. Aluminum or plastic siding over frame is frame."
  required = true
  audit    = "alternatives"
}

input "occupancy" {
  label  = "Occupancy"
  group  = "Dwelling"
  type   = "choice"
  values = { owner = "Owner-occupied", non_owner = "Not owner-occupied" }
  value_aliases = {
    owner     = ["Owner occupied", "OO", "O"]
    non_owner = ["Tenant", "Tenant occupied", "Non-owner occupied", "Rental", "Rented", "NOO", "T"]
  }
  aliases = ["Occ", "Occupancy type", "Occupied by"]
  cite    = "Rule 301"
  help    = "Both have the same key premiums. For a dwelling under construction, say who will live in it."
  needed  = "the premium for a dwelling under construction depends on whether its owner will live in it; give occupancy"
}

input "families" {
  label   = "Families"
  group   = "Dwelling"
  type    = "integer"
  min     = 1
  max     = 5
  aliases = ["Number of families", "No of families", "Fam", "Units", "Num families"]
  cite    = "Rule 301"
  help    = "One to five, all at the same key premiums."
}

input "year_built" {
  label   = "Year built"
  group   = "Dwelling"
  type    = "integer"
  min     = 1600
  aliases = ["Year of construction", "Construction year", "Yr built", "YOC", "Yr blt", "Year blt"]
  cite    = "Rule A11"
  help    = "The year of completion or of first occupancy, whichever is later. It bears on the price from 2021-11-01."
  needed  = "from 2021-11-01 the dwelling's premium depends on its age; give year_built"
  usual   = { min = 1700, max = year(effective_date) + 1 }
}

input "seasonal" {
  label   = "Seasonal dwelling"
  group   = "Dwelling"
  type    = "yes_no"
  default = false
  cite    = "Rules 301 and 302"
  assume  = "the dwelling is taken not to be seasonal"
}

input "utilities_suspended" {
  label     = "Heating, plumbing and telephone are off out of season"
  group     = "Dwelling"
  type      = "yes_no"
  default   = false
  assume    = "heating, plumbing and telephone are taken to stay on out of season"
  cite      = "Rule A6.B"
  when      = seasonal && unprotected
  otherwise = "Rule A6.B is for a seasonal dwelling in protection class 9, 9E, 9S or 10; correct seasonal or protection_class, or set utilities_suspended to no"
}

input "vacant" {
  label   = "Vacant"
  group   = "Dwelling"
  type    = "yes_no"
  default = false
  cite    = "Rule 302"
  help    = "Sets the vandalism rate of form DP1."
}

input "under_construction" {
  label   = "Under construction"
  group   = "Dwelling"
  type    = "yes_no"
  default = false
  aliases = ["In course of construction"]
  cite    = "Rules 302, A9.B and A11"
}

input "condominium" {
  label   = "Condominium unit"
  group   = "Dwelling"
  type    = "yes_no"
  default = false
  aliases = ["Condo"]
  cite    = "Rule A9.B"
  help    = "A condominium earns no windstorm mitigation credit."
}

input "form" {
  label  = "Policy form"
  group  = "Coverage"
  type   = "choice"
  values = { DP1 = "DP 00 01, basic", DP2 = "DP 00 02, broad", DP3 = "DP 00 03, special" }
  value_aliases = {
    DP1 = ["Basic", "Basic form"]
    DP2 = ["Broad", "Broad form"]
    DP3 = ["Special", "Special form"]
  }
  aliases  = ["Policy form", "Form type", "Policy type"]
  required = true
  role     = "option"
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
  type    = "dollars"
  role    = "option"
  aliases = ["Coverage B", "Cov B", "Cov B limit", "Coverage B limit"]
  cite    = "Rule 500"
  help    = "The limit bought for specific structures."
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
  cite    = "Rule 500"
  default = 0
  usual   = { min = 500, max = 1000000 }
}

input "living_expense" {
  label   = "Coverage E, additional living expense"
  group   = "Coverage"
  type    = "dollars"
  role    = "option"
  aliases = ["Coverage E", "Cov E", "Cov E limit", "Coverage E limit", "Additional living expense", "ALE"]
  cite    = "Rule 500"
  default = 0
  usual   = { min = 500, max = 1000000 }
}

input "extended_coverage" {
  label   = "Extended coverage"
  group   = "Coverage"
  type    = "yes_no"
  role    = "option"
  default = true
  aliases = ["EC"]
  cite    = "Rule 301"
  help    = "An option of DP1, and part of DP2 and DP3."
  when    = form == "DP1"
  assume  = "extended coverage is taken to be wanted"
}

input "vandalism" {
  label   = "Vandalism and malicious mischief"
  group   = "Coverage"
  type    = "yes_no"
  role    = "option"
  default = false
  aliases = ["VMM", "V&MM"]
  cite    = "Rule 302"
  help    = "An option of DP1 with extended coverage, and part of DP2 and DP3."
  when    = form == "DP1"
  assume  = "vandalism is taken not to be wanted"
}

input "deductible" {
  label   = "All-perils deductible"
  group   = "Deductibles"
  type    = "dollars"
  role    = "option"
  values  = [100, 250, 500, 1000, 2500, 5000, 7500, 10000]
  default = 500
  aliases = ["Ded", "All perils deductible", "AOP deductible", "AOP", "AOP ded", "All perils ded", "All other perils deductible", "Ded amt", "Deductible amount"]
  cite    = "Rule 406.B.1"
  help    = "This copy of the manual has the fire factor for $500 only. Any other needs a supplement."
  audit   = "alternatives"
  assume  = "the deductible is taken to be the base one, ${deductible}"
}

input "wind_deductible" {
  label     = "Windstorm or hail deductible"
  group     = "Deductibles"
  type      = "dollars_or_percent"
  role      = "option"
  values    = ["1%", "2%", "5%", "7.5%", "10%", 1000, 2000, 5000, 7500, 10000]
  aliases   = ["Wind ded", "Wind hail deductible", "Windstorm deductible", "Wind hail ded", "W/H ded", "W/H deductible", "Windstorm ded"]
  cite      = "Rule 406.B.2"
  help      = "It must exceed the all-perils deductible. A percentage is of the greatest of Coverages A, B, D and E."
  when      = covers_wind
  otherwise = "a windstorm or hail deductible needs a policy that covers wind; leave it empty, or keep extended coverage with wind_excluded set to no"
  audit     = "alternatives"
}

input "named_storm_deductible" {
  label     = "Named storm deductible"
  group     = "Deductibles"
  type      = "dollars_or_percent"
  role      = "option"
  values    = ["1%", "2%", "5%", "7.5%", "10%", 1000, 2000, 5000, 7500, 10000]
  aliases   = ["Named storm ded"]
  cite      = "Rule 406.B.3"
  help      = "On the coast only, in place of a windstorm or hail deductible. It must exceed the all-perils deductible."
  when      = coastal && covers_wind
  otherwise = "a named storm deductible needs a policy that covers wind in territories 110 to 160; leave it empty, or inland use wind_deductible"
  audit     = "alternatives"
}

input "change_date" {
  label = "Date of the mid-term change"
  type  = "date"
  role  = "change_date"
  help  = "A policy sets it for each change. Give it in a quote only to price a change."
  when  = false
}
