package book

// Progress returns how many of the book's bytes have been read, and how many there are if that is known.
// It is for the goroutine that ranges over [Book.Policies].
func (b *Book) Progress() (read, size int64) { return b.in.Progress() }
