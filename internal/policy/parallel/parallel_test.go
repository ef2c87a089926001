package parallel

import (
	"fmt"
	"strings"
	"testing"
)

func TestEveryIndexIsVisitedOnceAndAPanicIsAnError(t *testing.T) {
	visits := make([]int, 7)
	err := Each(len(visits), func(i int) error {
		visits[i]++
		return nil
	})
	if err != nil || fmt.Sprint(visits) != "[1 1 1 1 1 1 1]" {
		t.Errorf("the visits are %v (%v)", visits, err)
	}
	err = Each(3, func(int) error { panic("a slip") })
	if err == nil || !strings.Contains(err.Error(), "a slip") {
		t.Errorf("the error is %v", err)
	}
}
