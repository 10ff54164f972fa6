package check

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"go/build"
	"math"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"pgregory.net/rapid"

	"github.com/paretopack/paretopack/internal/testkit"
)

var examples = flag.String("examples", "", "the `folder` of examples that comes with VIPR")

const memory = 1 << 24

// Two items of weights 3 and 4 and values 5 and 6, with a budget of 6. The proof uses
// every reason, and defines the number of items.
const sample = `% a comment
VER 1.1
VAR 3 a b n
INT 3 0 1 2
OBJ max 2 0 5 1 6
CON 6 4
c0 G 0 1 0 1
c1 L 1 1 0 1
c2 G 0 1 1 1
c3 L 1 1 1 1
c4 L 6 2 0 3 1 4
c5 E 0 3 0 -1 1 -1 2 1
RTP range 6 6
SOL 1
plan 2 1 1 2 1
DER 7
d6 L 0 1 1 1 { asm } 12
d7 G 1 1 1 1 { asm } 12
d8 L 5 OBJ { lin 2 1 5 6 6 } 12
d9 L 0 1 0 1 { rnd 2 4 1/3 7 -4/3 } 10
d10 L 6 OBJ { lin 2 9 5 3 6.0 } 12
d11 L 2 1 2 1 { lin 3 5 1 1 1 3 1 } -1
d12 L 6 OBJ { uns 8 6 10 7 } -1
`

func sampleProblem() Problem {
	return Problem{Values: []int64{5, 6}, Most: []int64{1, 1}, Rows: []Row{{AtMost, []Term{{1, 4}, {0, 3}}, 6}}}
}

func checked(text string) error {
	return Proof(context.Background(), strings.NewReader(text), sampleProblem(), Claim{Value: 6}, memory)
}

func TestAcceptsTheSample(t *testing.T) {
	for _, text := range []string{sample, strings.ReplaceAll(sample, "\n", "\r\n"), strings.TrimSpace(sample)} {
		if err := Proof(t.Context(), iotest.OneByteReader(strings.NewReader(text)), sampleProblem(), Claim{Value: 6}, memory); err != nil {
			t.Error(err)
		}
	}
}

func TestRefusesChangedProofs(t *testing.T) {
	for _, c := range []struct {
		want    string
		changes []string // old and new text in turn
	}{
		{"8 does not follow", []string{"d8 L 5", "d8 L 4"}},
		{"8 does not follow", []string{"1 5 6 6", "1 5 6 7"}},
		{"9 does not follow", []string{"{ rnd", "{ lin"}},
		{"9 does not follow", []string{"d9 L", "d9 E"}},
		{"12 does not follow", []string{"d10 L 6", "d10 L 7"}},
		{"opposite senses", []string{"7 -4/3", "7 4/3"}},
		{"need not be whole", []string{"4 1/3 7 -4/3", "4 1/2 7 -2"}},
		{"stands twice", []string{"lin 2 1 5 6 6", "lin 3 1 2 1 3 6 6"}},
		{"stands twice", []string{"d6 L 0 1 1 1", "d6 L 0 2 1 1 1 0"}},
		{"do not cover", []string{"d7 G 1", "d7 G 2"}},
		{"do not cover", []string{"d6 L 0", "d6 L -1/2", "d7 G 1", "d7 G 1/2", "rnd 2 4 1/3 7 -4/3", "asm"}},
		{"do not cover", []string{"8 6 10 7", "8 6 10 6"}},
		{"rests on the assumption 6", []string{"8 6 10 7", "8 7 10 6"}},
		{"rests on the assumption 9", []string{"rnd 2 4 1/3 7 -4/3", "asm"}},
		{"rests on the assumption 12", []string{"uns 8 6 10 7", "asm"}},
		{"not the bound", []string{"d12 L 6", "d12 L 7"}},
		{"not the bound", []string{"DER 7", "DER 6", "d12 L 6 OBJ { uns 8 6 10 7 } -1", ""}},
		{"more after the last step", []string{"DER 7", "DER 6"}},
		{"it ends where", []string{"DER 7", "DER 2000000000"}},
		{"an earlier constraint", []string{"d8 L 5 OBJ { lin 2 1 5 6 6 } 12", ""}},
		{"after its last use", []string{"-4/3 } 10", "-4/3 } 9"}},
		{"after its last use", []string{"6 6 } 12", "6 6 } 11"}},
		{"the reason", []string{"lin 2 1 5 6 6", "sol"}},
		{"number of multipliers", []string{"lin 2 1 5 6 6", "lin incomplete 1 6"}},
		{"breaks constraint 4", []string{"plan 2 1 1 2 1", "plan 3 0 1 1 1 2 2"}},
		{"gives a fraction", []string{"plan 2 1 1 2 1", "plan 3 0 1/2 1 1 2 3/2"}},
		{"no plan in the proof reaches", []string{"plan 2 1 1 2 1", "plan 2 0 1 2 1"}},
		{"another optimum", []string{"range 6 6", "range 5 6"}},
		{"another optimum", []string{"range 6 6", "range 6 inf"}},
		{"another optimum", []string{"range 6 6", "infeas"}},
		{"objective differs", []string{"OBJ max", "OBJ min"}},
		{"objective differs", []string{"max 2 0 5", "max 2 0 4"}},
		{"not an integer", []string{"INT 3 0 1 2", "INT 3 0 1 1"}},
		{"constraint 4 differs", []string{"c4 L 6", "c4 L 5"}},
		{"constraint 4 differs", []string{"c4 L", "c4 E"}},
		{"constraint 1 differs", []string{"c1 L 1", "c1 L 0"}},
		{"3 variables and 7 constraints", []string{"CON 6", "CON 7", "RTP", "added L 0 1 0 1 RTP"}},
		{"nor a definition", []string{"-1 2 1\nRTP", "-1 2 2\nRTP"}},
		{"nor a definition", []string{"c5 E 0 3 0 -1 1 -1 2 1", "c5 E 0 1 0 1"}},
		{"nor a definition", []string{"c5 E 0 3 0 -1", "c5 E 0 3 0 -1/2"}},
		{"nor a definition", []string{"c5 E 0", "c5 E 1/2"}},
		{"the version", []string{"VER 1.1", "VER 2.0"}},
		{"a variable from 0 to 2", []string{"d6 L 0 1 1 1", "d6 L 0 1 3 1"}},
		{"expected a number", []string{"6.0", "6e0"}},
		{"expected a number", []string{"6.0", "0x6"}},
		{"expected a number", []string{"6.0", "6/0"}},
		{"longer than the limit", []string{"6.0", "6." + strings.Repeat("0", 1<<17)}},
	} {
		if err := checked(strings.NewReplacer(c.changes...).Replace(sample)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.60q: got %v, want %q", c.changes, err, c.want)
		}
	}
}

