# Part II of the sequence rule: steps a to i, each rounded to a dollar.

routine "adjustments" {
  params = [deductible_factor]

  step "a. Building code grading" {
    cite  = "Rule 410; reading 7"
    when  = premium == "extended_coverage" && is_graded
    times = 1 - wind_code_credit(territory, bceg_grade)
    round = 0
  }
  step "b. Ordinance or law" {
    cite  = "Rule 303.B.3.a; reading 8"
    when  = coverage == "dwelling" && premium != "vandalism" && adds_ordinance_or_law
    times = ordinance_or_law_factor(form, ordinance_or_law)
    round = 0
  }
  step "b. Ordinance or law" {
    cite  = "Rule 303.B.3.a.(1)(b); reading 8"
    when  = coverage == "dwelling" && premium == "vandalism" && adds_ordinance_or_law
    plus  = per_thousand(policy_vandalism_rate, limit * ordinance_or_law) * ordinance_or_law_rate_share()
    round = 0
  }
  step "c. Superior construction" {
    cite  = "Sequence rule, II.c"
    when  = superior_construction
    times = superior_construction_factor(premium)
    round = 0
  }
  step "d. Contents in a commercial building" {
    cite  = "Sequence rule, II.d"
    when  = coverage == "contents" && commercial_building
    times = commercial_building_factor(premium)
    round = 0
  }
  step "e. Under construction" {
    cite  = "Sequence rule, II.e"
    when  = coverage == "dwelling" && under_construction
    times = under_construction_factor(premium)
    round = 0
  }
  step "f. Mobile or trailer home" {
    cite  = "Rule 404"
    when  = is_mobile_home
    times = mobile_home_factor()
    round = 0
  }
  step "g. Deductible" {
    cite  = "Rule 406; reading 4"
    times = deductible_factor
    round = 0
  }
  step "h. Automatic increase" {
    cite  = "Sequence rule, II.h"
    when  = coverage == "dwelling" && given(automatic_increase)
    times = automatic_increase_factor(automatic_increase)
    round = 0
  }
  step "i. Alarm or sprinklers" {
    cite  = "Sequence rule, II.i"
    when  = is_protected
    times = protective_device_factor(fire_alarm, sprinklers, premium)
    round = 0
  }
}

key "peril" {
  type   = "choice"
  values = ["fire", "extended_coverage", "vandalism"]
}

let "is_graded" {
  value = bceg_grade != "ungraded"
}

table "wind_code_credit" {
  label  = "Building code credit"
  cite   = "Table 410.E.1.c.(1)"
  keys   = [territory, bceg_grade]
  across = bceg_grade
  expect = { bceg_grade = "decreasing" }
}

let "adds_ordinance_or_law" {
  value = given(ordinance_or_law) && (form == "DP1" || ordinance_or_law > "10%")
}

reject "ordinance_or_law_share" {
  cite    = "Rule 303.B.3.a"
  when    = given(ordinance_or_law) && ordinance_or_law != "10%" && ordinance_or_law % "25%" != 0
  field   = ordinance_or_law
  message = "ordinance_or_law is ${ordinance_or_law}; use a total of 10%, 25%, 50%, 75%, 100% or a higher multiple of 25%"
}

table "ordinance_or_law_factor" {
  label   = "Ordinance or law factor"
  cite    = "Tables 303.B.3.a.(1)(a) and (2)"
  keys    = [form, ordinance_or_law]
  across  = form
  between = "lower"
  expect  = { ordinance_or_law = "increasing", form = "decreasing" }
}

table "ordinance_or_law_rate_share" {
  label = "Ordinance or law share of the rate"
  cite  = "Rules 303.B.3.a.(1)(b), 503.C and 509.E"
}

table "mobile_home_factor" {
  label = "Mobile home factor"
  cite  = "Rule 404"
}

let "is_protected" {
  value = fire_alarm != "none" || sprinklers
}

# ISO's multistate rules hold the figures of these tables.

table "superior_construction_factor" {
  label = "Superior construction factor"
  cite  = "ISO multistate rules, superior construction"
  keys  = [peril]
  field = superior_construction
}

table "commercial_building_factor" {
  label = "Commercial building factor"
  cite  = "ISO multistate rules, Coverage C in a commercially rated building"
  keys  = [peril]
  field = commercial_building
}

table "under_construction_factor" {
  label = "Under construction factor"
  cite  = "ISO multistate rules, dwelling under construction"
  keys  = [peril]
  field = under_construction
}

table "automatic_increase_factor" {
  label  = "Automatic increase factor"
  cite   = "ISO multistate rules, automatic increase in insurance"
  keys   = [automatic_increase]
  expect = { automatic_increase = "increasing" }
}

table "protective_device_factor" {
  label  = "Protective device factor"
  cite   = "ISO multistate rules, protective devices"
  keys   = [fire_alarm, sprinklers, peril]
  across = peril
  expect = { fire_alarm = "decreasing", sprinklers = "decreasing" }
}

warning "commercial_building_not_used" {
  cite    = "Sequence rule"
  when    = commercial_building && contents == 0
  message = "commercial_building is not used: it adjusts only the contents premium, and there is no contents limit"
}
