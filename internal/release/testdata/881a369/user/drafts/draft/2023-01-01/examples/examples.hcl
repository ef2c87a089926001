example "Wrong on purpose" {
  risk  = { size = 1 }
  total = 11
}
