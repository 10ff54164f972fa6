package instance

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/paretopack/paretopack/internal/base/lazy"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/rawjson"
	"github.com/paretopack/paretopack/internal/files/ruletext"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
)

// jsonStart matches an object or an array, also after a comment, so that the error
// for that speaks of JSON. It does not match a table's title such as "[Draft]".
var jsonStart = lazy.Regexp(`^((//|/\*|\x60).*\n)*(\{|\[\s*([{["\]]|-?\d+\s*,|$))`)

func looksLikeJSON(first []string) bool { return jsonStart().MatchString(strings.Join(first, "\n")) }

// readJSON reads objects that each hold an instance, or else the items of one
// instance: in an array, or one after another as in JSON Lines.
func readJSON(src *source.Source, o Options) (all []*draft, err error) {
	text, err := src.Text()
	if err != nil {
		return nil, err
	}
	if strings.Count(text, "{") > source.MaxItems+1 {
		return nil, source.ErrTooMany
	}
	if err := rawjson.Validate(text); err != nil {
		return nil, err
	}
	loose, size := newRecords(nil), len(strings.TrimSpace(text))
	hasLoose, hasSettings := false, false
	for value := range rawjson.Values(text) {
		r, err := instanceIn(value, len(value) == size)
		switch {
		case err != nil:
		case r != nil:
			var d *draft
			d, err = r.read(src, o)
			all = append(all, d)
		case onlySettings(value):
			hasSettings, err = true, loose.settings.read(value)
		default:
			hasLoose = hasLoose || !value.IsArray() || value.First() != ""
		}
		if err != nil {
			return nil, err
		}
	}
	switch {
	case all != nil && hasLoose:
		return nil, message.New("mixed_json", `has items both inside and outside of "items"`)
	case all != nil && (loose.hasRules || loose.options.HasRules()):
		return nil, message.New("mixed_json", `has rules outside of the object that holds "items"; move them into it`)
	case all != nil:
		return all, nil
	}
	loose.items, loose.bare = looseItems(text, hasSettings), true
	d, err := loose.read(src, o)
	return []*draft{d}, err
}

// looseItems yields the items of a text that is not divided into instances.
func looseItems(text string, hasSettings bool) iter.Seq[rawjson.Value] {
	return func(yield func(rawjson.Value) bool) {
		for value := range rawjson.Values(text) {
			if !value.IsArray() {
				if (!hasSettings || !onlySettings(value)) && !yield(value) {
					return
				}
				continue
			}
			for item := range value.Elements {
				if !yield(item) {
					return
				}
			}
		}
	}
}

// instanceIn returns the records of an object that holds a whole instance, or nil.
func instanceIn(object rawjson.Value, whole bool) (r *records, err error) {
	if !strings.Contains(string(object), "[") {
		return nil, nil
	}
	r, err = parallelArrays(object)
	if r == nil && err == nil {
		if key, items := itemsOf(object, whole); items != "" {
			r = newRecords(items.Elements)
			r.holders = []string{table.Fold(key)}
		}
	}
	if r == nil {
		return nil, err
	}
	return r, r.settings.read(object)
}

// itemsOf returns the array "items" of an object. If the object is the whole file,
// its only array of objects will do, whatever the key.
func itemsOf(object rawjson.Value, whole bool) (otherKey string, other rawjson.Value) {
	others := 0
	for key, member := range object.Members {
		switch {
		case member.IsArray() && table.Fold(key) == "items":
			return key, member
		case member.IsArray() && member.First().IsObject() && table.Fold(key) != "rules":
			otherKey, other, others = key, member, others+1
		}
	}
	if !whole || others != 1 {
		return "", ""
	}
	return otherKey, other
}

// settings is what an instance says beside its items. The keys of its rules are the
// names of the flags.
type settings struct {
	capacity rawjson.Value
	options  Options
	holders  []string // the keys that hold the items
	hasRules bool     // there is a key "rules", even if its list is empty
	unused   []string // the keys that mean nothing here, in quotes
}

