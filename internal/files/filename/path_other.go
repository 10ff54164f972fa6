//go:build !unix

package filename

func fileID(string) string { return "" }
