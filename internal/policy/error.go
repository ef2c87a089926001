package policy

import (
	"errors"
	"fmt"

	"github.com/ratebook-go/ratebook/result"
)

// Errorf returns an Error.
func Errorf(class Class, code, format string, args ...any) *Error {
	return &Error{Class: class, Code: code, Message: fmt.Sprintf(format, args...)}
}

// fieldErrorf returns an Error that names the field at fault.
func fieldErrorf(field string, class Class, code, format string, args ...any) *Error {
	e := Errorf(class, code, format, args...)
	e.Field = field
	return e
}

// ratingErrorf returns an Error that carries the rating at fault.
func ratingErrorf(res *result.Result, class Class, code, format string, args ...any) *Error {
	e := Errorf(class, code, format, args...)
	e.Result = res
	return e
}

// ClassOf returns an error's class, or "" for nil or a failure that is not the request's fault.
func ClassOf(err error) Class {
	if e, ok := errors.AsType[*Error](err); ok {
		return e.Class
	}
	return ""
}
