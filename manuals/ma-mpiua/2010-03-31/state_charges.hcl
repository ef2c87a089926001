# Rule A2, conditions charges

table "condition_rate" {
  label = "Conditions charge"
  cite  = "Table A2"
  keys  = [condition]
  type  = "money"
}

key "condition" {
  type   = "choice"
  values = ["heating", "wiring", "conversion", "physical_condition", "housekeeping"]
}

let "conditions_rate" {
  label = "Conditions charges for each $1,000"
  cite  = "Rule A2"
  type  = "money"
  value = ((unsafe_heating ? condition_rate("heating") : 0) +
    (unsafe_wiring ? condition_rate("wiring") : 0) +
    (overcrowded_conversion ? condition_rate("conversion") : 0) +
    (poor_repair ? condition_rate("physical_condition") : 0) +
    (poor_housekeeping ? condition_rate("housekeeping") : 0) +
  first(outside_exposure_rate, 0) + first(hazardous_conditions_rate, 0))
}

let "has_conditions" {
  value = (unsafe_heating || unsafe_wiring || overcrowded_conversion || poor_repair || poor_housekeeping ||
  given(outside_exposure_rate) || given(hazardous_conditions_rate))
}

premium "conditions" {
  label    = "Conditions charges"
  coverage = ["dwelling", "contents", "other_structures"]
  when     = has_conditions

  step "Charge" {
    cite  = "Rule A2; reading 12"
    value = per_thousand(conditions_rate, limit)
    round = 0
  }
}

underwriting "conditions_charge" {
  cite     = "Rule A2.C"
  when     = has_conditions
  decision = "refer"
  message  = "the Association must settle the conditions charges, here ${conditions_rate} for each $1,000"
}

# Rule A1.C, relocation expenses for tenants

table "relocation_rate" {
  label = "Rate for each rental unit"
  cite  = "Table A1"
}

let "has_tenant_relocation" {
  value = dwelling > 0 && families >= 2 && rental_units > 0
}

warning "rental_units_not_used" {
  cite    = "Rule A1.C"
  when    = chosen(rental_units) && (dwelling == 0 || families < 2)
  message = "rental_units is not used: tenant relocation is charged only when a dwelling of two or more families is insured"
}

reject "too_many_rental_units" {
  when    = given(rental_units) && rental_units > families
  field   = rental_units
  message = "rental_units is ${rental_units}, which is more than the ${families} that families gives"
}

premium "tenant_relocation" {
  label = "Relocation expenses for tenants"
  when  = has_tenant_relocation

  step "Charge" {
    cite  = "Rule A1.C; reading 10"
    value = rental_units * relocation_rate()
    round = 0
  }
}

# Rule 206

table "minimum_premium" {
  label = "Minimum premium"
  cite  = "Rule 206"
}

minimum_premium {
  cite   = "Rule 206; reading 13"
  amount = minimum_premium()
}
