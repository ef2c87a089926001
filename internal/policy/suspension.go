package policy

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// Suspend checks a declaration against the program's latest edition, and returns the suspension, with no ID.
func Suspend(manuals *catalog.Catalog, d Declaration, s Setting) (*Suspension, error) {
	if err := cmp.Or(s.By.Must("suspend binding"), CheckText("reason", d.Reason)); err != nil {
		return nil, err
	}
	program, err := manuals.Program(d.Program)
	if err != nil {
		return nil, fieldErrorf("program", BadInput, catalog.CodeUnknownProgram, "%v", err)
	}
	e, err := program.Named("")
	if err != nil {
		return nil, err
	}
	out := &Suspension{Declaration: Declaration{Program: program.Name, Reason: strings.TrimSpace(d.Reason)}, By: s.By.Name, At: s.Stamp()}
	for _, b := range e.BlocksOf("suspension") {
		out.Rule = b.Text("cite")
	}
	storm := d.Latitude != "" || d.Longitude != ""
	switch {
	case storm && len(d.Where) > 0:
		err = fieldErrorf("where", BadInput, "not_taken", "the manual says where a storm suspends binding; give a position or places, not both")
	case storm:
		err = suspendByStorm(out, e, d)
	case out.Reason == "":
		err = fieldErrorf("reason", BadInput, "required", "a suspension needs a reason, or a storm's position")
	default:
		err = suspendByNotice(out, e, d)
	}
	if err != nil {
		return nil, err
	}
	return out, nil
}

// suspendByNotice fills in which risks an underwriter's notice covers.
func suspendByNotice(s *Suspension, e *catalog.Edition, d Declaration) error {
	for _, name := range slices.Sorted(maps.Keys(d.Where)) {
		in := e.Field(name)
		if in == nil {
			var names []string
			for _, in := range e.Inputs {
				names = append(names, in.Name)
			}
			return fieldErrorf("where", BadInput, catalog.CodeUnknownField, "%s is not a field of %s%s", phrase.Quote(name), s.Program, phrase.DidYouMean(name, names))
		}
		if len(d.Where[name]) == 0 || slices.ContainsFunc(d.Where[name], func(text string) bool { return strings.TrimSpace(text) == "" }) {
			return fieldErrorf("where", BadInput, "required", "%s has an empty value; give the values that the suspension covers", in.Name)
		}
		if s.Where == nil {
			s.Where = map[string][]string{}
		}
		for _, text := range d.Where[name] {
			v, err := in.Parse(text)
			if err != nil {
				return fieldErrorf("where", BadInput, "bad_value", "%s", in.Explain(text, err))
			}
			if err := CheckText("where", text); err != nil {
				return err
			}
			text = in.Tidy(text)
			if in.Type != value.Text {
				text = e.Symbols.Format(in.Type, v)
			}
			s.Where[in.Name] = append(s.Where[in.Name], text)
		}
	}
	var places []string
	for _, name := range slices.Sorted(maps.Keys(s.Where)) {
		places = append(places, name+" "+strings.Join(s.Where[name], " or "))
	}
	s.Covers = cmp.Or(strings.Join(places, ", and "), "the whole program")
	return nil
}

// suspendByStorm fills in which of the manual's storm areas a storm's position closes.
func suspendByStorm(s *Suspension, e *catalog.Edition, d Declaration) error {
	latitude, err := degrees("latitude", d.Latitude, "N", "S", 90)
	if err != nil {
		return err
	}
	longitude, err := degrees("longitude", d.Longitude, "E", "W", 180)
	if err != nil {
		return err
	}
	s.Latitude = latitude.String()
	s.Longitude = longitude.String()
	position := compass(latitude, "N", "S") + " " + compass(longitude, "E", "W")
	var labels, boxes []string
	for _, b := range e.BlocksOf("storm_area") {
		bounds, inside := stormArea(b.Text, latitude, longitude)
		boxes = append(boxes, phrase.Cited(bounds, b.Text("cite")))
		if inside {
			s.Areas = append(s.Areas, b.Name)
			s.Rule = cmp.Or(b.Text("cite"), s.Rule)
			labels = append(labels, b.Label())
		}
	}
	switch {
	case len(boxes) == 0:
		return Errorf(Refused, "no_storm_area", "%s has no rule on storms; suspend binding by notice", s.Program)
	case len(s.Areas) == 0:
		return Errorf(Refused, "outside_storm_area", "a storm at %s suspends nothing: it must be %s; check the position, or suspend binding by notice",
			position, strings.Join(boxes, ", or "))
	}
	s.Covers = strings.Join(labels, ", and ")
	s.Reason = cmp.Or(s.Reason, "a storm at "+position)
	return nil
}

// stormArea words the bounds that a storm area's attributes give, and reports whether a position is inside them.
func stormArea(attribute func(name string) string, latitude, longitude decimal.Decimal) (bounds string, inside bool) {
	edges := []struct {
		direction          string
		positive, negative string // the compass letters of its axis
		position           decimal.Decimal
		side               int // how the position must compare with the edge
	}{
		{"north", "N", "S", latitude, 1},
		{"south", "N", "S", latitude, -1},
		{"east", "E", "W", longitude, 1},
		{"west", "E", "W", longitude, -1},
	}
	inside = true
	var words []string
	for _, edge := range edges {
		line, err := decimal.Parse(attribute(edge.direction + "_of"))
		if err != nil {
			continue // the area is open on this side
		}
		inside = inside && edge.position.Cmp(line) == edge.side
		words = append(words, edge.direction+" of "+compass(line, edge.positive, edge.negative))
	}
	return strings.Join(words, " and "), inside
}

// degrees reads "-90.1", "90.1W" or "90.1° W".
func degrees(field, text, positive, negative string, limit int64) (decimal.Decimal, error) {
	number := strings.NewReplacer("°", "", " ", "").Replace(strings.ToUpper(text))
	if rest, ok := strings.CutSuffix(number, negative); ok {
		number = "-" + rest
	} else if rest, ok := strings.CutSuffix(number, positive); ok {
		number = "+" + rest
	}
	d, err := decimal.Parse(number)
	if err != nil || d.Abs().Cmp(decimal.Int(limit)) > 0 {
		return d, fieldErrorf(field, BadInput, "bad_position", "the %s %s is not a number of degrees up to %d; write it as 25.5%s or 25.5%s",
			field, phrase.Quote(text), limit, positive, negative)
	}
	return d.Trim(), nil
}

func compass(d decimal.Decimal, positive, negative string) string {
	if d.Sign() < 0 {
		return d.Abs().String() + "°" + negative
	}
	return d.String() + "°" + positive
}
