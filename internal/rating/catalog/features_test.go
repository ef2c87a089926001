package catalog

import "testing"

// Catalog.with passes over the bundled programs, and must ask them too before this test may go.
func TestNoBundledProgramHasListsOrTaxes(t *testing.T) {
	c, err := Open()
	if err != nil {
		t.Fatal(err)
	}
	programs, err := c.Programs()
	if err != nil || len(programs) == 0 {
		t.Fatalf("%d programs: %v", len(programs), err)
	}
	for _, p := range programs {
		if p.anyEdition((*Edition).hasLists) || p.anyEdition((*Edition).hasTaxes) {
			t.Errorf("%s has a list or a tax, which a book would not look for", p.Name)
		}
	}
}
