package instance_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/instance"
)

func ExampleRead() {
	const table = `Projekt;Kosten;Nutzen
Dach;1.200,50 €;30
Heizung;900 €;25
Fenster;799,50 €;21
Summe;2.900 €;76`
	all, err := instance.Read(strings.NewReader(table), "plan.csv", instance.Options{Capacity: "2000"})
	if err != nil {
		log.Fatal(err)
	}
	in := all[0]
	result, err := paretopack.Solve(context.Background(), in.Problem)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in.Notices)
	for _, i := range result.Selected {
		fmt.Println(in.Index(i), in.ItemName(i), in.Weights.Format(in.Problem.Items[i].Weight))
	}
	// Output:
	// [left out row 5 ("Summe") as a totals row; Options.KeepRows keeps it]
	// 1 Dach 1200.5
	// 3 Fenster 799.5
}

func ExampleReadFile() {
	all, err := instance.ReadFile("../examples/projects.csv", instance.Options{Capacity: "40%"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(all[0].Problem.Items), all[0].Columns.Weight, all[0].Columns.Value)
	// Output: 18 cost benefit
}

func ExampleInstance_Write() {
	all, err := instance.Read(strings.NewReader("2 10\n3 4.5\n5 6\n"), "small.kp", instance.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if err := all[0].Write(os.Stdout, "json"); err != nil {
		log.Fatal(err)
	}
	// Output:
	// {"capacity": 10, "items": [
	//   {"name": "1", "weight": 4.5, "value": 3},
	//   {"name": "2", "weight": 6, "value": 5}
	// ]}
}

func ExampleInstance_WritePlan() {
	const table = "task,owner,hours,score\nLogin,Ann,5,8\nSearch,Bo,4,5\nExport,Cy,3,4\n"
	all, err := instance.Read(strings.NewReader(table), "sprint.csv", instance.Options{Capacity: "8"})
	if err != nil {
		log.Fatal(err)
	}
	result, err := paretopack.Solve(context.Background(), all[0].Problem)
	if err != nil {
		log.Fatal(err)
	}
	if err := all[0].WritePlan(os.Stdout, "csv", result); err != nil {
		log.Fatal(err)
	}
	// Output:
	// task,owner,hours,score,chosen
	// Login,Ann,5,8,1
	// Search,Bo,4,5,0
	// Export,Cy,3,4,1
}

func ExampleInstance_Solve() {
	const table = "project,cost,benefit,risk\nShop,60,100,5\nChat,30,40,1\nAudit,40,45,2\nApp,50,70,4\n"
	all, err := instance.Read(strings.NewReader(table), "projects.csv", instance.Options{
		Capacity:   "100",
		AllowRules: true,
		Rules:      []string{"average risk <= 3"},
		Bonus:      []string{"60 for Chat and Audit"},
	})
	if err != nil {
		fmt.Println(err)
		return
	}
	best, err := all[0].Solve(context.Background())
	fmt.Println(best.Status, best.Value, best.Selected, err)
	// Output: optimal 145 [1 2] <nil>
}
