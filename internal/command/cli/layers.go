package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/present/terminal"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/layers"
)

// Without --full, text shows this much of a long list or table.
const (
	namesShown  = 30
	layersShown = 200
	layersNear  = 3 // on each side of a layer with a role, past layersShown
)

func (a *app) layersCommand() *cobra.Command {
	var in options
	var asJSON, full bool
	cmd := &cobra.Command{
		Use:   "layers FILE",
		Short: "Sort the items into Pareto layers, and show what that settles",
		Long: `Sort the items into Pareto layers, and show what that alone settles.

One item dominates another if it is no heavier and no less valuable, and they
differ. Layer 1 holds the items that nothing dominates, layer 2 those that only
layer 1 dominates, and so on. A layer's group is the later layers that it does not
wholly dominate, and its depth is their number. See docs/method.md.`,
		Example: `  paretopack layers examples/projects.csv --capacity 500000
  paretopack layers items.kp --json`,
		Args: oneFile,
		RunE: func(cmd *cobra.Command, args []string) error {
			loaded, err := a.load(args[0], &in)
			if err != nil {
				return err
			}
			l, err := a.analyze(cmd.Context(), loaded, full)
			switch {
			case err != nil:
				return err
			case asJSON:
				a.out.JSON(l.json())
			default:
				l.print(a.out)
			}
			return nil
		},
	}
	in.addPlainInput(cmd)
	addJSONFlag(cmd, &asJSON)
	cmd.Flags().BoolVar(&full, "full", false, "shorten no list of items or layers")
	return cmd
}

// layered is an instance with its layers.
type layered struct {
	*layers.Structure
	study *study.Study
	in    *instance.Instance
	full  bool // shorten no list
}

func (a *app) analyze(ctx context.Context, of *study.Study, full bool) (layered, error) {
	in := of.In
	stop := a.progress(func() string { return "sorting into layers" })
	s, err := layers.Analyze(ctx, in.Problem)
	stop()
	switch {
	case errors.Is(err, layers.ErrQuantities):
		i := slices.IndexFunc(in.Problem.Quantities, func(units int64) bool { return units > 1 })
		err = fmt.Errorf("%s: %q has a quantity of %d, but layers and subsets need one row for each unit (solve and explain take quantities)",
			in.Name, in.ItemName(i), in.Problem.Quantities[i])
	case err != nil && ctx.Err() != nil:
		a.notice("Stopped by %s before the layers were known.", terminal.StopCause(stopStatus(ctx)))
		err = errStopped
	case err != nil:
		err = fmt.Errorf("%s: %w", in.Name, err)
	}
	return layered{s, of, in, full}, err
}

// list joins the names of items, or of the first few.
func (l layered) list(items []int, name func(int) string) string {
	var names []string
	for i, item := range items {
		if i == namesShown && !l.full {
			return fmt.Sprintf("%s and %d more", strings.Join(names, ", "), len(items)-i)
		}
		names = append(names, terminal.Printable(name(item)))
	}
	return strings.Join(names, ", ")
}

// settled sorts out the items that have a verdict.
type settled struct {
	always, never []int // by dominance
	taken, left   []int // set aside
}

func (l layered) settled() (s settled) {
	for i := range l.in.Problem.Items {
		switch verdict, aside := l.Verdict(i), l.LayerOf(i) == 0; {
		case verdict == paretopack.Always && aside:
			s.taken = append(s.taken, i)
		case aside:
			s.left = append(s.left, i)
		case verdict == paretopack.Always:
			s.always = append(s.always, i)
		case verdict == paretopack.Never:
			s.never = append(s.never, i)
		}
	}
	return s
}

func (l layered) print(out *terminal.Writer) {
	s, weight := l.settled(), l.in.Weights.Text
	ranked := len(l.in.Problem.Items) - len(s.taken) - len(s.left)
	line := func(title string, items []int) {
		if len(items) > 0 {
			out.Printf("%s (%d): %s\n", title, len(items), l.list(items, l.in.ItemName))
		}
	}
	out.Printf("%s in %s, with a capacity of %s.\n%s",
		terminal.Plural(ranked, "item"), terminal.Plural(l.Layers, "layer"), weight(l.in.Problem.Capacity), terminal.HowRead(l.study))
	line("Set aside and taken, as must-haves or for having no weight", s.taken)
	line("Set aside and left out, as excluded or for having no value", s.left)
	if l.Layers == 0 {
		return
	}
	out.Printf("\n")
	out.Table(l.table())
	out.Printf("\n%s\n", l.summary())
	out.Printf("\nDominance alone settles %d of %s.\n", len(s.always)+len(s.never), terminal.Plural(ranked, "item"))
	line("Always taken", s.always)
	line("Never taken", s.never)
}

