// Package hugepages has Linux back the start of the heap with huge pages. Importing it is enough.
//
// Loading a manual touches some 4,000 fresh pages. On a virtual machine their
// faults can take longer than the loading does, and a huge page has one fault
// for 512 of them. The runtime has no setting for this, and many systems give
// huge pages only to memory that asks for them.
package hugepages
