# Protective devices, age, purchase, property manager and roof.

example "Fire takes 0.97 for a local alarm" {
  cite    = "Table 7"
  like    = "plain"
  risk    = { fire_alarm = "local" }
  total   = 1170
  notices = ["!alarm_certificate", "!sprinkler_certificate"]
}

example "Fire takes 0.95 for a central alarm" {
  cite    = "Table 7"
  like    = "plain"
  risk    = { fire_alarm = "central" }
  total   = 1156
  notices = ["alarm_certificate", "!sprinkler_certificate"]
}

example "Fire takes 0.88 for sprinklers" {
  cite    = "Table 7"
  like    = "plain"
  risk    = { sprinklers = "yes" }
  total   = 1108
  notices = ["!alarm_certificate", "sprinkler_certificate"]
}

example "Fire takes 0.85 for a local alarm with sprinklers" {
  cite    = "Table 7"
  like    = "plain"
  risk    = { fire_alarm = "local", sprinklers = "yes" }
  total   = 1087
  notices = ["!alarm_certificate", "sprinkler_certificate"]
}

example "Fire takes 0.83 for a central alarm with sprinklers" {
  cite    = "Table 7"
  like    = "plain"
  risk    = { fire_alarm = "central", sprinklers = "yes" }
  total   = 1073
  notices = ["alarm_certificate", "sprinkler_certificate"]
}

example "A dwelling aged 0 takes 0.70" {
  cite  = "Table 8"
  like  = "plain"
  risk  = { year_built = 2024 }
  total = 858
}

example "A dwelling aged 1 takes 0.70" {
  cite  = "Table 8"
  like  = "plain"
  risk  = { year_built = 2023 }
  total = 858
}

example "A dwelling aged 2 takes 0.73" {
  cite  = "Table 8"
  like  = "plain"
  risk  = { year_built = 2022 }
  total = 891
}

example "A dwelling aged 55 takes 1.39" {
  cite  = "Table 8"
  like  = "plain"
  risk  = { year_built = 1969 }
  total = 1624
}

example "A dwelling aged 56 takes 1.45" {
  cite  = "Table 8"
  like  = "plain"
  risk  = { year_built = 1968 }
  total = 1691
}

example "A dwelling aged 120 takes 1.45" {
  cite  = "Table 8"
  like  = "plain"
  risk  = { year_built = 1904 }
  total = 1691
}

example "Age goes up on the first of January" {
  cite  = "Rule 21"
  like  = "plain"
  risk  = { effective_date = "2025-01-01" }
  total = 1202
  facts = { age = 15 }
}

example "Age holds to the last of December" {
  cite  = "Rule 21"
  like  = "plain"
  risk  = { effective_date = "2024-12-31" }
  total = 1191
  facts = { age = 14 }
}

example "A dwelling cannot be built after the effective year" {
  cite   = "Rule 21"
  like   = "plain"
  risk   = { year_built = 2025 }
  status = "invalid"
  errors = ["built_after_effective_date"]
}

example "Day 0 after purchase earns 15%" {
  cite  = "Rule 22"
  like  = "plain"
  risk  = { purchase_date = "2024-06-01" }
  total = 1024
  facts = { purchase_year = 1 }
}

example "Day 365 after purchase earns 15%" {
  cite  = "Rule 22"
  like  = "plain"
  risk  = { purchase_date = "2023-06-02" }
  total = 1024
  facts = { purchase_year = 1 }
}

example "Day 366 after purchase earns 12%" {
  cite  = "Rule 22"
  like  = "plain"
  risk  = { purchase_date = "2023-06-01" }
  total = 1058
  facts = { purchase_year = 2 }
}

example "Day 730 after purchase earns 12%" {
  cite  = "Rule 22"
  like  = "plain"
  risk  = { purchase_date = "2022-06-02" }
  total = 1058
  facts = { purchase_year = 2 }
}

example "Day 731 after purchase earns 9%" {
  cite  = "Rule 22"
  like  = "plain"
  risk  = { purchase_date = "2022-06-01" }
  total = 1091
  facts = { purchase_year = 3 }
}

example "Day 1,095 after purchase earns 9%" {
  cite  = "Rule 22"
  like  = "plain"
  risk  = { purchase_date = "2021-06-02" }
  total = 1091
  facts = { purchase_year = 3 }
}

example "Day 1,096 after purchase earns 6%" {
  cite  = "Rule 22"
  like  = "plain"
  risk  = { purchase_date = "2021-06-01" }
  total = 1124
  facts = { purchase_year = 4 }
}

example "Day 1,460 after purchase earns 6%" {
  cite  = "Rule 22"
  like  = "plain"
  risk  = { purchase_date = "2020-06-02" }
  total = 1124
  facts = { purchase_year = 4 }
}

example "Day 1,461 after purchase earns 3%" {
  cite  = "Rule 22"
  like  = "plain"
  risk  = { purchase_date = "2020-06-01" }
  total = 1157
  facts = { purchase_year = 5 }
}

example "Day 1,825 after purchase earns 3%" {
  cite  = "Rule 22"
  like  = "plain"
  risk  = { purchase_date = "2019-06-03" }
  total = 1157
  facts = { purchase_year = 5 }
}

example "Day 1,826 after purchase earns nothing" {
  cite  = "Rule 22"
  like  = "plain"
  risk  = { purchase_date = "2019-06-02" }
  total = 1191
  facts = { purchase_year = 6 }
}

example "A renewal on day 365 steps down to 12%" {
  cite  = "Rule 22"
  like  = "plain"
  risk  = { purchase_date = "2023-06-02", purchase_year_at_least = 2 }
  total = 1058
  facts = { purchase_year = 2 }
}

