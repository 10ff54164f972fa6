package server

import (
	"context"
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"slices"

	"github.com/paretopack/paretopack/internal/command/api"
	"github.com/paretopack/paretopack/internal/command/page"
	"github.com/paretopack/paretopack/internal/study/option"
)

// bodyName is what answers and errors call the file of an API request.
const bodyName = "request"

// answer serves one command: the file is the body, and the flags are query parameters.
func (s *Server) answer(command string) handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		query, err := url.ParseQuery(r.URL.RawQuery) // r.URL.Query would drop a faulty rule without a word
		if err != nil {
			return fmt.Errorf("the query is not URL-encoded (write %% as %%25, and ; as %%3B): %w", err)
		}
		settings := settingsOf(query)
		request, err := api.Parse(command, settings)
		if err != nil && command != "pack" { // whose options may be completed by its body
			return err
		}
		body, leave, err := s.admitWithBody(w, r)
		if err != nil {
			return err
		}
		defer leave()
		if command == "pack" {
			request, body, err = packRequest(r, body, settings)
			if err != nil {
				return err
			}
		}
		request.Limits.Memory = atMost(request.Limits.Memory, s.limits.memoryEach())
		request.Limits.Threads = atMost(request.Limits.Threads, s.limits.Threads)
		file, err := request.Read(bodyName, body)
		if err != nil {
			return err
		}
		ctx, cancel := context.WithTimeout(r.Context(), s.limits.Time)
		defer cancel()
		var answer page.Buffer
		status, err := request.Answer(ctx, &answer, file)
		if err != nil {
			return err
		}
		w.Header().Set("Paretopack-Status", status.String())
		if request.Lines(file) {
			return reply(w, "application/x-ndjson", answer.Content)
		}
		return reply(w, "application/json", answer.Content)
	}
}

func settingsOf(query url.Values) (settings option.List) {
	for _, name := range slices.Sorted(maps.Keys(query)) {
		for _, value := range query[name] {
			settings = append(settings, option.Setting{name, value})
		}
	}
	return settings
}

// atMost lowers a flag to the server's limit, which also stands in for a flag not given.
func atMost[N int | int64](given, limit N) N {
	if given == 0 {
		return limit
	}
	return min(given, limit)
}
