# Both sides of every band of Table 6.

example "A dwelling of $64,999 cannot have a 2% deductible" {
  cite   = "Table 6"
  like   = "plain"
  risk   = { deductible = "2%", dwelling = 64999 }
  status = "invalid"
  errors = ["not_offered"]
}

example "A dwelling of $65,000 takes 0.78 at 2%" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", dwelling = 65000 }
  total = 521
  steps = { "dwelling.extended_coverage" = [3.88, 252.200, 181.080, 141.242, 141.242, 141] }
}

example "A dwelling of $74,999 takes 0.78 at 2%" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", dwelling = 74999 }
  total = 589
  steps = { "dwelling.extended_coverage" = [3.88, 290.996, 208.935, 162.969, 162.969, 163] }
}

example "A dwelling of $75,000 takes 0.77 at 2%" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", dwelling = 75000 }
  total = 588
  steps = { "dwelling.extended_coverage" = [3.88, 291.000, 208.938, 160.882, 160.882, 161] }
}

example "A dwelling of $89,999 takes 0.77 at 2%" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", dwelling = 89999 }
  total = 689
  steps = { "dwelling.extended_coverage" = [3.88, 349.196, 250.723, 193.057, 193.057, 193] }
}

example "A dwelling of $90,000 takes 0.76 at 2%" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", dwelling = 90000 }
  total = 687
  steps = { "dwelling.extended_coverage" = [3.88, 349.200, 250.726, 190.552, 190.552, 191] }
}

example "A dwelling of $149,999 takes 0.76 at 2%" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", dwelling = 149999 }
  total = 1091
  steps = { "dwelling.extended_coverage" = [3.88, 581.996, 417.873, 317.583, 317.583, 318] }
}

example "A dwelling of $150,000 takes 0.75 at 2%" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", dwelling = 150000 }
  total = 1086
  steps = { "dwelling.extended_coverage" = [3.88, 582.000, 417.876, 313.407, 313.407, 313] }
}

example "A dwelling of $300,000 takes 0.75 at 2%" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", dwelling = 300000 }
  total = 2093
  steps = { "dwelling.extended_coverage" = [3.88, 1164.000, 835.752, 626.814, 626.814, 627] }
}

example "A dwelling of $300,001 cannot have a 2% deductible" {
  cite   = "Table 6"
  like   = "plain"
  risk   = { deductible = "2%", dwelling = 300001 }
  status = "invalid"
  errors = ["not_offered"]
}

example "Contents of $24,999 get no credit for a 2% deductible" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", contents = 24999 }
  total = 1225
  steps = { "contents.extended_coverage" = [1.35, 33.749, 24.232, 24.232, 24.232, 24] }
}

example "Contents of $25,000 take 0.87 at 2%" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", contents = 25000 }
  total = 1223
  steps = { "contents.extended_coverage" = [1.35, 33.750, 24.233, 21.083, 21.083, 21] }
}

example "Contents of $27,999 take 0.87 at 2%" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", contents = 27999 }
  total = 1239
  steps = { "contents.extended_coverage" = [1.35, 37.799, 27.140, 23.612, 23.612, 24] }
}

example "Contents of $28,000 take 0.86 at 2%" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", contents = 28000 }
  total = 1238
  steps = { "contents.extended_coverage" = [1.35, 37.800, 27.140, 23.340, 23.340, 23] }
}

example "Contents of $30,999 take 0.86 at 2%" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", contents = 30999 }
  total = 1255
  steps = { "contents.extended_coverage" = [1.35, 41.849, 30.048, 25.841, 25.841, 26] }
}

example "Contents of $31,000 take 0.85 at 2%" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", contents = 31000 }
  total = 1255
  steps = { "contents.extended_coverage" = [1.35, 41.850, 30.048, 25.541, 25.541, 26] }
}

example "Contents of $32,999 take 0.85 at 2%" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", contents = 32999 }
  total = 1265
  steps = { "contents.extended_coverage" = [1.35, 44.549, 31.986, 27.188, 27.188, 27] }
}

