program {
  title     = "Texas dwelling policy"
  publisher = "Cypress Texas Insurance Company"
  state     = "TX"
}

# The usual ranges in this program are Ratebook's own, to catch slips. The manual has none.

input "effective_date" {
  type  = "date"
  usual = { min = "2000-01-01", max = "2035-12-31" }
}

# Location

input "county" {
  label       = "County"
  group       = "Location"
  type        = "choice"
  values_from = "county_territory"
  suffixes    = ["County", "Co"]
  aliases     = ["County name"]
  help        = "The county gives the territory. Harris also needs the ZIP code; Brazoria, Cameron, Galveston and Nueces go by the city."
  default     = listed(town_county(city)) ? town_county(city) : null
}

input "city" {
  label   = "City or town"
  group   = "Location"
  type    = "text"
  aliases = ["Town", "Municipality"]
  help    = "Some beach towns and islands of Brazoria, Cameron, Galveston and Nueces counties have a territory of their own."
}

input "zip" {
  label   = "ZIP code"
  group   = "Location"
  type    = "text"
  digits  = 5
  aliases = ["Zip code", "Postal code"]
  help    = "Divides Harris County between territories 1A and 1B."
}

input "territory" {
  label = "Territory"
  group = "Location"
  type  = "choice"
  values = [
    "1A", "1B", "2", "3", "4", "4A", "5", "6", "7", "8", "9",
    "10A", "10B", "10C", "10D", "10E", "11A", "11B", "11C", "11D",
    "12A", "12B", "12C", "12D", "12E", "12F",
    "13A", "13B", "13C", "13D", "13E", "13F", "13G", "14", "14A",
    "15C", "15N", "15O", "16C", "16D", "16N", "16O", "16S",
    "17", "18", "19C", "19N", "20",
  ]
  aliases  = ["Terr", "Territory code", "Rating territory"]
  cite     = "Territory Definitions"
  help     = "Leave it empty to find it from the county. 15O and 16O end in the letter O."
  audit    = "alternatives"
  default  = territory_of_place
  required = true
  needed = (in_harris
    ? "Harris County is divided by ZIP code: give zip, or territory 1A or 1B"
  : "territory is required; give it, or give the county, since a city or ZIP code alone does not settle it")
}

input "protection_class" {
  label = "Protection class"
  group = "Location"
  type  = "choice"
  values = [
    "1", "2", "3", "4", "5", "6", "7", "8", "9", "10",
    "1/9", "2/9", "3/9", "4/9", "5/9", "6/9", "7/9", "8/9",
    "1/10", "2/10", "3/10", "4/10", "5/10", "6/10", "7/10", "8/10", "9/10",
  ]
  aliases  = ["PC", "PPC", "Prot class", "Fire protection class", "Prot cls", "Protection cls"]
  cite     = "Rule 9"
  help     = "A split class such as 6/9 also needs the distances to the fire station and the hydrant."
  required = true
  audit    = "alternatives"
}

input "miles_to_station" {
  label   = "Road miles to the fire station"
  group   = "Location"
  type    = "number"
  aliases = ["Miles to fire station", "Distance to fire station"]
  cite    = "Rule 9.B"
  when    = has_split_class
  needed  = "a split protection class depends on the road miles to the fire station; give miles_to_station, or the single class that applies"
}

input "feet_to_hydrant" {
  label   = "Feet to the nearest hydrant"
  group   = "Location"
  type    = "number"
  aliases = ["Distance to hydrant"]
  cite    = "Rule 9.B"
  when    = has_split_class
  needed  = "within five miles of the fire station, a split protection class depends on the nearest hydrant; give feet_to_hydrant, or the single class that applies"
}

# The dwelling

input "construction" {
  label = "Construction"
  group = "Dwelling"
  type  = "choice"
  values = {
    frame               = "Frame"
    asbestos_stucco     = "Asbestos clad or stucco"
    brick_veneer        = "Brick veneer"
    brick               = "Brick"
    fire_resistive      = "Fire resistive"
    semi_fire_resistive = "Semi-fire resistive"
    mixed               = "Mixed"
  }
  value_aliases = {
    frame           = ["F", "Wood frame", "Iron clad", "Aluminum siding", "Composition siding", "Wood"]
    asbestos_stucco = ["Stucco", "Asbestos", "Asbestos clad", "Asbestos clad/stucco"]
    brick_veneer    = ["BV", "Veneer", "Masonry veneer", "Stone veneer", "Hardiboard"]
    brick           = ["Masonry", "Solid masonry", "Stone", "Concrete", "Joisted masonry", "JM", "Masonry non-combustible", "MNC"]

    semi_fire_resistive = ["Modified fire resistive", "MFR"]
  }
  aliases  = ["Construction type", "Const", "Constr", "Constr type", "Const type"]
  cite     = "Rule 10"
  help     = "Go by the outer walls; Hardiboard counts as brick veneer. Fire resistive means walls, floors and roof rated for two hours, and semi-fire resistive for one."
  required = true
  audit    = "alternatives"
}

