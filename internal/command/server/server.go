// Package server is "paretopack serve": a page on which planners try things, and the
// HTTP API, both for this machine alone.
//
// Both are thin adapters: api.go over package api, and page.go over package page.
package server

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"encoding/json"
	"errors"
	"io"
	"log"
	"net"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/command/api"
	"github.com/paretopack/paretopack/internal/command/page"
	"github.com/paretopack/paretopack/internal/study"
)

// Server serves the page and the API on the loopback address.
type Server struct {
	limits   Limits
	listener net.Listener
	port     string
	token    string
	routes   *http.ServeMux

	slots chan struct{} // holds an element for each request at work
	page  *page.Service
}

// Listen takes a port, or any free one for 0. Nothing is answered before [Server.Serve].
func Listen(port int, limits Limits) (*Server, error) {
	listener, err := net.Listen("tcp4", "127.0.0.1:"+strconv.Itoa(port))
	if err != nil {
		return nil, err
	}
	s := &Server{limits: limits, listener: listener, token: rand.Text(), routes: http.NewServeMux(), slots: make(chan struct{}, maxAtOnce)}
	_, s.port, _ = net.SplitHostPort(listener.Addr().String())
	s.routes.HandleFunc("GET /", serveAsset)
	for _, command := range api.Commands {
		s.handle("/api/"+command, s.answer(command))
	}
	s.page = &page.Service{Time: limits.Time, Limits: limits.each(), Admit: s.admit}
	for _, name := range page.Calls {
		s.handle("/api/page/"+name, s.pageCall(name))
	}
	return s, nil
}

// Address returns the page's address, with the token.
func (s *Server) Address() string { return "http://127.0.0.1:" + s.port + "/?token=" + s.token }

// Close gives the port back.
func (s *Server) Close() { _ = s.listener.Close() }

// Serve answers until ctx ends. Running searches then stop, and get a moment to send
// what they have.
func (s *Server) Serve(ctx context.Context) error {
	server := &http.Server{
		Handler: http.HandlerFunc(s.guard), BaseContext: func(net.Listener) context.Context { return ctx },
		ReadHeaderTimeout: transferTime, IdleTimeout: 2 * time.Minute, ErrorLog: log.New(io.Discard, "", 0),
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(s.listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), time.Second)
	defer cancel()
	_ = server.Shutdown(grace) // a browser's spare connections outlast any grace
	_ = server.Close()
	return nil
}

// policy lets the page load only its own files, and markup enter only as a chart.
const policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types chart"

// guard refuses what does not come from this server's own page or from a program that has
// its token. The Host shows up a foreign name that was pointed at the loopback address.
func (s *Server) guard(w http.ResponseWriter, r *http.Request) {
	for name, value := range map[string]string{
		"Content-Security-Policy": policy, "X-Content-Type-Options": "nosniff", "Referrer-Policy": "same-origin",
		"Cross-Origin-Resource-Policy": "same-origin", "Cross-Origin-Opener-Policy": "same-origin", "Cache-Control": "no-store",
	} {
		w.Header().Set(name, value)
	}
	scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	switch origin := r.Header.Get("Origin"); {
	case !s.isOwn(r.Host):
		refuse(w, refusal{http.StatusForbidden, "the Host is not this server's; use the address that it printed"})
	case origin != "" && origin != "http://"+r.Host:
		refuse(w, refusal{http.StatusForbidden, "requests from other sites are refused"})
	case !strings.HasPrefix(r.URL.Path, "/api/"):
		s.routes.ServeHTTP(w, r)
	case !strings.EqualFold(scheme, "Bearer") || subtle.ConstantTimeCompare([]byte(token), []byte(s.token)) != 1:
		w.Header().Set("WWW-Authenticate", "Bearer")
		refuse(w, refusal{http.StatusUnauthorized, "send the token of the printed address as: Authorization: Bearer TOKEN"})
	case r.Method != http.MethodPost:
		w.Header().Set("Allow", http.MethodPost)
		refuse(w, refusal{http.StatusMethodNotAllowed, "use POST, with the file as the body"})
	default:
		if _, route := s.routes.Handler(r); route == "" {
			refuse(w, refusal{http.StatusNotFound, "the API has /api/solve, /api/explain, /api/top, /api/curve and /api/pack"})
			return
		}
		s.routes.ServeHTTP(w, r)
	}
}

func (s *Server) isOwn(host string) bool {
	name, port, found := strings.Cut(host, ":")
	return (name == "127.0.0.1" || name == "localhost") && (port == s.port || !found && s.port == "80")
}

// handler returns an error only if it has written nothing.
type handler func(http.ResponseWriter, *http.Request) error

func (s *Server) handle(route string, h handler) {
	s.routes.HandleFunc("POST "+route, func(w http.ResponseWriter, r *http.Request) {
		if err := study.Guard(func() error { return h(w, r) }); err != nil {
			refuse(w, err)
		}
	})
}

// refusal is an error with a status other than 400.
type refusal struct {
	status  int
	message string
}

func (r refusal) Error() string { return r.message }

func refuse(w http.ResponseWriter, err error) {
	status := http.StatusBadRequest
	if r, ok := errors.AsType[refusal](err); ok {
		status = r.status
	} else if message.Find(err, page.OverLimit) != nil {
		status = http.StatusRequestEntityTooLarge
	} else if message.Find(err, page.NoSuchFile) != nil {
		status = http.StatusNotFound
	}
	if status == http.StatusTooManyRequests {
		w.Header().Set("Retry-After", "1")
	}
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(map[string]string{"error": message.Command.Say(err)})
}

// reply sends a whole answer. A client that has gone is no error.
func reply(w http.ResponseWriter, contentType string, content []byte) error {
	w.Header().Set("Content-Type", contentType)
	_ = http.NewResponseController(w).SetWriteDeadline(time.Now().Add(transferTime))
	_, _ = w.Write(content)
	return nil
}
