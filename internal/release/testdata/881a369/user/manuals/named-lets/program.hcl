# A made-up program whose lets bear names that a later release may want.
program {
  title = "Named lets"
}

input "size" {
  type    = "number"
  default = 2
}
