# A made-up program whose functions bear names that a later release may want.
program {
  title = "Named functions"
}

input "size" {
  type    = "number"
  default = 2
}
