package testkit

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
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
	"internal/generate":  {"internal/base"},
	"internal/solver":    {"internal/base"},
	"internal/method":    {"internal/base", "internal/solver"},
	"internal/questions": {"internal/base", "internal/solver"},
	".":                  {"internal/base", "internal/solver", "internal/questions"},
	"layers":             {"internal/base", "internal/solver", "internal/questions", "internal/method", "."},
	"rules":              {"internal/base", "internal/solver", "internal/questions", "."},
	"internal/files":     {"internal/base", ".", "rules"},
	"instance":           {"internal/base", "internal/files", ".", "rules"},
	"internal/command":   {"internal/base", "internal/files", "internal/generate", ".", "layers", "rules", "instance"},
	"cmd":                {"internal/command"},
	"bench":              {"internal/base", "internal/generate", ".", "layers", "rules", "instance"},
	"internal/testkit":   {"internal/base", "."},
}

// selfContained lists the parts that import no other module but golang.org/x/sys.
var selfContained = []string{"internal/base", "internal/solver", "internal/method", "internal/questions", ".", "layers", "rules"}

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
			part := partOf(path.Dir(name))
			if !allowed(part, imported) && (part != "internal/command" || !onlyForProgress(file, imported)) {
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
	if below, ours := strings.CutPrefix(imported, module); ours {
		target := partOf(path.Clean("./" + below))
		return target == part || slices.Contains(mayImport[part], target)
	}
	host, _, _ := strings.Cut(imported, "/")
	return !strings.Contains(host, ".") || strings.HasPrefix(imported, "golang.org/x/sys/") || !slices.Contains(selfContained, part)
}

// onlyForProgress recognises the one import by which the command may reach past the
// public packages: to hear how far a question has got, which they do not offer.
func onlyForProgress(file *ast.File, imported string) bool {
	for node := range ast.Preorder(file) {
		if use, ok := node.(*ast.SelectorExpr); ok && types.ExprString(use.X) == "questions" && !strings.HasSuffix(use.Sel.Name, "Tally") {
			return false
		}
	}
	return imported == module+"/internal/questions"
}
