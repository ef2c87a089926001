# Rule 512: a limit for each class of property that can be insured against windstorm and hail.

input "signs" {
  label     = "Signs"
  group     = "Windstorm cover for outdoor property"
  type      = "dollars"
  role      = "option"
  cite      = "Rule 512"
  help      = "Give metal_signs or other_signs instead."
  when      = false
  otherwise = "signs are rated by their construction; give the limit as metal_signs or other_signs"
}

input "metal_signs" {
  label   = "Signs, all metal"
  group   = "Windstorm cover for outdoor property"
  type    = "dollars"
  role    = "option"
  default = 0
  cite    = "Rule 512"
  when    = covers_wind
  usual   = { min = 100, max = 250000 }
}

input "other_signs" {
  label   = "Signs, other construction"
  group   = "Windstorm cover for outdoor property"
  type    = "dollars"
  role    = "option"
  default = 0
  cite    = "Rule 512"
  when    = covers_wind
  usual   = { min = 100, max = 250000 }
}

input "awnings" {
  label   = "Cloth awnings"
  group   = "Windstorm cover for outdoor property"
  type    = "dollars"
  role    = "option"
  default = 0
  cite    = "Rule 512"
  when    = covers_wind
  usual   = { min = 100, max = 250000 }
}

input "antennas" {
  label   = "Radio or television equipment"
  group   = "Windstorm cover for outdoor property"
  type    = "dollars"
  role    = "option"
  default = 0
  cite    = "Rule 512"
  when    = covers_wind
  usual   = { min = 100, max = 250000 }
}

input "masonry_pool" {
  label   = "Masonry swimming pool"
  group   = "Windstorm cover for outdoor property"
  type    = "dollars"
  role    = "option"
  default = 0
  cite    = "Rule 512"
  help    = "The pool alone, covered or not."
  when    = covers_wind
  usual   = { min = 100, max = 250000 }
}

input "pool_superstructure" {
  label   = "Combustible superstructure or fencing of a masonry pool"
  group   = "Windstorm cover for outdoor property"
  type    = "dollars"
  role    = "option"
  default = 0
  cite    = "Rule 512"
  when    = covers_wind
  usual   = { min = 100, max = 250000 }
}

input "other_pool" {
  label   = "Swimming pool, other construction"
  group   = "Windstorm cover for outdoor property"
  type    = "dollars"
  role    = "option"
  default = 0
  cite    = "Rule 512"
  when    = covers_wind
  usual   = { min = 100, max = 250000 }
}

input "inflated_pool" {
  label   = "Swimming pool with an inflated or plastic cover"
  group   = "Windstorm cover for outdoor property"
  type    = "dollars"
  role    = "option"
  default = 0
  cite    = "Rule 512"
  help    = "The whole pool goes here if any of its enclosure or roof is plastic film or cloth on wood framing."
  when    = covers_wind
  usual   = { min = 100, max = 250000 }
}

input "screens" {
  label   = "Screens and their supports"
  group   = "Windstorm cover for outdoor property"
  type    = "dollars"
  role    = "option"
  default = 0
  cite    = "Rule 512"
  when    = covers_wind
  usual   = { min = 100, max = 250000 }
}

input "masonry_fences" {
  label   = "Fences and walls of masonry, iron or reinforced concrete"
  group   = "Windstorm cover for outdoor property"
  type    = "dollars"
  role    = "option"
  default = 0
  cite    = "Rule 512"
  when    = covers_wind
  usual   = { min = 100, max = 250000 }
}

input "other_fences" {
  label   = "Fences and walls, other construction"
  group   = "Windstorm cover for outdoor property"
  type    = "dollars"
  role    = "option"
  default = 0
  cite    = "Rule 512"
  when    = covers_wind
  usual   = { min = 100, max = 250000 }
}

input "masonry_cabanas" {
  label   = "Cabanas and the like, masonry"
  group   = "Windstorm cover for outdoor property"
  type    = "dollars"
  role    = "option"
  default = 0
  cite    = "Rule 512"
  help    = "Bathhouses, cabanas, pergolas, slathouses, trellises and structures over water."
  when    = covers_wind
  usual   = { min = 100, max = 250000 }
}

input "enclosed_cabanas" {
  label   = "Cabanas and the like, other construction, fully enclosed"
  group   = "Windstorm cover for outdoor property"
  type    = "dollars"
  role    = "option"
  default = 0
  cite    = "Rule 512"
  help    = "Bathhouses, cabanas, pergolas, slathouses, trellises and structures over water."
  when    = covers_wind
  usual   = { min = 100, max = 250000 }
}

input "open_cabanas" {
  label   = "Cabanas and the like, other construction, not fully enclosed"
  group   = "Windstorm cover for outdoor property"
  type    = "dollars"
  role    = "option"
  default = 0
  cite    = "Rule 512"
  help    = "Bathhouses, cabanas, pergolas, slathouses, trellises and structures over water."
  when    = covers_wind
  usual   = { min = 100, max = 250000 }
}

input "outdoor_equipment" {
  label   = "Outdoor equipment"
  group   = "Windstorm cover for outdoor property"
  type    = "dollars"
  role    = "option"
  default = 0
  cite    = "Rule 512"
  when    = covers_wind
  usual   = { min = 100, max = 250000 }
}

input "greenhouse" {
  label   = "Greenhouse with its glass and plants"
  group   = "Windstorm cover for outdoor property"
  type    = "dollars"
  role    = "option"
  default = 0
  cite    = "Rule 512"
  when    = covers_wind
  usual   = { min = 100, max = 250000 }
}

input "greenhouse_structure" {
  label   = "Greenhouse structure, insured separately"
  group   = "Windstorm cover for outdoor property"
  type    = "dollars"
  role    = "option"
  default = 0
  cite    = "Rule 512"
  when    = covers_wind
  usual   = { min = 100, max = 250000 }
}

input "greenhouse_glass" {
  label   = "Greenhouse glass, insured separately"
  group   = "Windstorm cover for outdoor property"
  type    = "dollars"
  role    = "option"
  default = 0
  cite    = "Rule 512"
  when    = covers_wind
  usual   = { min = 100, max = 250000 }
}

input "greenhouse_plants" {
  label   = "Greenhouse flowers and plants, insured separately"
  group   = "Windstorm cover for outdoor property"
  type    = "dollars"
  role    = "option"
  default = 0
  cite    = "Rule 512"
  when    = covers_wind
  usual   = { min = 100, max = 250000 }
}
