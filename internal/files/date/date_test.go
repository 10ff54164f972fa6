package date

import "testing"

func TestRead(t *testing.T) {
	for text, want := range map[string]string{
		"2027-03-04": "2027-03-04", "2027/3/4 10:30": "2027-03-04", "2027-03-04T23:59:00Z": "2027-03-04", "4.3.2027": "2027-03-04",
		"4 March 2027": "2027-03-04", "Mar 4, 2027": "2027-03-04", "04/Mar/27 9:15 AM": "2027-03-04", "31/01/2027": "2027-01-31",
		"1/31/2027": "2027-01-31", "3/3/2027": "2027-03-03", "1969-12-31": "1969-12-31",
		"03/04/2027": "", "2027-02-30": "", "1.2.3": "", "12.5": "", "2027": "", "Mar Apr 2027": "", "1 234 567": "", "": "",
	} {
		if got, err := Read(text, Unknown); (err == nil) != (want != "") || err == nil && got.String() != want {
			t.Errorf("%q: %v, %v; want %q", text, got, err, want)
		}
	}
}

func TestOneCellSettlesTheOrderOfAColumn(t *testing.T) {
	order := OrderOf([]string{"03/04/2027", "", "04/25/2027"})
	if got, err := Read("03/04/2027", order); err != nil || got.String() != "2027-03-04" {
		t.Errorf("%v, %v", got, err)
	}
	if _, err := Read("25/04/2027", order); err == nil {
		t.Error("a date of the other order was read")
	}
}

func FuzzRead(f *testing.F) {
	f.Add("04/Mar/27 9:15 AM")
	f.Fuzz(func(t *testing.T, text string) {
		if day, err := Read(text, Unknown); err == nil {
			if again, err := Read(day.String(), Unknown); err != nil || again != day {
				t.Fatalf("%q is %v, which reads as %v, %v", text, day, again, err)
			}
		}
	})
}
