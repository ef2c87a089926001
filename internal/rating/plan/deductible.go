package plan

// A Deductible is what the insured bears of a loss. Its rule's Message is a note for the insured.
type Deductible struct {
	*Rule
	Value   *Node // known whenever the rule applies
	Dollars *Node // what a percentage comes to; nil if the manual does not say
}
