package ratepages

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/report"
)

// wording puts an edition's expressions into words, with labels for names.
type wording struct {
	edition *catalog.Edition
	labels  report.Labels
	named   map[string]*syntax.Block // the inputs, lets and tables
	blocks  map[string]*syntax.Block // all, by ID
	uses    map[[2]string]int        // how many blocks of a type have a label
	numbers map[string]string        // "T3" by a table's name, and "S2" by a routine's ID
}

func newWording(e *catalog.Edition) *wording {
	w := &wording{
		edition: e, labels: report.EditionLabels(e),
		named: map[string]*syntax.Block{}, blocks: map[string]*syntax.Block{}, uses: map[[2]string]int{}, numbers: map[string]string{},
	}
	for _, b := range e.Blocks {
		w.blocks[b.ID()] = b
		w.uses[[2]string{b.Type, b.Text("label")}]++
		if b.Type == "input" || b.Type == "let" || b.Type == "table" {
			w.named[b.Name] = b
		}
	}
	for i, t := range e.Tables {
		w.numbers[t.Name] = fmt.Sprint("T", i+1)
	}
	for i, b := range e.BlocksOf("routine") {
		w.numbers[b.ID()] = fmt.Sprint("S", i+1)
	}
	return w
}

var operators = map[string]string{
	"||": "or", "&&": "and", "==": "is", "!=": "is not", "<": "is below", "<=": "is at most", ">": "is above", ">=": "is at least",
	"+": "+", "-": "−", "*": "×", "/": "÷", "%": "modulo",
}

// workingNames are the names that stand for a premium's working.
var workingNames = map[string]string{
	"coverage": "the coverage", "limit": "the coverage's limit", "premium": "this premium",
	"amount": "the amount so far", "subtotal": "the sum of the premiums so far",
}

// functions words the calls that do not read well as they are written. %s stands for each argument in turn.
var functions = map[string]string{
	"given": "%s is given", "chosen": "%s is chosen", "known": "%s is known", "listed": "%s has a row",
	"is_percent": "%s is a percentage", "in_dollars": "%s in dollars of %s", "pow": "%s to the power %s", "abs": "the size of %s",
	"year": "the year of %s", "month": "the month of %s", "day": "the day of %s",
	"days_between": "the days from %s to %s", "years_between": "the whole years from %s to %s",
	"add_days": "%s plus %s days", "add_years": "%s plus %s years",
	"round_to": "%s rounded to a multiple of %s", "floor_to": "%s rounded down to a multiple of %s", "ceil_to": "%s rounded up to a multiple of %s",
	"count": "the number of %s", "position": "its place among the %s", "rank": "its rank among the %s by %s",
	"sum": "the sum over the %s of %s", "mean": "the mean over the %s of %s", "any": "for any of the %s, %s", "all": "for all of the %s, %s",
	"at_rank": "%[4]s of the one of the %[1]s whose rank by %[2]s is %[3]s",
}

var roundings = map[string]string{"round": "rounded", "floor": "rounded down", "ceil": "rounded up"}

func (w *wording) expr(e *syntax.Expr) string {
	switch e.Op {
	case syntax.OpNull:
		return "nothing"
	case syntax.OpBool:
		return map[string]string{"true": "yes", "false": "no"}[e.Text]
	case syntax.OpString:
		return strings.ReplaceAll(e.Text, "_", " ")
	case syntax.OpName:
		return w.name(e.Text)
	case syntax.OpUnary:
		return map[string]string{"!": "not ", "-": "−"}[e.Text] + w.term(e.Args[0])
	case syntax.OpBinary:
		return w.binary(e)
	case syntax.OpConditional:
		return w.operand(e.Args[1], 1) + " if " + w.operand(e.Args[0], 1) + "; otherwise " + w.expr(e.Args[2])
	case syntax.OpCall:
		return w.call(e)
	case syntax.OpList:
		return w.join(e.Args, ", ", w.term)
	case syntax.OpTemplate:
		return w.join(e.Args, "", w.expr)
	}
	return e.Text
}

func (w *wording) name(name string) string {
	if w.named[name] != nil {
		return w.title(w.named[name])
	}
	if name == manual.FieldEffectiveDate {
		return "the effective date"
	}
	return cmp.Or(workingNames[name], report.Words(name))
}

func (w *wording) binary(e *syntax.Expr) string {
	least := e.Precedence()
	if e.Text == "||" {
		// Few readers know that "and" holds tighter than "or", so each side that has one is bracketed.
		side := func(arg *syntax.Expr) string {
			if arg.Op == syntax.OpBinary && arg.Text == "&&" {
				return w.term(arg)
			}
			return w.operand(arg, least)
		}
		return w.join(e.Args, " or ", side)
	}
	right := w.operand(e.Args[1], least+1)
	if e.Args[1].IsLiteral() && strings.HasPrefix(operators[e.Text], "is") {
		right = w.valueOf(e.Args[0], e.Args[1])
	}
	return w.operand(e.Args[0], least) + " " + operators[e.Text] + " " + right
}

