package policy_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/internal/policy"
)

// A policy takes two spellings of one value wherever a quote does.
func TestAFieldMayBeGivenTwiceWithOneValue(t *testing.T) {
	const texas = "program=tx-cypress effective_date=2024-06-01 county=Travis form=TDP1 protection_class=4 construction=frame " +
		"families=1 year_built=2010 dwelling=150000 none_apply=yes "
	for _, twice := range []string{"zip=78701 zip_code=78701-1234", "coverage_a=$150,000", "insured=Sample"} {
		f := newFile(t)
		f.do(bind(texas+twice), "")
		if f.Status != policy.Bound {
			t.Errorf("%s: the policy is %s", twice, f.Status)
		}
	}
	f := newFile(t)
	f.do(bind(texas), "")
	f.refuse(change("2024-07-01", "zip=78701 zip_code=78702"), "bad_input given_twice: zip is given twice")
	f.refuse(change("2024-07-01", "named_insured=Sample insured=Other"), "bad_input given_twice: named_insured is given twice")
}
