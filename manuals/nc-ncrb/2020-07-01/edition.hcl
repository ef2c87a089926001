edition {
  source = "The figures that Circular P-21-6 strikes out; dated from the Department of Insurance's release of 2020-01-06"
  remove = ["table.mobile_home_ec_factor"]
}