// onlySettings reports whether an object among loose items is no item, but gives
// their capacity or rules.
func onlySettings(object rawjson.Value) (only bool) {
	for key := range object.Members {
		switch strings.ToLower(key) {
		case "capacity", "budget", "rules", "exact", "minimize", "minimise", "unlimited", "needs", "conflicts", "must", "where", "then", "bonus", "tolerance":
			only = true
		default:
			return false
		}
	}
	return only
}

func (s *settings) read(object rawjson.Value) error {
	o, otherwise := &s.options, rawjson.Value("")
	switches := map[string]*bool{"exact": &o.Exact, "minimize": &o.Minimize, "minimise": &o.Minimize, "unlimited": &o.Unlimited}
	lists := map[string]*[]string{"rules": &o.Rules, "needs": &o.Needs, "conflicts": &o.Conflicts, "must": &o.Must, "where": &o.Where, "then": &o.Then, "bonus": &o.Bonus}
	for key, member := range object.Members {
		key = strings.ToLower(key)
		switch {
		case key == "capacity" || key == "budget":
			if s.capacity != "" && s.capacity != member {
				return message.Predicate("two_capacities", "gives two capacities, %s and %s; keep one", source.Quote(s.capacity.Text()), source.Quote(member.Text()))
			}
			s.capacity = member
		case slices.Contains(capacityKeys, keyLetters.Replace(key)) && member.Unwrapped().IsNumber():
			otherwise = member.Unwrapped()
		case member == "null", slices.Contains(s.holders, table.Fold(key)), slices.Contains(descriptiveKeys, key):
		case key == "tolerance" && member.IsNumber() && isExact(object):
			o.Tolerance = ruletext.Unambiguous(member.Text())
		case slices.Contains([]string{"where", "then", "bonus"}, key) && !statesSentence(key, member): // a remark, such as "where": "Leeds"
			s.unused = append(s.unused, source.Quote(key))
		case switches[key] == nil && lists[key] == nil, key == "rules" && member[0] == '"' && !strings.ContainsAny(member.Text(), "0123456789<=>"):
			s.unused = append(s.unused, source.Quote(key))
		case switches[key] != nil && member != "true" && member != "false":
			return message.New("bad_key", "%q must be true or false, not %s", key, source.Quote(member.Text()))
		case switches[key] != nil:
			*switches[key] = member == "true"
		case lists[key] != nil:
			texts, ok := textsOf(member)
			if !ok {
				return message.New("bad_key", `%q must be a text or a list of texts, as in {"rules": ["count <= 3"], "needs": "parents"}`, key)
			}
			*lists[key], s.hasRules = append(*lists[key], texts...), s.hasRules || key == "rules"
		}
	}
	s.capacity = cmp.Or(s.capacity, otherwise)
	return o.validateRules()
}

// statesSentence reports whether a member reads as the filters, goals or bonuses that its key
// names. A text may instead be a remark, but a list of texts is always meant.
func statesSentence(key string, member rawjson.Value) bool {
	texts, ok := textsOf(member)
	o := map[string]Options{"where": {Where: texts}, "then": {Then: texts}, "bonus": {Bonus: texts}}[key]
	return ok && (member.IsArray() || o.validateRules() == nil)
}

func isExact(object rawjson.Value) bool {
	for key, member := range object.Members {
		if strings.EqualFold(key, "exact") {
			return member == "true"
		}
	}
	return false
}

// capacityKeys are the other keys that may give the capacity, as keyLetters leaves them.
var (
	capacityKeys = strings.Fields("capacities maxweight weightlimit maxcapacity knapsackcapacity cap w")
	keyLetters   = strings.NewReplacer("_", "", "-", "", " ", "")
)

// descriptiveKeys cannot change a plan, so they get no notice.
var descriptiveKeys = strings.Fields("name title description id comment note notes source author version schema $schema n")

// textsOf returns a string, or those in an array.
func textsOf(value rawjson.Value) (texts []string, ok bool) {
	values := []rawjson.Value{value}
	if value.IsArray() {
		values = slices.Collect(value.Elements)
	}
	for _, v := range values {
		if v[0] != '"' {
			return nil, false
		}
		texts = append(texts, v.Text())
	}
	return texts, true
}
