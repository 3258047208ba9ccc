// Package brdf compiles a user's BRDF on its own, with glslc, so that it can be linked into the committed shaders.
// That takes a fraction of the time that compiling those would, and keeps their names apart from the user's.
package brdf

import (
	"bytes"
	"context"
	"crypto/sha256"
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"time"

	"github.com/vkrender/vkrender/internal/spirv"
)

const (
	mostBytes = 256 << 10
	// mostTime stops macros that expand without end.
	mostTime  = 20 * time.Second
	signature = "vec3 brdf(Surface s, vec3 l)"
)

//go:embed frame.comp
var frame string

var (
	comment = regexp.MustCompile(`(?s)//[^\n]*|/\*.*?\*/`)
	version = regexp.MustCompile(`(?m)^[ \t]*#[ \t]*version\b.*`)
	include = regexp.MustCompile(`(?m)^[ \t]*#[ \t]*include\b`)
	// diagnostic is a line of glslc's: the part of frame.comp, any line in it, and the cause.
	diagnostic = regexp.MustCompile(`(?m)^(.*?)(:\d+)?: error: (?:'' : +)?(.*?)\s*$`)
)

// Compile returns the code of a file, and the SHA-256 of its text.
func Compile(ctx context.Context, path string) (code *spirv.Library, digest string, err error) {
	text, err := read(path)
	if err != nil {
		return nil, "", fmt.Errorf("%s: %w", path, err)
	}
	source, err := clean(path, string(text))
	if err != nil {
		return nil, "", err
	}
	binary, err := glslc(ctx, path, source)
	if err != nil {
		return nil, "", err
	}
	if code, err = spirv.NewLibrary(binary); err != nil {
		return nil, "", fmt.Errorf("%s: %w", path, err)
	}
	return code, fmt.Sprintf("%x", sha256.Sum256(text)), nil
}

func read(path string) (text []byte, err error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
	case !info.Mode().IsRegular():
		err = errors.New("it is not a plain file; name a file of GLSL that defines " + signature)
	case info.Size() > mostBytes:
		err = fmt.Errorf("%d bytes is past the limit of %d KiB for a BRDF", info.Size(), mostBytes>>10)
	default:
		if text, err = os.ReadFile(path); bytes.IndexByte(text, 0) >= 0 {
			err = errors.New("it is not text in UTF-8; name a file of GLSL that defines " + signature)
		}
	}
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		err = failed.Err // which leaves out the path
	}
	return text, err
}

// clean removes comments, and what editors add to a file. Every line keeps its number.
func clean(path, text string) (string, error) {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimPrefix(text, "\ufeff"))
	text = comment.ReplaceAllStringFunc(text, func(c string) string { return " " + strings.Repeat("\n", strings.Count(c, "\n")) })
	lineAt := func(offset int) int { return 1 + strings.Count(text[:offset], "\n") }
	if at := strings.Index(text, "/*"); at >= 0 {
		return "", fmt.Errorf("%s:%d: this comment has no end; add */", path, lineAt(at))
	}
	if at := include.FindStringIndex(text); at != nil {
		return "", fmt.Errorf("%s:%d: a BRDF is one file, with no #include; paste the other file in", path, lineAt(at[0]))
	}
	return version.ReplaceAllString(text, ""), nil
}

func glslc(ctx context.Context, path, source string) ([]byte, error) {
	program, err := exec.LookPath("glslc")
	if err != nil {
		return nil, fmt.Errorf("%s: a BRDF is compiled by the glslc command, which is not on the PATH; "+
			"install it (the package glslc on Debian, Ubuntu and Fedora, shaderc elsewhere, or the Vulkan SDK)", path)
	}
	limited, cancel := context.WithTimeout(ctx, mostTime)
	defer cancel()
	var messages strings.Builder
	cmd := exec.CommandContext(limited, program, "-fshader-stage=compute", "--target-env=vulkan1.2", "-w", "-o", "-", "-")
	cmd.Stdin, cmd.Stderr, cmd.WaitDelay = strings.NewReader(fmt.Sprintf(frame, source)), &messages, time.Second
	binary, err := cmd.Output()
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case limited.Err() != nil:
		return nil, fmt.Errorf("%s: glslc has not compiled it in %v; make it simpler", path, mostTime)
	case err == nil && bytes.HasPrefix(binary, []byte("\x03\x02\x23\x07")): // the magic number of SPIR-V
		return binary, nil
	}
	// Later errors mostly follow from the first.
	if first := diagnostic.FindStringSubmatch(messages.String()); first != nil {
		return nil, inUsersTerms(first[1], first[2], first[3], path, source)
	}
	return nil, fmt.Errorf("%s: %s gave no SPIR-V (%v) %s", path, program, cmd.ProcessState, strings.TrimSpace(messages.String()))
}

// inUsersTerms rewrites a diagnostic. One that comes after the user's text tells of what that lacks.
func inUsersTerms(part, line, cause, path, source string) error {
	switch {
	case part == "after" && strings.Contains(cause, "syntax error") || strings.Contains(cause, "missing #endif"):
		last := 1 + strings.Count(strings.TrimRight(source, " \t\n"), "\n")
		return fmt.Errorf("%s:%d: the file ends too soon; look for a missing }, ; or #endif", path, last)
	case part == "user":
		return fmt.Errorf("%s%s: %s", path, line, cause)
	case part == "after":
		return fmt.Errorf("%s: it must define %s", path, signature)
	}
	return fmt.Errorf("%s: %s", path, strings.TrimSuffix(strings.TrimPrefix(cause, "Linking compute stage: "), ":"))
}
