package server

import (
	"bytes"
	"io"
	"mime/multipart"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"testing"
	"time"
)

func TestPackTakesItsBinsAsANumberAValueOrAPart(t *testing.T) {
	const items, bins = "box,kg,value\na,6,5\nb,5,4\nc,4,4\n", "van,kg\nA,9\n"
	c := newClient(t, time.Minute)
	c.post("/api/pack?capacity=10", items, http.StatusOK, `"schema":3`, `"value":2`)
	c.post("/api/pack?into=2&goal=even", items, http.StatusOK, `"value":9`)
	c.post("/api/pack?into="+url.QueryEscape(bins), items, http.StatusOK, `"value":8`, `"name":"A"`)
	c.post("/api/pack?goal=most", items, http.StatusBadRequest, "fewest, value, even or match")

	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for _, part := range [][2]string{{"items", items}, {"into", bins}} {
		w, _ := form.CreateFormFile(part[0], part[0]+".csv")
		_, _ = io.WriteString(w, part[1])
	}
	_ = form.Close()
	r := c.request(t.Context(), "/api/pack?goal=value", &body)
	r.Header.Set("Content-Type", form.FormDataContentType())
	c.expect(r, http.StatusOK, `"value":8`)

	path := filepath.Join(t.TempDir(), "bins.csv")
	if err := os.WriteFile(path, []byte(bins), 0o600); err != nil {
		t.Fatal(err)
	}
	c.post("/api/pack?into="+url.QueryEscape(path), items, http.StatusBadRequest, "a number of bins or the table itself")
}
