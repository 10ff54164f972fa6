package testkit

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const module = "github.com/paretopack/paretopack"

// mayImport gives the parts that each part of the design may import, beside itself.
// A part is a folder with all that is below it, and "." is the root package alone.
var mayImport = map[string][]string{
	"internal/base":      {},
	"internal/model":     {"internal/base"},
	"internal/answer":    {"internal/base", "internal/model", "internal/solver", "internal/questions"},
	"internal/proof":     {"internal/base", "internal/model", "internal/solver"},
	"proof":              {"internal/base", "internal/model", "internal/proof", ".", "rules"},
	"internal/generate":  {"internal/base"},
	"internal/solver":    {"internal/model", "internal/base"},
	"internal/method":    {"internal/model", "internal/base", "internal/solver"},
	"internal/questions": {"internal/model", "internal/base", "internal/solver"},
	".":                  {"internal/answer", "internal/model", "internal/base", "internal/solver", "internal/questions"},
	"layers":             {"internal/model", "internal/base", "internal/solver", "internal/questions", "internal/method", "."},
	"bins":               {"internal/answer", "internal/model", "internal/base", "."},
	"rules":              {"internal/model", "internal/base", "internal/solver", "internal/questions", "."},
	"internal/files":     {"internal/model", "internal/base", ".", "rules"},
	"instance":           {"internal/answer", "internal/model", "internal/base", "internal/files", ".", "rules"},
	"internal/study":     {"internal/base", "internal/model", "internal/answer", "internal/proof", "internal/files", ".", "layers", "instance"},
	"internal/present":   {"internal/base", "internal/model", "internal/files", "internal/study", ".", "layers", "instance"},
	"internal/command":   {"internal/base", "internal/model", "internal/files", "internal/generate", "internal/study", "internal/present", ".", "layers", "rules", "instance"},
	"cmd":                {"internal/base", "internal/study", "internal/command"},
	"bench":              {"internal/proof", "internal/model", "internal/base", "internal/generate", ".", "layers", "rules", "instance"},
	"internal/testkit":   {"internal/base", "."},
}

// selfContained lists the parts that import no other module but golang.org/x/sys.
var selfContained = []string{"internal/proof", "proof", "internal/base", "internal/model", "internal/answer", "internal/solver", "internal/method", "internal/questions", ".", "layers", "rules", "bins"}

func partOf(folder string) string {
	names := strings.Split(folder, "/")
	if names[0] == "internal" && len(names) > 1 {
		return "internal/" + names[1]
	}
	return names[0]
}

func TestImportsRunOneWay(t *testing.T) {
	root := Root(t)
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		}
		if entry.IsDir() {
			_, noModule := os.Stat(filepath.Join(root, name, "go.mod"))
			if noModule == nil || strings.HasPrefix(entry.Name(), ".") || slices.Contains([]string{"testdata", "node_modules"}, entry.Name()) {
				return fs.SkipDir
			}
		}
		if !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(root, name), nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value)
			if !allowed(partOf(path.Dir(name)), imported) {
				t.Errorf("%s may not import %s", name, imported)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func allowed(part, imported string) bool {
	if part != "internal/command" && part != "bench" && (imported == "net/http" || strings.HasPrefix(imported, "github.com/spf13/")) {
		return false
	}
	if below, ours := strings.CutPrefix(imported, module); ours {
		target := partOf(path.Clean("./" + below))
		return target == part || slices.Contains(mayImport[part], target)
	}
	host, _, _ := strings.Cut(imported, "/")
	return !strings.Contains(host, ".") || strings.HasPrefix(imported, "golang.org/x/sys/") || !slices.Contains(selfContained, part)
}
