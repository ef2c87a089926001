# Decisions, and the rules that the rating facts answer. A declined risk keeps its price.

example "With no answers the decision is incomplete" {
  cite       = "Section 5"
  like       = "plain"
  total      = 1191
  decision   = "incomplete"
  reasons    = []
  unanswered = ["aluminum_wiring", "vacant", "!guard_dog", "!mold_below_code", "!below_replacement_cost"]
}

example "One attestation accepts a clean risk" {
  cite     = "Section 5"
  like     = "attested"
  total    = 1191
  decision = "accept"
  reasons  = []
}

example "An attestation of no passes nothing" {
  cite     = "Section 5"
  like     = "attested"
  risk     = { none_apply = "no" }
  total    = 1191
  decision = "incomplete"
  reasons  = []
}

example "An attestation does not stand in for the number of families" {
  cite       = "Section 4.C"
  like       = "attested"
  risk       = { families = "" }
  total      = 1191
  decision   = "incomplete"
  reasons    = []
  unanswered = ["families"]
}

example "A known fault declines, though other questions are open" {
  cite       = "Section 4.A"
  like       = "plain"
  risk       = { aluminum_wiring = "yes" }
  total      = 1191
  decision   = "decline"
  reasons    = ["aluminum_wiring"]
  unanswered = ["vacant"]
}

example "The decision is the worst, and lists every reason" {
  cite     = "Section 4"
  like     = "attested"
  risk     = { year_built = 1980, flat_roof = "yes", vacant = "yes" }
  total    = 1502
  decision = "decline"
  reasons  = ["older_dwelling", "flat_roof", "vacant"]
}

example "The Plus form takes a dwelling of 30" {
  cite     = "Section 2"
  like     = "attested"
  risk     = { form = "TDP1_PLUS", year_built = 1994 }
  total    = 1564
  decision = "accept"
  reasons  = []
}

example "The Plus form declines a dwelling of 31" {
  cite     = "Section 2"
  like     = "attested"
  risk     = { form = "TDP1_PLUS", year_built = 1993 }
  total    = 1578
  decision = "decline"
  reasons  = ["too_old_for_plus", "older_dwelling"]
}

example "A TDP-1 on a dwelling of 30 may be bound" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { year_built = 1994 }
  total    = 1346
  decision = "accept"
  reasons  = []
}

example "A TDP-1 on a dwelling of 31 is referred" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { year_built = 1993 }
  total    = 1358
  decision = "refer"
  reasons  = ["older_dwelling"]
}

example "A limit of $65,000 may be bound" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { dwelling = 65000 }
  total    = 561
  decision = "accept"
  reasons  = []
}

example "A limit of $64,999 is referred" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { dwelling = 64999 }
  total    = 561
  decision = "refer"
  reasons  = ["low_dwelling_limit"]
}

example "Two families may be bound" {
  cite     = "Section 4.C"
  like     = "attested"
  risk     = { families = 2 }
  total    = 1191
  decision = "accept"
  reasons  = []
}

example "Three families are priced and declined" {
  cite     = "Section 4.C"
  like     = "attested"
  risk     = { families = 3 }
  total    = 1191
  decision = "decline"
  reasons  = ["too_many_families"]
}

example "Contents alone are priced and declined" {
  cite     = "Section 3"
  like     = "attested"
  risk     = { dwelling = "", contents = 60000 }
  total    = 415
  decision = "decline"
  reasons  = ["contents_only"]
}

example "Mold is referred" {
  cite     = "Rule 27"
  like     = "attested"
  risk     = { mold = "yes" }
  total    = 1609
  decision = "refer"
  reasons  = ["mold_approval"]
}

example "Liability brings its own questions" {
  cite       = "Section 4.E"
  like       = "plain"
  risk       = { liability_limit = 100000 }
  total      = 1271
  decision   = "incomplete"
  reasons    = []
  unanswered = ["guard_dog", "skateboard_ramp"]
}

example "Liability exposures do not count without liability, and the result says so" {
  cite = "Section 4.E"
  like = "attested"
  risk = {
    exotic_pets       = "yes"
    guard_dog         = "yes"
    unsecured_hot_tub = "yes"
    skateboard_ramp   = "yes"
  }
  total    = 1191
  warnings = ["question_not_asked", "question_not_asked", "question_not_asked", "question_not_asked"]
  decision = "accept"
  reasons  = []
}

example "Day care also rules out liability" {
  cite     = "Section 4.E"
  like     = "attested"
  risk     = { liability_limit = 100000, home_day_care = "yes" }
  total    = 1271
  decision = "decline"
  reasons  = ["day_care_liability", "home_day_care"]
}

example "Answering no to every question accepts without an attestation" {
  cite = "Section 5"
  like = "plain"
  risk = {
    below_actual_cash_value    = "no"
    lacks_smoke_detectors      = "no"
    unsound_condition          = "no"
    exception_requested        = "no"
    not_private_residence      = "no"
    over_two_units             = "no"
    unfinished_construction    = "no"
    poor_upkeep                = "no"
    unrepaired_damage          = "no"
    synthetic_stucco           = "no"
    aluminum_wiring            = "no"
    ineligible_home_type       = "no"
    open_foundation            = "no"
    unlicensed_builder         = "no"
    built_by_insured           = "no"
    townhouse_lacks_firewalls  = "no"
    townhouse_over_eight_units = "no"
    underground_tank           = "no"
    wood_roof                  = "no"
    asbestos_roof              = "no"
    corrugated_metal_roof      = "no"
    flat_roof                  = "no"
    tin_or_aluminum_roof       = "no"
    multiple_roof_overlays     = "no"
    shingles_over_wood         = "no"
    old_shingle_roof           = "no"
    solid_fuel_heat            = "no"
    heat_without_thermostat    = "no"
    portable_heater            = "no"
    fireplace_insert           = "no"
    over_water                 = "no"
    over_five_acres            = "no"
    hidden_from_neighbors      = "no"
    hidden_from_road           = "no"
    no_fire_access             = "no"
    wildfire_exposure          = "no"
    condemned_area             = "no"
    uninsured_flood_zone       = "no"
    former_landfill            = "no"
    near_high_tide             = "no"
    working_farm               = "no"
    vacant                     = "no"
    for_sale                   = "no"
    business_use               = "no"
    model_home                 = "no"
    home_day_care              = "no"
    student_rental             = "no"
    converted_building         = "no"
    prior_rejection            = "no"
    other_insurance            = "no"
    coverage_lapse             = "no"
    financial_trouble          = "no"
    fraud_conviction           = "no"
    over_two_mortgages         = "no"
    liability_loss             = "no"
    uncorrected_loss           = "no"
    corrected_loss             = "no"
    frequent_losses            = "no"
  }
  total    = 1191
  decision = "accept"
  reasons  = []
}