// operand brackets an expression that holds together less tightly than its place needs. A phrase is bracketed in arithmetic.
func (w *wording) operand(e *syntax.Expr, least int) string {
	isPhrase := e.Op == syntax.OpCall && w.named[e.Text] == nil && e.Text != "sum_of" && e.Text != "tally"
	if e.Precedence() < least || isPhrase && least > 4 {
		return "(" + w.expr(e) + ")"
	}
	return w.expr(e)
}

// term brackets all but a single name or value.
func (w *wording) term(e *syntax.Expr) string { return w.operand(e, 7) }

// valueOf words a value that is set against a name, as that name's values are shown.
func (w *wording) valueOf(subject, v *syntax.Expr) string {
	switch {
	case subject.Op != syntax.OpName || !v.IsLiteral():
		return w.term(v)
	case w.named[subject.Text] == nil && (subject.Text == "coverage" || subject.Text == "premium"):
		return w.item(v)
	}
	return strings.ReplaceAll(w.labels.Value(subject.Text, v.Text), "_", " ")
}

func (w *wording) call(e *syntax.Expr) string {
	args := e.Args
	t := w.edition.Table(e.Text)
	switch {
	case t != nil:
		return w.lookup(t, args)
	case w.named[e.Text] != nil:
		return w.name(e.Text) + " (of " + w.join(args, " and ", w.term) + ")"
	case e.Text == "one_of":
		return w.term(args[0]) + " is one of (" + w.join(args[1].Elements(), "; ", func(v *syntax.Expr) string { return w.valueOf(args[0], v) }) + ")"
	case e.Text == "sum_of":
		return "the premiums for (" + w.join(args, "; ", w.item) + ")"
	case e.Text == "tally":
		return w.tally(args[0].Text)
	case e.Text == "first":
		return w.join(args, ", or failing that ", w.term)
	case e.Text == "min" || e.Text == "max":
		return w.extreme(e)
	case roundings[e.Text] != "":
		places := "0"
		if len(args) > 1 {
			places = w.term(args[1])
		}
		return w.term(args[0]) + " " + roundings[e.Text] + " to " + toPlaces(places)
	}
	format := functions[e.Text]
	n := strings.Count(format, "%")
	if n == 0 || len(args) < n {
		return report.Words(e.Text) + " (of " + w.join(args, " and ", w.term) + ")"
	}
	var terms []any
	for _, arg := range args[:n] {
		terms = append(terms, w.term(arg))
	}
	return fmt.Sprintf(format, terms...) + w.where(args[n:])
}

// where words the condition that keeps a function to some of a list's elements.
func (w *wording) where(rest []*syntax.Expr) string {
	if len(rest) == 0 {
		return ""
	}
	return " where " + w.term(rest[0])
}

func (w *wording) extreme(e *syntax.Expr) string {
	word := map[string]string{"min": "the least", "max": "the greatest"}[e.Text]
	if e.Args[0].Op == syntax.OpName && w.edition.List(e.Args[0].Text) != nil {
		return word + " over the " + w.term(e.Args[0]) + " of " + w.term(e.Args[1]) + w.where(e.Args[2:])
	}
	return word + " of " + w.join(e.Args, " and ", w.term)
}

// lookup names a table with its number, and any key that is not simply the field of the same name.
func (w *wording) lookup(t *manual.Table, args []*syntax.Expr) string {
	var said []string
	if w.numbers[t.Name] != "" {
		said = append(said, w.numbers[t.Name])
	}
	for i, arg := range args {
		key := t.Keys[i]
		if arg.Op != syntax.OpName || arg.Text != key.Name {
			said = append(said, key.Label+": "+w.valueOf(&syntax.Expr{Op: syntax.OpName, Text: key.Name}, arg))
		}
	}
	if len(said) == 0 {
		return w.title(t.Block)
	}
	return w.title(t.Block) + " [" + strings.Join(said, "; ") + "]"
}

// item words the name of a premium or a coverage, or of the two together: "dwelling.fire".
func (w *wording) item(e *syntax.Expr) string {
	var labels []string
	for name := range strings.SplitSeq(e.Text, ".") {
		b := cmp.Or(w.blocks["coverage."+name], w.blocks["premium."+name], &syntax.Block{Name: name})
		labels = append(labels, w.title(b))
	}
	return strings.Join(labels, ": ")
}

func (w *wording) tally(name string) string {
	return "the running sum “" + report.Words(name) + "”"
}

func (w *wording) join(list []*syntax.Expr, between string, word func(*syntax.Expr) string) string {
	words := make([]string, len(list))
	for i, e := range list {
		words[i] = word(e)
	}
	return strings.Join(words, between)
}
