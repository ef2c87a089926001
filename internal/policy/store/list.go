package store

import (
	"cmp"
	"context"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/policy"
)

// The sizes of a Page.
const (
	DefaultLimit = 50
	MaxLimit     = 1000
)

// A Query picks policies. An empty field picks all.
type Query struct {
	// Search holds words that must all be in the number, named insured, address, agent or risk's id, in any case and without accents.
	Search string
	// Status policy.Referred is the underwriters' queue: it also picks bound policies whose change or renewal waits.
	Status  policy.Status
	State   policy.State // on the date On
	On      string       // YYYY-MM-DD; each policy comes with its State on it
	Program string
	Agent   string
	Cursor  string // an earlier Page's Next
	Limit   int    // DefaultLimit if 0
}

// A Page is some policies, the newest first.
type Page struct {
	Policies []policy.Summary `json:"policies"`
	// Next is the cursor of the next page, if there is one.
	Next string `json:"next,omitempty"`
}

// List returns the policies that a query picks. Policies added between pages do not shift them.
func (s *Store) List(ctx context.Context, q Query) (Page, error) {
	return s.list(ctx, s.db, q)
}

func (s *Store) list(ctx context.Context, db querier, q Query) (Page, error) {
	limit := cmp.Or(q.Limit, DefaultLimit)
	if limit < 0 || limit > MaxLimit {
		return Page{}, policy.Errorf(policy.BadInput, "limit", "the limit %d is out of range; use 1 to %d", limit, MaxLimit)
	}
	err := cmp.Or(policy.CheckText("search", q.Search), policy.CheckText("program", q.Program), policy.CheckText("agent", q.Agent))
	if err != nil {
		return Page{}, err
	}
	query := `SELECT summary, ` + inception + ` FROM policies WHERE 1 = 1`
	var args []any
	and := func(condition string, arg any) {
		args = append(args, arg)
		query += " AND " + strings.ReplaceAll(condition, "?", "$"+strconv.Itoa(len(args)))
	}
	switch q.Status {
	case "":
	case policy.Referred:
		query += ` AND waiting <> ''`
	case policy.Bound, policy.Cancelled, policy.Rejected:
		and(`status = ?`, string(q.Status))
	default:
		return Page{}, policy.Errorf(policy.BadInput, "status", "the status %s is not known; use bound, referred, rejected or cancelled", phrase.Quote(string(q.Status)))
	}
	if q.State != "" {
		condition, err := s.stateCondition(q.State)
		if err != nil {
			return Page{}, err
		}
		and(condition, q.On)
	}
	if q.Program != "" {
		and(`program = ?`, q.Program)
	}
	if q.Agent != "" {
		and(`agent = ?`, q.Agent)
	}
	for word := range strings.FieldsSeq(fold(q.Search)) {
		and(`search LIKE ? ESCAPE '!'`, "%"+strings.NewReplacer("!", "!!", "%", "!%", "_", "!_").Replace(word)+"%")
	}
	if q.Cursor != "" {
		id, err := strconv.ParseInt(strings.TrimPrefix(q.Cursor, "P"), 10, 64)
		if err != nil {
			return Page{}, policy.Errorf(policy.BadInput, "cursor", "%s is not a cursor; use the one that the page before gave", phrase.Quote(q.Cursor))
		}
		and(`id < ?`, id)
	}
	found, err := collect(ctx, db, q.scanSummary, query+` ORDER BY id DESC LIMIT `+strconv.Itoa(limit+1), args...)
	if err != nil {
		return Page{}, err
	}
	if len(found) > limit {
		return Page{Policies: found[:limit], Next: found[limit-1].Number}, nil
	}
	return Page{Policies: found}, nil
}

func searchText(p *policy.Policy) string {
	return fold(strings.Join([]string{p.Number, p.NamedInsured, p.Address, p.Agent, p.Latest().Result.ID}, " "))
}

// fold drops case and accents here, since the two databases would not do it alike.
func fold(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(unicode.ToUpper(r))
	}, norm.NFD.String(text))
}
