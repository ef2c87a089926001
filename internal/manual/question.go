package manual

import (
	"maps"

	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
)

// HasOwnRule reports whether the input comes of a question block, and so has an underwriting rule of its name.
func (in *Input) HasOwnRule() bool { return in.Block.Attrs["decision"] != nil }

// expandQuestion returns the input and the underwriting rule that a question block stands for.
func expandQuestion(q *syntax.Block) (input, rule *syntax.Block) {
	input = new(*q)
	input.Type = "input"
	input.Attrs = maps.Clone(q.Attrs)
	input.Attrs["type"] = &syntax.Expr{Op: syntax.OpString, Text: value.YesNo.String()}
	input.Attrs["role"] = &syntax.Expr{Op: syntax.OpString, Text: string(Question)}

	rule = new(*q)
	rule.Type = "underwriting"
	rule.Attrs = maps.Clone(q.Attrs)
	rule.Attrs["when"] = conditionOf(q)
	return input, rule
}

// conditionOf returns the condition of a question's rule: the question applies, and its answer,
// whether given or settled by other fields, is yes. A yes outweighs a no, whichever of them was given.
func conditionOf(q *syntax.Block) *syntax.Expr {
	answer := &syntax.Expr{Op: syntax.OpName, Text: q.Name, Pos: q.Pos}
	noWhen := q.Attrs["no_when"]
	if noWhen != nil {
		answer = &syntax.Expr{Op: syntax.OpConditional, Args: []*syntax.Expr{noIfEmpty(noWhen), noIfEmpty(answer), answer}, Pos: noWhen.Pos}
	}
	yesWhen := q.Attrs["yes_when"]
	if yesWhen != nil {
		answer = &syntax.Expr{Op: syntax.OpBinary, Text: "||", Args: []*syntax.Expr{noIfEmpty(yesWhen), answer}, Pos: yesWhen.Pos}
	}
	when := q.Attrs["when"]
	if when != nil {
		answer = &syntax.Expr{Op: syntax.OpBinary, Text: "&&", Args: []*syntax.Expr{when, answer}, Pos: when.Pos}
	}
	return answer
}

func noIfEmpty(e *syntax.Expr) *syntax.Expr {
	no := &syntax.Expr{Op: syntax.OpBool, Text: "false", Pos: e.Pos}
	return &syntax.Expr{Op: syntax.OpCall, Text: "first", Args: []*syntax.Expr{e, no}, Pos: e.Pos}
}
