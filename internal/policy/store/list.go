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
	// Building picks those whose [address.Building] it is.
	Building string
	// DueBy picks the bound policies whose latest term ends on or before a date, and puts the soonest first. DueFrom is the earliest such end.
	DueFrom, DueBy string
	Cursor         string // an earlier Page's Next
	Limit          int    // DefaultLimit if 0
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
	limit, err := PageSize(q.Limit)
	err = cmp.Or(err, policy.CheckText("search", q.Search), policy.CheckText("program", q.Program), policy.CheckText("agent", q.Agent))
	if err != nil {
		return Page{}, err
	}
	query := `SELECT summary, ` + inception + ` FROM policies WHERE 1 = 1`
	var args arguments
	and := func(condition string, arg any) { query += " AND " + strings.ReplaceAll(condition, "?", args.add(arg)) }
	switch q.Status {
	case "":
	case policy.Referred:
		query += ` AND waiting <> ''`
	case policy.Bound, policy.Cancelled, policy.Rejected, policy.Voided:
		and(`status = ?`, string(q.Status))
	default:
		return Page{}, policy.Errorf(policy.BadInput, "status", "the status %s is not known; use bound, referred, rejected, cancelled or voided", phrase.Quote(string(q.Status)))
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
		and(`search LIKE ? ESCAPE '!'`, containing(word))
	}
	switch {
	case q.Building == "":
	case s.unmigrated == nil:
		and(`building = ?`, q.Building)
	default:
		return Page{}, nil // it serves only a warning, on a transaction that cannot be kept
	}
	order := `id DESC`
	if q.DueBy != "" {
		order = s.endColumn() + `, id`
		and(`status = 'bound' AND `+s.endColumn()+` <= ?`, q.DueBy)
		and(s.endColumn()+` >= ?`, q.DueFrom)
	}
	if q.Cursor != "" {
		condition, err := s.afterCursor(ctx, db, q, &args)
		if err != nil {
			return Page{}, err
		}
		query += ` AND ` + condition
	}
	found, err := collect(ctx, db, q.scanSummary, query+` ORDER BY `+order+` LIMIT `+strconv.Itoa(limit+1), args...)
	if err != nil {
		return Page{}, err
	}
	if len(found) > limit {
		last := found[limit-1]
		if q.DueBy != "" {
			return Page{Policies: found[:limit], Next: last.End + "_" + last.Number}, nil
		}
		return Page{Policies: found[:limit], Next: last.Number}, nil
	}
	return Page{Policies: found}, nil
}

// PageSize returns the size of a page whose limit is given, or is 0.
func PageSize(limit int) (int, error) {
	if limit < 0 || limit > MaxLimit {
		return 0, policy.Errorf(policy.BadInput, "limit", "the limit %d is out of range; use 1 to %d", limit, MaxLimit)
	}
	return cmp.Or(limit, DefaultLimit), nil
}

// afterCursor returns the condition for the policies that follow a query's cursor. That is the number of the last one
// listed. In a list of those due it starts with the day on which that one was due, which a renewal may have moved since.
func (s *Store) afterCursor(ctx context.Context, db querier, q Query, args *arguments) (string, error) {
	if !storable(q.Cursor) {
		return "", badCursor(q.Cursor)
	}
	number := q.Cursor
	var end string
	if q.DueBy != "" {
		end, number, _ = strings.Cut(q.Cursor, "_")
	}
	ids, err := byNumber[int64](ctx, db, `SELECT number, id FROM policies WHERE number = $1`, arguments{number})
	if err != nil {
		return "", err
	}
	id, found := ids[number]
	if !found {
		id, err = strconv.ParseInt(strings.TrimPrefix(number, "P"), 10, 64)
	}
	switch {
	case err != nil:
		return "", badCursor(q.Cursor)
	case q.DueBy != "":
		return `(` + s.endColumn() + `, id) > (` + args.add(end) + `, ` + args.add(id) + `)`, nil
	}
	return `id < ` + args.add(id), nil
}

// containing returns the LIKE pattern, with ! as its escape, for text that holds a word.
func containing(word string) string {
	return "%" + strings.NewReplacer("!", "!!", "%", "!%", "_", "!_").Replace(word) + "%"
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
