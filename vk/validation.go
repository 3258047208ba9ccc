package vk

// #include "api.h"
import "C"

import (
	"fmt"
	"slices"
	"strings"
	"unsafe"
)

// ValidationError returns what the validation layer has reported since the last call, or nil.
func (in *instance) ValidationError() error {
	in.gatherMessages()
	messages := in.messages
	if in.messages = nil; len(messages) == 0 {
		return nil
	}
	return fmt.Errorf("%w (%d messages): %s", ErrValidation, len(messages), strings.Join(strings.Fields(messages[0]), " "))
}

func (in *instance) gatherMessages() {
	if !in.validate {
		return
	}
	text := make([]byte, C.LOG_BYTES)
	if length := C.takeLog(in.api, (*C.char)(unsafe.Pointer(&text[0]))); length > 0 {
		in.messages = append(in.messages, strings.Split(string(text[:length-1]), "\x00")...)
	}
}

// excuse forgets the messages about some rules.
func (in *instance) excuse(rules ...string) {
	in.gatherMessages()
	in.messages = slices.DeleteFunc(in.messages, func(message string) bool {
		return slices.ContainsFunc(rules, func(rule string) bool { return strings.Contains(message, rule) })
	})
}
