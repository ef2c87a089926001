package address

import (
	"slices"
	"strconv"
)

// A state has the ZIP codes whose first three digits are in its ranges, given as pairs of first and last.
// The ranges are model-transcribed, and serve only for warnings.
type state struct {
	code, name string
	ranges     []int
}

var states = []state{
	{"AL", "Alabama", []int{350, 369}},
	{"AK", "Alaska", []int{995, 999}},
	{"AZ", "Arizona", []int{850, 865}},
	{"AR", "Arkansas", []int{716, 729}},
	{"CA", "California", []int{900, 961}},
	{"CO", "Colorado", []int{800, 816}},
	{"CT", "Connecticut", []int{60, 69}},
	{"DE", "Delaware", []int{197, 199}},
	{"DC", "District of Columbia", []int{200, 200, 202, 205}},
	{"FL", "Florida", []int{320, 339, 341, 349}},
	{"GA", "Georgia", []int{300, 319, 398, 399}},
	{"HI", "Hawaii", []int{967, 968}},
	{"ID", "Idaho", []int{832, 838}},
	{"IL", "Illinois", []int{600, 629}},
	{"IN", "Indiana", []int{460, 479}},
	{"IA", "Iowa", []int{500, 528}},
	{"KS", "Kansas", []int{660, 679}},
	{"KY", "Kentucky", []int{400, 427}},
	{"LA", "Louisiana", []int{700, 714}},
	{"ME", "Maine", []int{39, 49}},
	{"MD", "Maryland", []int{206, 219}},
	{"MA", "Massachusetts", []int{10, 27, 55, 55}},
	{"MI", "Michigan", []int{480, 499}},
	{"MN", "Minnesota", []int{550, 567}},
	{"MS", "Mississippi", []int{386, 397}},
	{"MO", "Missouri", []int{630, 658}},
	{"MT", "Montana", []int{590, 599}},
	{"NE", "Nebraska", []int{680, 693}},
	{"NV", "Nevada", []int{889, 898}},
	{"NH", "New Hampshire", []int{30, 38}},
	{"NJ", "New Jersey", []int{70, 89}},
	{"NM", "New Mexico", []int{870, 884}},
	{"NY", "New York", []int{100, 149}},
	{"NC", "North Carolina", []int{270, 289}},
	{"ND", "North Dakota", []int{580, 588}},
	{"OH", "Ohio", []int{430, 459}},
	{"OK", "Oklahoma", []int{730, 731, 734, 749}},
	{"OR", "Oregon", []int{970, 979}},
	{"PA", "Pennsylvania", []int{150, 196}},
	{"PR", "Puerto Rico", []int{6, 7, 9, 9}},
	{"RI", "Rhode Island", []int{28, 29}},
	{"SC", "South Carolina", []int{290, 299}},
	{"SD", "South Dakota", []int{570, 577}},
	{"TN", "Tennessee", []int{370, 385}},
	{"TX", "Texas", []int{733, 733, 750, 799, 885, 885}},
	{"UT", "Utah", []int{840, 847}},
	{"VT", "Vermont", []int{50, 54, 56, 59}},
	{"WV", "West Virginia", []int{247, 268}},
	{"VA", "Virginia", []int{201, 201, 220, 246}},
	{"WA", "Washington", []int{980, 994}},
	{"WI", "Wisconsin", []int{530, 549}},
	{"WY", "Wyoming", []int{820, 831}},
}

// IsState reports whether a text is a state's postal code, in capitals.
func IsState(code string) bool {
	return slices.ContainsFunc(states, func(s state) bool { return s.code == code })
}

// StateOfZIP returns the postal code of the state that a five-digit ZIP code is in, or "".
func StateOfZIP(zip string) string {
	number, err := strconv.Atoi(zip)
	if err != nil {
		return ""
	}
	prefix := number / 100
	for _, s := range states {
		for pair := range slices.Chunk(s.ranges, 2) {
			if pair[0] <= prefix && prefix <= pair[1] {
				return s.code
			}
		}
	}
	return ""
}
