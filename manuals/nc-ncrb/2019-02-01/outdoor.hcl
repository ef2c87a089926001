table "outdoor_property_rate" {
  label  = "Windstorm or hail rate"
  cite   = "Table 512.D"
  keys   = [coverage, territory]
  across = territory
  expect = { territory = "decreasing" }
}

let "outdoor_property_limits" {
  type = "dollars"
  value = (
    metal_signs + other_signs + awnings +
    antennas + masonry_pool + pool_superstructure +
    other_pool + inflated_pool + screens +
    masonry_fences + other_fences + masonry_cabanas +
    enclosed_cabanas + open_cabanas + outdoor_equipment +
    greenhouse + greenhouse_structure + greenhouse_glass +
    greenhouse_plants
  )
}

reject "outdoor_property_without_wind" {
  cite    = "Rule 512"
  when    = outdoor_property_limits > 0 && !covers_wind
  field   = wind_excluded
  message = "windstorm cover for outdoor property needs a policy that covers wind; leave those limits empty, or keep extended coverage with wind_excluded set to no"
}

premium "windstorm" {
  label  = "Windstorm or hail"
  before = "assisted_living"
  coverage = [
    "metal_signs", "other_signs", "awnings", "antennas",
    "masonry_pool", "pool_superstructure", "other_pool", "inflated_pool",
    "screens", "masonry_fences", "other_fences", "masonry_cabanas",
    "enclosed_cabanas", "open_cabanas", "outdoor_equipment", "greenhouse",
    "greenhouse_structure", "greenhouse_glass", "greenhouse_plants",
  ]

  step "Rate per $1,000" {
    cite  = "Rule 512"
    value = outdoor_property_rate(coverage, territory) * limit / 1000
    round = 0
  }
}

coverage "metal_signs" {
  label = "Signs, all metal"
  limit = metal_signs
}

coverage "other_signs" {
  label = "Signs, other construction"
  limit = other_signs
}

coverage "awnings" {
  label = "Cloth awnings"
  limit = awnings
}

coverage "antennas" {
  label = "Radio or television equipment"
  limit = antennas
}

coverage "masonry_pool" {
  label = "Masonry swimming pool"
  limit = masonry_pool
}

coverage "pool_superstructure" {
  label = "Combustible superstructure or fencing of a masonry pool"
  limit = pool_superstructure
}

coverage "other_pool" {
  label = "Swimming pool, other construction"
  limit = other_pool
}

coverage "inflated_pool" {
  label = "Swimming pool with an inflated or plastic cover"
  limit = inflated_pool
}

coverage "screens" {
  label = "Screens and their supports"
  limit = screens
}

coverage "masonry_fences" {
  label = "Fences and walls of masonry, iron or reinforced concrete"
  limit = masonry_fences
}

coverage "other_fences" {
  label = "Fences and walls, other construction"
  limit = other_fences
}

coverage "masonry_cabanas" {
  label = "Cabanas and the like, masonry"
  limit = masonry_cabanas
}

coverage "enclosed_cabanas" {
  label = "Cabanas and the like, other construction, fully enclosed"
  limit = enclosed_cabanas
}

coverage "open_cabanas" {
  label = "Cabanas and the like, other construction, not fully enclosed"
  limit = open_cabanas
}

coverage "outdoor_equipment" {
  label = "Outdoor equipment"
  limit = outdoor_equipment
}

coverage "greenhouse" {
  label = "Greenhouse with its glass and plants"
  limit = greenhouse
}

coverage "greenhouse_structure" {
  label = "Greenhouse structure, insured separately"
  limit = greenhouse_structure
}

coverage "greenhouse_glass" {
  label = "Greenhouse glass, insured separately"
  limit = greenhouse_glass
}

coverage "greenhouse_plants" {
  label = "Greenhouse flowers and plants, insured separately"
  limit = greenhouse_plants
}