example "The days decide when they give a later year than the renewal does" {
  cite  = "Rule 22"
  like  = "plain"
  risk  = { purchase_date = "2022-06-01", purchase_year_at_least = 2 }
  total = 1091
  facts = { purchase_year = 3 }
}

example "A renewal past the last band earns nothing" {
  cite  = "Rule 22"
  like  = "plain"
  risk  = { purchase_date = "2018-05-24", purchase_year_at_least = 7 }
  total = 1191
  facts = { purchase_year = 7 }
}

example "A lowest year earns nothing without a purchase date" {
  cite  = "Rule 22"
  like  = "plain"
  risk  = { purchase_year_at_least = 2 }
  total = 1191
}

example "A purchase after the effective date is refused" {
  cite   = "Rule 22"
  like   = "plain"
  risk   = { purchase_date = "2024-06-02" }
  status = "invalid"
  errors = ["purchased_after_effective_date"]
}

example "Year 1 under a property manager earns 15%" {
  cite  = "Rule 23"
  like  = "plain"
  risk  = { property_manager_year = 1 }
  total = 1024
}

example "Year 2 under a property manager earns 15%" {
  cite  = "Rule 23"
  like  = "plain"
  risk  = { property_manager_year = 2 }
  total = 1024
}

example "Year 3 under a property manager earns 13%" {
  cite  = "Rule 23"
  like  = "plain"
  risk  = { property_manager_year = 3 }
  total = 1047
}

example "Year 4 under a property manager earns 11%" {
  cite  = "Rule 23"
  like  = "plain"
  risk  = { property_manager_year = 4 }
  total = 1069
}

example "Year 5 under a property manager earns 9%" {
  cite  = "Rule 23"
  like  = "plain"
  risk  = { property_manager_year = 5 }
  total = 1091
}

example "Year 6 under a property manager earns 8%" {
  cite  = "Rule 23"
  like  = "plain"
  risk  = { property_manager_year = 6 }
  total = 1102
}

example "Year 7 under a property manager earns 6%" {
  cite  = "Rule 23"
  like  = "plain"
  risk  = { property_manager_year = 7 }
  total = 1124
}

example "Year 8 under a property manager earns 4%" {
  cite  = "Rule 23"
  like  = "plain"
  risk  = { property_manager_year = 8 }
  total = 1146
}

example "Year 9 under a property manager earns 3%" {
  cite  = "Rule 23"
  like  = "plain"
  risk  = { property_manager_year = 9 }
  total = 1157
}

example "Year 10 under a property manager earns 2%" {
  cite  = "Rule 23"
  like  = "plain"
  risk  = { property_manager_year = 10 }
  total = 1169
}

example "Year 11 under a property manager earns nothing" {
  cite  = "Rule 23"
  like  = "plain"
  risk  = { property_manager_year = 11 }
  total = 1191
}

example "Year 12 under a property manager earns nothing" {
  cite  = "Rule 23"
  like  = "plain"
  risk  = { property_manager_year = 12 }
  total = 1191
}

example "A dwelling of 30 still earns the manager credit" {
  cite     = "Rule 23"
  like     = "plain"
  risk     = { property_manager_year = 1, year_built = 1994 }
  total    = 1180
  warnings = []
}

example "A dwelling of 31 earns no manager credit" {
  cite     = "Rule 23"
  like     = "plain"
  risk     = { property_manager_year = 1, year_built = 1993 }
  total    = 1358
  warnings = ["too_old_for_manager_credit"]
}

example "Both credits are subtracted from the age factor" {
  cite  = "Rules 21 to 23"
  like  = "plain"
  risk  = { year_built = 2024, purchase_date = "2024-06-01", property_manager_year = 1 }
  total = 524
  facts = { combined_factor = 0.40 }
}

example "A class 1 roof takes 0.97 in territory 9" {
  cite  = "Table 9"
  like  = "plain"
  risk  = { territory = "9", roof_class = 1 }
  total = 2274
}

example "A class 2 roof takes 0.95 in territory 10C" {
  cite  = "Table 9"
  like  = "plain"
  risk  = { territory = "10C", roof_class = 2 }
  total = 2243
}

example "A class 3 roof takes 0.75 in territory 13G" {
  cite  = "Table 9"
  like  = "plain"
  risk  = { territory = "13G", roof_class = 3 }
  total = 1158
}

example "A class 4 roof takes 0.62 in territory 4A" {
  cite  = "Table 9"
  like  = "plain"
  risk  = { territory = "4A", roof_class = 4 }
  total = 1165
}

example "A class 2 roof takes 0.82 in territory 15C" {
  cite  = "Table 9"
  like  = "plain"
  risk  = { territory = "15C", roof_class = 2 }
  total = 1486
}

example "A class 4 roof takes 0.54 in territory 16O" {
  cite  = "Table 9"
  like  = "plain"
  risk  = { territory = "16O", roof_class = 4 }
  total = 1721
}

example "A roof installed on 1 January 1999 earns the credit" {
  cite     = "Table 9"
  like     = "plain"
  risk     = { year_built = 1995, roof_class = 4, roof_installed = "1999-01-01" }
  total    = 1165
  forms    = ["TDP-022"]
  warnings = []
}

example "A roof installed the day before earns none" {
  cite     = "Table 9"
  like     = "plain"
  risk     = { year_built = 1995, roof_class = 4, roof_installed = "1998-12-31" }
  total    = 1335
  forms    = ["!TDP-022"]
  warnings = ["too_old_for_roof_credit"]
}
