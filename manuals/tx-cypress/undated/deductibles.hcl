# What the declarations show. Table 6 takes the percentage coverage by coverage.

deductible "dwelling" {
  label   = "Coverage A, dwelling"
  cite    = "Rule 20"
  when    = dwelling > 0
  value   = deductible
  dollars = max(500, deductible * dwelling)
  note    = "At least $500. No deductible applies to fire."
}

deductible "contents" {
  label   = "Coverage B, contents"
  cite    = "Rule 20"
  when    = contents > 0
  value   = deductible
  dollars = max(500, deductible * contents)
  note    = "At least $500. No deductible applies to fire."
}