example "Contents of $33,000 take 0.84 at 2%" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", contents = 33000 }
  total = 1265
  steps = { "contents.extended_coverage" = [1.35, 44.550, 31.987, 26.869, 26.869, 27] }
}

example "Contents of $35,999 take 0.84 at 2%" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", contents = 35999 }
  total = 1281
  steps = { "contents.extended_coverage" = [1.35, 48.599, 34.894, 29.311, 29.311, 29] }
}

example "Contents of $36,000 take 0.83 at 2%" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", contents = 36000 }
  total = 1281
  steps = { "contents.extended_coverage" = [1.35, 48.600, 34.895, 28.963, 28.963, 29] }
}

example "Contents of $39,999 take 0.83 at 2%" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", contents = 39999 }
  total = 1303
  steps = { "contents.extended_coverage" = [1.35, 53.999, 38.771, 32.180, 32.180, 32] }
}

example "Contents of $40,000 take 0.82 at 2%" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", contents = 40000 }
  total = 1303
  steps = { "contents.extended_coverage" = [1.35, 54.000, 38.772, 31.793, 31.793, 32] }
}

example "Contents of $44,999 take 0.82 at 2%" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", contents = 44999 }
  total = 1330
  steps = { "contents.extended_coverage" = [1.35, 60.749, 43.618, 35.767, 35.767, 36] }
}

example "Contents of $45,000 take 0.81 at 2%" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", contents = 45000 }
  total = 1329
  steps = { "contents.extended_coverage" = [1.35, 60.750, 43.619, 35.331, 35.331, 35] }
}

example "Contents of $49,999 take 0.81 at 2%" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", contents = 49999 }
  total = 1356
  steps = { "contents.extended_coverage" = [1.35, 67.499, 48.464, 39.256, 39.256, 39] }
}

example "Contents of $50,000 take 0.80 at 2%" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", contents = 50000 }
  total = 1356
  steps = { "contents.extended_coverage" = [1.35, 67.500, 48.465, 38.772, 38.772, 39] }
}

example "Contents of $54,999 take 0.80 at 2%" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", contents = 54999 }
  total = 1383
  steps = { "contents.extended_coverage" = [1.35, 74.249, 53.311, 42.649, 42.649, 43] }
}

example "Contents of $55,000 take 0.79 at 2%" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", contents = 55000 }
  total = 1382
  steps = { "contents.extended_coverage" = [1.35, 74.250, 53.312, 42.116, 42.116, 42] }
}

example "Contents of $64,999 take 0.79 at 2%" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", contents = 64999 }
  total = 1436
  steps = { "contents.extended_coverage" = [1.35, 87.749, 63.004, 49.773, 49.773, 50] }
}

example "Contents of $65,000 take 0.78 at 2%" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", contents = 65000 }
  total = 1435
  steps = { "contents.extended_coverage" = [1.35, 87.750, 63.005, 49.144, 49.144, 49] }
}

example "Contents of $74,999 take 0.78 at 2%" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", contents = 74999 }
  total = 1489
  steps = { "contents.extended_coverage" = [1.35, 101.249, 72.697, 56.704, 56.704, 57] }
}

example "Contents of $75,000 take 0.77 at 2%" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", contents = 75000 }
  total = 1489
  steps = { "contents.extended_coverage" = [1.35, 101.250, 72.698, 55.977, 55.977, 56] }
}

example "Contents of $89,999 take 0.77 at 2%" {
  cite  = "Table 6"
  like  = "plain"
  risk  = { deductible = "2%", contents = 89999 }
  total = 1569
  steps = { "contents.extended_coverage" = [1.35, 121.499, 87.236, 67.172, 67.172, 67] }
}

example "Contents of $90,000 cannot have a 2% deductible" {
  cite   = "Table 6"
  like   = "plain"
  risk   = { deductible = "2%", contents = 90000 }
  status = "invalid"
  errors = ["not_offered"]
}

example "A dwelling above Table 6 is rated at 1%" {
  cite  = "Rule 20"
  like  = "plain"
  risk  = { dwelling = 300001 }
  total = 2302
}
