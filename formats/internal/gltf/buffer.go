package gltf

import (
	"cmp"
	"encoding/base64"
	"fmt"
	"net/url"
	"regexp"
	"strings"

	"github.com/vkrender/vkrender/formats/internal/jsonc"
	"github.com/vkrender/vkrender/formats/internal/source"
)

// remote matches a URI with a scheme or a host. One letter before a colon is a Windows drive.
var remote = regexp.MustCompile(`^([a-zA-Z][a-zA-Z0-9+.-]+:/|[/\\]{2})`)

func isData(uri string) bool { return len(uri) >= 5 && strings.EqualFold(uri[:5], "data:") }

// unescape leaves alone a text whose % signs are plainly not escapes.
func unescape(text string) string {
	if plain, err := url.PathUnescape(text); err == nil {
		return plain
	}
	return text
}

func (r *reader) decodeData(path, uri string) ([]byte, error) {
	header, payload, found := strings.Cut(uri, ",")
	if found && !strings.HasSuffix(header, ";base64") {
		return []byte(unescape(payload)), nil
	}
	data, err := base64.RawStdEncoding.DecodeString(strings.TrimRight(unescape(payload), "="))
	if !found || err != nil {
		return nil, source.Malformed(r.name, 0, "%s: the data URI is not valid base64; export the model again", path)
	}
	return data, nil
}

// fileOf returns the name of the file that a URI means.
func (r *reader) fileOf(path, uri string) (string, error) {
	plain := unescape(uri)
	if remote.MatchString(plain) {
		return "", source.Unsupported(r.name, 0, "%s: %q is not a relative path, and nothing is fetched from a network; "+
			"put the file beside the model and give its name", path, jsonc.Excerpt(uri))
	}
	name := r.src.Find(r.name, plain)
	if plain != uri {
		if _, err := r.src.Size(name); err != nil { // some exporters do not escape a % in a name
			literal := r.src.Find(r.name, uri)
			if _, err := r.src.Size(literal); err == nil {
				return literal, nil
			}
		}
	}
	return name, nil
}

func (r *reader) buffer(from string, index int) []byte {
	buffer := entry(r, from, r.Buffers, index)
	if data, done := r.buffers[index]; done || buffer == nil {
		return data
	}
	var data []byte
	var err error
	switch path := at("buffers", index) + ".uri"; {
	case buffer.URI == "" && (index != 0 || r.binary == nil):
		r.fail(path, "it is missing, and no GLB chunk takes its place")
	case buffer.URI == "":
		data = r.binary
	case isData(buffer.URI):
		data, err = r.decodeData(path, buffer.URI)
	default:
		data, err = r.bufferFile(path, buffer.URI)
	}
	r.keep(err)
	r.buffers[index] = data
	return data
}

// bufferFile reads a file once, however many buffers name it.
func (r *reader) bufferFile(path, uri string) ([]byte, error) {
	name, err := r.fileOf(path, uri)
	if data, done := r.files[name]; done || err != nil {
		return data, err
	}
	data, err := r.src.ReadFile(name)
	if err != nil {
		return nil, fmt.Errorf("%s: %s: %w", r.name, path, err)
	}
	r.files[name] = data
	r.present += int64(len(data))
	return data, nil
}

// view returns the bytes of a buffer view, and its stride or 0.
func (r *reader) view(from string, index int) (data []byte, stride int) {
	view := entry(r, from, r.BufferViews, index)
	if view == nil {
		return nil, 0
	}
	path := at("bufferViews", index)
	compressed := cmp.Or(view.Extensions.Meshopt, view.Extensions.OlderMeshopt)
	if compressed != nil && view.decoded == nil {
		view.decoded = r.decodeMeshopt(path, compressed)
	}
	if view.decoded != nil {
		return view.decoded, view.ByteStride
	}
	return r.bytes(path, view.Buffer, view.ByteOffset, view.ByteLength), view.ByteStride
}

// bytes returns a part of a buffer.
func (r *reader) bytes(path string, buffer, offset, length int) []byte {
	data := r.buffer(path+".buffer", buffer)
	if offset < 0 || length < 0 || length > len(data)-offset {
		r.fail(path, "%d bytes at offset %d do not fit in the buffer's %d", length, offset, len(data))
	}
	if r.err != nil {
		return nil
	}
	return data[offset:][:length]
}
