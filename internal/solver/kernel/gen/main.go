// Command gen writes one group of the kernel package's assembly with avo. Run
// it through "go generate ./internal/solver/kernel".
package main

import (
	"flag"
	"log"

	. "github.com/mmcloughlin/avo/build"
)

var groups = map[string]func(){
	"hull":  hull,
	"relax": relax,
	"core":  core,
	"dense": dense,
}

func main() {
	flag.Parse()
	group, ok := groups[flag.Arg(0)]
	if !ok {
		log.Fatalf("no group of kernels is called %q", flag.Arg(0))
	}
	ConstraintExpr("!purego")
	group()
	Generate()
}
