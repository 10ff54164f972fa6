package ruletext

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"
)

var readable = map[string]string{
	"hours <= 400":                                                   "hours <= 400",
	" COUNT=11 ":                                                     "count = 11",
	`"count" ≥ 2`:                                                    `"count" >= 2`,
	"count<=3 per club":                                              "count <= 3 per club",
	"count >= 2 where position=DEF":                                  "count >= 2 where position = DEF",
	"cost At  Most 50 000 € per district":                            `cost <= "50 000 €" per district`,
	"Year 2 cost at least -1.5":                                      `"Year 2 cost" >= -1.5`,
	"cost per unit <= 5":                                             `"cost per unit" <= 5`,
	"count exactly 1 per team where a = Man U":                       `count = 1 where a = "Man U" per team`,
	`“a = b” <= 40% where "c ""d""" = ""`:                            `"a = b" <= 40% where "c ""d""" = ""`,
	"2027+2028 - 2*x <= 10M":                                         `"2027" + "2028" - 2 * x <= 10M`,
	"-cost*1.5*risk + count <= 0":                                    "-cost * 1.5 * risk + count <= 0",
	"Cost - net + follow-up <= 5":                                    `"Cost - net" + "follow-up" <= 5`,
	"Average score <= 5":                                             `"Average score" <= 5`,
	"average risk by cost <= 3":                                      "average risk by cost <= 3",
	"average sold by <= 3":                                           `average "sold by" <= 3`,
	"DISTINCT game >= 2 per a per b":                                 "distinct game >= 2 per a per b",
	"count <= 1 per cost per unit":                                   `count <= 1 per "cost per unit"`,
	"cost >= 30 % of the plan where a=b":                             `cost >= "30 %" of the plan where a = b`,
	"cost <= 20% of budget":                                          "cost <= 20% of the capacity",
	"count <= 1 where a = Parks and Gardens or b<>2 and c>=3":        `count <= 1 where a = "Parks and Gardens" or b != 2 and c >= 3`,
	"count <= 1 where a = x and y = z":                               `count <= 1 where a = "x and y = z"`,
	"count <= 1 where (a has b or c in(d,\"e per f\"))and g<1 per h": `count <= 1 where (a has b or c in (d, "e per f")) and g < 1 per h`,
	"count <= 1 where built in = R&D (new)":                          `count <= 1 where "built in" = "R&D (new)"`,
	"count <= 1 where status = needs work":                           `count <= 1 where status = "needs work"`,
	"special needs >= 2":                                             `"special needs" >= 2`,
	"risk >= 3 needs a in (b, c) per team":                           "risk >= 3 needs a in (b, c) per team",
	"tags has C needs risk<3":                                        "tags has C needs risk < 3",
	"length <= 16' where size = >10":                                 `length <= 16' where size = ">10"`,
}

var faulty = []struct {
	text     string
	position int
	says     string
}{
	{"", 1, "expected <="},
	{"hours", 6, "and an amount"},
	{"hours 400", 7, "expected <="},
	{"hours < 400", 7, "the nearest is <="},
	{"hours => 400", 7, "the nearest is >="},
	{"coût at mots 400", 6, `is "at most"`},
	{"count exacly 2 where a = b", 7, `is "exactly"`},
	{"count where a = b <= 2", 7, "before where"},
	{"<= 4", 1, "count or a column"},
	{"hours <=", 9, "an amount"},
	{"1 <= count <= 4", 12, "two rules"},
	{"count <= 3 pre club", 12, `is "per"`},
	{"count <= 3 were a = b", 12, `is "where"`},
	{"count <= 3 per", 15, "a column after per"},
	{"count <= 3 where a", 19, "expected ="},
	{"count <= 3 where a = b where c = d", 24, "only one where"},
	{"count <= 3 where (a = b or c = d", 18, "never closed"},
	{"count <= 3 where a in (b, c", 23, "never closed"},
	{"count <= 3 where a => b", 20, "not one of"},
	{"count <= 3 where a < 1 and", 27, "expected a column"},
	{"cost + <= 3", 7, "expected a column"},
	{"(cost + risk) * 2 <= 3", 1, "multiply out"},
	{"cost >= 30% of everything", 13, "of the plan"},
	{"cost >= 30 of the plan", 9, "percentage"},
	{"Backup needs Server", 8, "each side of needs"},
	{"a = b needs c = d where e = f", 19, "has no where"},
	{"count <= 3 where " + strings.Repeat("(", MaxDepth+1), 18 + MaxDepth, "limit"},
	{"count <= 3 where a =", 21, "a text"},
	{`count <= 3 per "club`, 16, "never closed"},
	{strings.Repeat("a", MaxLength+1), 1, "limit"},
}

// known is a table whose headers and cells hold words and signs of the grammar.
var known = Vocabulary{
	IsColumn: func(text string) bool {
		return slices.Contains([]string{"2027", "2028", "x", "cost", "risk", "Cost - net", "Average score", "sold by", "cost per unit", "built in"}, text)
	},
	HasText: func(_, text string) bool { return text == "x and y = z" },
}

func TestBonusesAndGoals(t *testing.T) {
	names := Vocabulary{IsColumn: func(name string) bool { return name == "Parks and Gardens" || name == "Shop, online" }}
	b, err := ParseBonus("-1.5k for Parks and Gardens and Shop, online, and Chat", names)
	if err != nil || b.Amount.Text != "-1.5k" || len(b.Names) != 3 || b.Names[1].Text != "Shop, online" || b.Names[2].Text != "Chat" {
		t.Errorf("%+v, %v", b, err)
	}
	if _, err := ParseBonus("5 for Chat", names); err == nil {
		t.Error("a bonus for one item was read")
	}
	if g, err := ParseGoal("least cost * risk", known); err != nil || !g.Least || g.Sum.Write(AsTyped) != "cost * risk" {
		t.Errorf("%+v, %v", g, err)
	}
	if _, err := ParseGoal("minimise cost", known); err == nil || !strings.Contains(err.Error(), "as in: least cost") {
		t.Errorf("got %v", err)
	}
}

func TestParse(t *testing.T) {
	for text, want := range readable {
		if r, err := Parse(text, known); err != nil || r.String() != want {
			t.Errorf("%q gives %q, %v; want %q", text, r, err, want)
		}
	}
}

func TestFaultsHaveTheirPosition(t *testing.T) {
	for _, c := range faulty {
		_, err := Parse(c.text, known)
		if fault, ok := errors.AsType[*Error](err); !ok || fault.Position != c.position || !strings.Contains(err.Error(), c.says) {
			t.Errorf("%.40q gives %v; want %q at %d", c.text, err, c.says, c.position)
		}
	}
}

func FuzzParse(f *testing.F) {
	for text := range readable {
		f.Add(text)
	}
	for _, c := range faulty {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		_, _ = ParseBonus(text, known) // these must only not panic
		_, _ = ParseGoal(text, known)
		_, _ = ParseFilter(text, known)
		r, err := Parse(text, known)
		if err != nil {
			fault, ok := errors.AsType[*Error](err)
			if !ok || fault.Position < 1 || fault.Position > utf8.RuneCountInString(text)+1 || strings.ContainsFunc(err.Error(), unicode.IsControl) {
				t.Fatalf("%q gives the error %q", text, err)
			}
			return
		}
		written := r.String()
		if again, err := Parse(written, Vocabulary{}); len(written) <= MaxLength && (err != nil || again.String() != written || !again.SameShape(r)) {
			t.Fatalf("%q is written as %q, which gives %q, %v", text, written, again, err)
		}
	})
}
