// Package manuals holds the bundled programs. It is data for the engine, and not part of the Go API.
package manuals

import "embed"

// FS has one folder for each program.
//
//go:embed */*
var FS embed.FS