func TestRefusesEveryDroppedLineAndEveryCut(t *testing.T) {
	lines := strings.SplitAfter(strings.TrimSpace(sample), "\n")
	for i := 1; i < len(lines); i++ {
		if checked(strings.Join(lines[:i], "")+strings.Join(lines[i+1:], "")) == nil {
			t.Errorf("accepted without %q", lines[i])
		}
	}
	for n := range len(sample) - 1 {
		if checked(sample[:n]) == nil {
			t.Errorf("accepted the first %d bytes", n)
		}
	}
}

func TestRefusesAnotherProblem(t *testing.T) {
	for name, change := range map[string]func(*Problem){
		"a limit":     func(p *Problem) { p.Rows[0].Limit++ },
		"a weight":    func(p *Problem) { p.Rows[0].Terms[0].Amount-- },
		"a value":     func(p *Problem) { p.Values[0]++ },
		"a quantity":  func(p *Problem) { p.Most[0]++ },
		"no quantity": func(p *Problem) { p.Most[0] = Unlimited },
		"no row":      func(p *Problem) { p.Rows = nil },
		"a link":      func(p *Problem) { p.Rows = append(p.Rows, Row{Kind: Needs, Terms: []Term{{1, 0}, {0, 0}}}) },
		"an item":     func(p *Problem) { p.Values, p.Most = append(p.Values, 0), append(p.Most, 1) },
		"the goal":    func(p *Problem) { p.Minimize = true },
	} {
		p := sampleProblem()
		change(&p)
		if err := Proof(t.Context(), strings.NewReader(sample), p, Claim{Value: 6}, memory); err == nil || !strings.Contains(err.Error(), "another problem") {
			t.Errorf("%s changed: %v", name, err)
		}
	}
}

// chain returns a proof of many steps, each of which cites the one before.
func chain(steps int, lastUse func(step int) int) string {
	var text strings.Builder
	fmt.Fprintf(&text, "VER 1.1 VAR 1 x INT 0 OBJ max 1 0 1 CON 1 1 c L 1 OBJ RTP range -inf 1 SOL 0 DER %d\n", steps)
	for i := 1; i <= steps; i++ {
		fmt.Fprintf(&text, "d L 1 OBJ { lin 1 %d 1 } %d\n", i-1, lastUse(i))
	}
	return text.String()
}

func TestForgetsStepsAfterTheirLastUse(t *testing.T) {
	if err := Valid(t.Context(), strings.NewReader(chain(20000, func(i int) int { return i + 1 })), 3000); err != nil {
		t.Error(err)
	}
	err := Valid(t.Context(), strings.NewReader(chain(20000, func(int) int { return -1 })), 100_000)
	if err == nil || !strings.Contains(err.Error(), "memory limit") {
		t.Errorf("a proof that keeps every step gave %v", err)
	}
}

func TestRefusesNumbersThatGrowWithoutEnd(t *testing.T) {
	const n = 12
	text := fmt.Sprintf("VER 1.1 VAR 0 INT 0 OBJ max 0 CON %d 0 %s RTP infeas SOL 0 DER 1 d L 1 0 { lin %d", n, strings.Repeat("c L 1 0 ", n), n)
	for i := range n {
		text += fmt.Sprintf(" %d 1/1%s%02d", i, strings.Repeat("0", 4000), 2*i+1)
	}
	if err := Valid(t.Context(), strings.NewReader(text+" } -1"), memory); err == nil || !strings.Contains(err.Error(), "grows past") {
		t.Error(err)
	}
}

