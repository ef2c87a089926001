package fit

import (
	"strings"
	"testing"
)

func TestACommentEndsAtACarriageReturn(t *testing.T) {
	m, err := Read(strings.NewReader("# Monthly\rscale dwelling=1000\r"))
	if err != nil || m.Scale["dwelling"] != "1000" {
		t.Errorf("got %+v, %v", m, err)
	}
}
