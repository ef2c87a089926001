# A made-up program whose inputs bear names that a later release may want.
program {
  title = "Named inputs"
}

input "size" {
  type    = "number"
  default = 2
}

input "business" {
  type    = "integer"
  default = 1
}

input "taxes" {
  type    = "integer"
  default = 2
}

input "count" {
  type    = "integer"
  default = 3
}

input "sum" {
  type    = "integer"
  default = 4
}

input "mean" {
  type    = "integer"
  default = 5
}

input "any" {
  type    = "integer"
  default = 6
}

input "all" {
  type    = "integer"
  default = 7
}

input "rank" {
  type    = "integer"
  default = 8
}

input "pow" {
  type    = "integer"
  default = 9
}

input "total" {
  type    = "integer"
  default = 10
}

input "term" {
  type    = "integer"
  default = 11
}