func (l layered) table() *terminal.Table {
	t := terminal.NewTable(terminal.Right("Layer"), terminal.Right("Weight"), terminal.Right("Running"), terminal.Right("Depth"), terminal.Left("Group"), terminal.Left("Role"), terminal.Left("Items"))
	for k := 1; k <= l.Layers; k++ {
		if !l.shows(k) {
			if l.shows(k - 1) {
				t.Add("...", "", "", "", "", "", "(--full shows every layer)")
			}
			continue
		}
		layer, running, group := l.Layer(k), "", ""
		if k > l.FixedLayers {
			running = l.in.Weights.Text(layer.RunningWeight)
		}
		if layer.Depth > 0 {
			group = layerRange(k+1, k+layer.Depth)
		}
		t.Add(strconv.Itoa(k), l.in.Weights.Text(layer.Weight), running, strconv.Itoa(layer.Depth), group,
			l.role(k), l.list(layer.Items, l.in.ItemName))
	}
	return t
}

func (l layered) shows(k int) bool {
	return l.full || l.Layers <= layersShown ||
		slices.ContainsFunc([]int{1, l.StartLayer, l.FillingLayer, l.CutoffLayer, l.Layers}, func(landmark int) bool {
			return max(k-landmark, landmark-k) <= layersNear
		})
}

func layerRange(first, last int) string {
	if first == last {
		return strconv.Itoa(first)
	}
	return fmt.Sprintf("%d-%d", first, last)
}

func (l layered) role(k int) string {
	switch {
	case k <= l.FixedLayers:
		return "fixed"
	case k == l.StartLayer && k == l.FillingLayer:
		return "start, filling"
	case k == l.StartLayer:
		return "start"
	case k == l.FillingLayer:
		return "filling"
	case k == l.CutoffLayer:
		return "cut-off"
	case k > l.CutoffLayer:
		return "past cut-off"
	}
	return "in reach"
}

// summary puts the structure into sentences.
func (l layered) summary() string {
	residual := l.in.Weights.Text(l.ResidualCapacity)
	if l.StartLayer == 0 {
		return "Everything fits, so all layers are fixed, with " + residual + " to spare."
	}
	fixed := "No layer is fixed, so the residual capacity is"
	if l.FixedLayers == 1 {
		fixed = "Layer 1 is fixed, which leaves a residual capacity of"
	} else if l.FixedLayers > 1 {
		fixed = fmt.Sprintf("Layers 1-%d are fixed, which leaves a residual capacity of", l.FixedLayers)
	}
	cutoff := fmt.Sprintf("Nothing from layer %d on is needed.", l.CutoffLayer)
	if l.CutoffLayer > l.Layers {
		cutoff = fmt.Sprintf("The cut-off layer would be %d, so no layer is cut off.", l.CutoffLayer)
	}
	return fmt.Sprintf("%s %s.\nThe running weight reaches that in layer %d, at %s.\n%s",
		fixed, residual, l.FillingLayer, l.in.Weights.Text(l.FillingWeight), cutoff)
}

type layersJSON struct {
	Layers           []layerJSON   `json:"layers"`
	FixedLayers      int           `json:"fixed_layers"`
	ResidualCapacity json.Number   `json:"residual_capacity"`
	StartLayer       *int          `json:"start_layer"`
	FillingLayer     *int          `json:"filling_layer"`
	CutoffLayer      *int          `json:"cutoff_layer"`
	RunningWeights   []json.Number `json:"running_weights"` // from the start layer to the filling layer
	Always           []int         `json:"always"`
	Never            []int         `json:"never"`
	SetAsideTaken    []int         `json:"set_aside_taken"`
	SetAsideLeft     []int         `json:"set_aside_left_out"`
	Rounded          bool          `json:"rounded,omitempty"`
}

type layerJSON struct {
	Items  []int       `json:"items"`
	Weight json.Number `json:"weight"`
	Depth  int         `json:"depth"`
}

func (l layered) json() layersJSON {
	weight := func(w int64) json.Number { return json.Number(l.in.Weights.Format(w)) }
	s := l.settled()
	j := layersJSON{
		Layers: make([]layerJSON, l.Layers), RunningWeights: []json.Number{},
		FixedLayers: l.FixedLayers, ResidualCapacity: weight(l.ResidualCapacity),
		Always: l.indexes(s.always), Never: l.indexes(s.never),
		SetAsideTaken: l.indexes(s.taken), SetAsideLeft: l.indexes(s.left), Rounded: l.in.Rounded,
	}
	if l.StartLayer > 0 {
		j.StartLayer, j.FillingLayer, j.CutoffLayer = &l.StartLayer, &l.FillingLayer, &l.CutoffLayer
	}
	for k := 1; k <= l.Layers; k++ {
		layer := l.Layer(k)
		j.Layers[k-1] = layerJSON{l.indexes(layer.Items), weight(layer.Weight), layer.Depth}
		if k >= l.StartLayer && k <= l.FillingLayer {
			j.RunningWeights = append(j.RunningWeights, weight(layer.RunningWeight))
		}
	}
	return j
}

func (l layered) indexes(items []int) []int {
	indexes := make([]int, len(items))
	for k, i := range items {
		indexes[k] = l.in.Index(i)
	}
	return indexes
}
