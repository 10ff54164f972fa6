package server

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"mime"
	"mime/multipart"
	"net/http"

	"github.com/paretopack/paretopack/internal/command/api"
	"github.com/paretopack/paretopack/internal/command/page"
	"github.com/paretopack/paretopack/internal/study/option"
)

// packRequest returns a request to pack, and its items.
func packRequest(r *http.Request, body []byte, settings option.List) (*api.Request, []byte, error) {
	for _, setting := range settings {
		if err := page.CheckSize([]byte(setting[1])); err != nil { // a table in the query may be an archive too
			return nil, nil, err
		}
	}
	items, err := takeParts(r, body, &settings)
	if err != nil {
		return nil, nil, err
	}
	request, err := api.Parse("pack", settings)
	return request, items, err
}

// takeParts reads a request to pack that brings both of its tables, as the parts "items"
// and "into" of a form. It returns the items, and adds the bins to the settings. Any
// other body is the items themselves. The names of the parts' files are passed over.
func takeParts(r *http.Request, body []byte, settings *option.List) (items []byte, err error) {
	kind, parameters, _ := mime.ParseMediaType(r.Header.Get("Content-Type"))
	if kind != "multipart/form-data" {
		return body, nil
	}
	for form := multipart.NewReader(bytes.NewReader(body), parameters["boundary"]); ; {
		part, err := form.NextPart()
		if errors.Is(err, io.EOF) && items != nil {
			return items, nil
		}
		if err != nil {
			return nil, fmt.Errorf(`the form needs a part named "items": %w`, err)
		}
		content, err := io.ReadAll(part)
		if err == nil {
			err = page.CheckSize(content)
		}
		if err != nil {
			return nil, err
		}
		if part.FormName() == "items" {
			items = content
		} else {
			*settings = append(*settings, option.Setting{part.FormName(), string(content)})
		}
	}
}