func TestStopsWithItsContextAndItsReader(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := Valid(ctx, strings.NewReader(sample), memory); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
	if err := Valid(t.Context(), iotest.TimeoutReader(strings.NewReader(sample)), memory); !errors.Is(err, iotest.ErrTimeout) {
		t.Error(err)
	}
}

func TestAcceptsProofsByOthers(t *testing.T) {
	paths := []string{testkit.Shared(t, "data/proofs/small.vipr")}
	if *examples != "" {
		for _, name := range []string{"cg", "infeasbb", "ip", "IPCO_eg3", "paper_eg3"} {
			paths = append(paths, filepath.Join(*examples, name+".vipr"))
		}
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err == nil {
			err = Valid(t.Context(), strings.NewReader(string(text)), memory)
		}
		if err != nil {
			t.Errorf("%s: %v", path, err)
		}
	}
}

func TestNumbersAgainstBigRat(t *testing.T) {
	edge := rapid.OneOf(rapid.Int64(), rapid.SampledFrom([]int64{math.MinInt64, math.MinInt64 + 1, math.MaxInt64, 1 << 62, -1 << 62, 1 << 32, 1 << 31}))
	draw := func(t *rapid.T) (number, *big.Rat) {
		num, den := edge.Draw(t, "num"), max(edge.Draw(t, "den"), 1)
		return whole(num).times(number{num: 1, den: den}), big.NewRat(num, den)
	}
	rapid.Check(t, func(t *rapid.T) {
		for range 50 {
			x, a := draw(t)
			y, b := draw(t)
			floor := new(big.Rat).SetInt(new(big.Int).Div(a.Num(), a.Denom()))
			if x.plus(y).rat().Cmp(new(big.Rat).Add(a, b)) != 0 || x.times(y).rat().Cmp(new(big.Rat).Mul(a, b)) != 0 ||
				x.plus(y).negated().rat().Cmp(new(big.Rat).Neg(new(big.Rat).Add(a, b))) != 0 ||
				x.compare(y) != a.Cmp(b) || x.sign() != a.Sign() || x.isWhole() != a.IsInt() || x.floor().rat().Cmp(floor) != 0 {
				t.Fatalf("%v and %v", a, b)
			}
		}
	})
}

// The linear rows must admit just the plans that the link admits.
func TestLinksAsLinearRows(t *testing.T) {
	for code := range 2 * 4 * 4 * 4 * 4 {
		kind, most, units := Needs+Kind(code%2), []int64{int64(code / 2 % 4), int64(code / 8 % 4)}, []int64{int64(code / 32 % 4), int64(code / 128)}
		g, err := Problem{Values: []int64{0, 0}, Most: most, Rows: []Row{{Kind: kind, Terms: []Term{{0, 0}, {1, 0}}}}}.Linear(Claim{})
		admitted := false
		for on := range int64(2) {
			keeps := true
			for _, row := range append(g.Bounds, g.Rows...) {
				var sum int64
				for _, term := range row.Terms {
					sum += term.Amount * append(units, on)[term.Variable]
				}
				keeps = keeps && holds(whole(sum), row.Kind.sense(), whole(row.Limit))
			}
			admitted = admitted || keeps
		}
		want := units[0] <= most[0] && units[1] <= most[1] && (units[0] == 0 || (units[1] > 0) == (kind == Needs))
		if err != nil || admitted != want {
			t.Errorf("kind %d, %v of %v: admitted is %t, %v", kind, units, most, admitted, err)
		}
	}
}

// FuzzProof looks for a panic, and for any proof of a false claim.
func FuzzProof(f *testing.F) {
	f.Add(sample)
	f.Add(strings.NewReplacer("range 6 6", "range 5 5", "plan 2 1", "plan 2 0", "d12 L 6", "d12 L 5").Replace(sample))
	f.Add(strings.NewReplacer("range 6 6", "infeas", "SOL 1\nplan 2 1 1 2 1", "SOL 0", "d12 L 6 OBJ", "d12 L -1 0").Replace(sample))
	f.Fuzz(func(t *testing.T, text string) {
		_ = Valid(t.Context(), strings.NewReader(text), memory)
		for _, claim := range []Claim{{Value: 0}, {Value: 5}, {Value: 7}, {Infeasible: true}} {
			if Proof(t.Context(), strings.NewReader(text), sampleProblem(), claim, memory) == nil {
				t.Errorf("accepted the false claim %+v", claim)
			}
		}
	})
}

func TestImportsOnlyTheStandardLibrary(t *testing.T) {
	self, err := build.ImportDir(".", 0)
	if err != nil || len(self.Imports) == 0 {
		t.Fatal(err)
	}
	for _, path := range self.Imports {
		if strings.Contains(path, ".") {
			t.Errorf("the checker imports %s", path)
		}
	}
}
