// Package release holds today's product to what each release stored, answered and offered. It has only tests.
//
// Each folder of testdata is one release. These are its inputs:
//
//	user/    a user's manuals, risks and books, all made up; steps run in a copy of it
//	steps/   commands and requests, one a line, each led by how much of its answer is held
//
// scripts/hold-release records the rest from the release, and nobody edits it:
//
//	sqlite.db, postgres.sql   the databases that steps/history.txt made
//	answers/                  what the release answered to each step
//	surface.txt               its commands, flags, routes, JSON fields and book columns
//	api/                      its Go API, for scripts/check-api
//
// The tests reach the product through its command line and over HTTP, so its packages are free to change.
package release