input "frame_share" {
  label     = "Share of the walls that is frame"
  group     = "Dwelling"
  type      = "percent"
  max       = 1
  default   = 0
  cite      = "Rule 10"
  help      = "A share of the outer wall area, gables left out."
  when      = construction == "mixed"
  otherwise = "shares of the walls count only when construction is mixed; set construction to mixed, or leave them empty"
}

input "asbestos_stucco_share" {
  label     = "Share of the walls that is asbestos or stucco"
  group     = "Dwelling"
  type      = "percent"
  max       = 1
  default   = 0
  cite      = "Rule 10"
  help      = "A share of the outer wall area, gables left out."
  when      = construction == "mixed"
  otherwise = "shares of the walls count only when construction is mixed; set construction to mixed, or leave them empty"
}

input "brick_veneer_share" {
  label     = "Share of the walls that is brick veneer"
  group     = "Dwelling"
  type      = "percent"
  max       = 1
  default   = 0
  cite      = "Rule 10"
  help      = "A share of the outer wall area, gables left out."
  when      = construction == "mixed"
  otherwise = "shares of the walls count only when construction is mixed; set construction to mixed, or leave them empty"
}

input "brick_share" {
  label     = "Share of the walls that is brick"
  group     = "Dwelling"
  type      = "percent"
  max       = 1
  default   = 0
  cite      = "Rule 10"
  help      = "A share of the outer wall area, gables left out."
  when      = construction == "mixed"
  otherwise = "shares of the walls count only when construction is mixed; set construction to mixed, or leave them empty"
}

input "year_built" {
  label    = "Year built"
  group    = "Dwelling"
  type     = "integer"
  min      = 1600
  aliases  = ["Year of construction", "Construction year", "Yr built", "YOC", "Yr blt", "Year blt"]
  cite     = "Rule 21"
  help     = "The year in which the dwelling was finished and occupied. For one still being built, give the year of the effective date."
  required = true
  usual    = { min = 1800, max = year(effective_date) + 1 }
}

input "families" {
  label   = "Families"
  group   = "Dwelling"
  type    = "integer"
  min     = 1
  aliases = ["Number of families", "No of families", "Fam", "Units", "Num families"]
  cite    = "Section 3 and Table 15"
  help    = "One or two are eligible. Only the liability premium depends on it."
  needed  = "the liability premium depends on the number of families; give families"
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
  cite    = "Rule 26"
  help    = "Picks the liability endorsements. It does not change the price."
}

input "townhouse" {
  label   = "Townhouse or rowhouse"
  group   = "Dwelling"
  type    = "yes_no"
  default = false
  aliases = ["Rowhouse"]
  cite    = "Rule 28"
}

# Coverage

input "form" {
  label = "Policy form"
  group = "Coverage"
  type  = "choice"
  values = {
    TDP1      = "Dwelling Policy (TDP-1)"
    TDP1_PLUS = "Dwelling Policy Plus"
  }
  value_aliases = {
    TDP1      = ["Dwelling Policy"]
    TDP1_PLUS = ["Plus", "TDP Plus", "TDP-1/TDP-470/TDP-435"]
  }
  aliases  = ["Policy form", "Form type", "Policy type"]
  cite     = "Section 1"
  help     = "TDP-1 pays actual cash value. Plus adds theft, water, freezing and other perils, and pays replacement cost on the dwelling."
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

input "contents" {
  label   = "Coverage B, contents"
  group   = "Coverage"
  type    = "dollars"
  role    = "option"
  aliases = ["Coverage B", "Cov B", "Cov B limit", "Coverage B limit", "Contents limit", "Personal property", "Cov B amt", "Coverage B amount", "Contents amount", "Contents amt", "Pers prop"]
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
  cite    = "Rule 8.A"
  help    = "Part of every policy; it cannot be left out."
  when    = false # there is nothing to ask
}

input "vandalism" {
  label     = "Vandalism and malicious mischief"
  group     = "Coverage"
  type      = "yes_no"
  role      = "option"
  default   = false
  aliases   = ["VMM", "V&MM"]
  cite      = "Table 3"
  when      = form == "TDP1"
  otherwise = "the premium worksheet offers vandalism on TDP1 only; set vandalism to no, or quote TDP1"
}

# Deductibles

input "deductible" {
  label   = "Deductible"
  group   = "Deductibles"
  type    = "percent"
  role    = "option"
  values  = ["1%", "2%"]
  default = "1%"
  aliases = ["Ded", "All perils deductible", "AOP deductible", "AOP", "AOP ded", "All perils ded", "All other perils deductible", "Ded amt", "Deductible amount"]
  cite    = "Rule 20"
  help    = "At least $500, and none on fire. 2% needs a dwelling limit of $65,000 to $300,000 and contents under $90,000."
  audit   = "alternatives"
  assume  = "the deductible is taken to be the base one, ${deductible}"
}

input "change_date" {
  label = "Date of the mid-term change"
  type  = "date"
  role  = "change_date"
  help  = "A policy sets it for each change. Give it in a quote only to price a change."
  when  = false
}
