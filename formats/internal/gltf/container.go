package gltf

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/vkrender/vkrender/formats/internal/jsonc"
	"github.com/vkrender/vkrender/formats/internal/source"
)

const (
	glbMagic        = "glTF"
	jsonChunk       = "JSON"
	binaryChunk     = "BIN\x00"
	glbHeaderSize   = 12
	chunkHeaderSize = 8
)

// load fills the document. The contents say whether the file is binary, whatever its extension.
func (r *reader) load(data []byte) (err error) {
	r.present = int64(len(data))
	if isGLB(data) {
		data, err = r.splitChunks(data)
	} else {
		data, err = source.DecodeText(r.name, data)
	}
	if err != nil {
		return err
	}
	return r.parse(data)
}

func isGLB(start []byte) bool { return bytes.HasPrefix(start, []byte(glbMagic)) }

func (r *reader) checkHead(head source.Head) (text bool, err error) {
	if !isGLB(head.Bytes) {
		return true, source.CheckJSON(r.name, head)
	}
	if err := r.checkGLBHeader(head.Bytes, head.Size); err != nil {
		return false, err
	}
	if kind := string(head.Bytes[glbHeaderSize+4:][:4]); kind != jsonChunk && kind != binaryChunk {
		return false, r.noJSONChunk()
	}
	return false, nil
}

// checkGLBHeader takes the start of a file of a size.
func (r *reader) checkGLBHeader(start []byte, size int64) error {
	if size < glbHeaderSize {
		return r.cutShort(size, glbHeaderSize)
	}
	if version := binary.LittleEndian.Uint32(start[4:]); version != 2 {
		return r.wrongVersion(fmt.Sprint(version))
	}
	if length := int64(binary.LittleEndian.Uint32(start[8:])); length > size {
		return r.cutShort(size, length)
	}
	return nil
}

func (r *reader) cutShort(size, want int64) error {
	return source.Malformed(r.name, 0, "the file ends after %d of %d bytes; copy or download it again", size, want)
}

func (r *reader) noJSONChunk() error {
	return source.Malformed(r.name, 0, "the GLB has no JSON chunk; export the model again")
}

// splitChunks returns a GLB's JSON, and keeps its buffer (glTF 2.0, section 4.4).
func (r *reader) splitChunks(data []byte) (text []byte, err error) {
	size := int64(len(data))
	if err := r.checkGLBHeader(data, size); err != nil {
		return nil, err
	}
	word := func(offset int64) int64 { return int64(binary.LittleEndian.Uint32(data[offset:])) }
	for offset := int64(glbHeaderSize); offset+chunkHeaderSize <= word(8); {
		start := offset + chunkHeaderSize
		end := start + word(offset)
		if end > size {
			return nil, r.cutShort(size, end)
		}
		switch kind := string(data[offset+4 : start]); {
		case kind == jsonChunk && text == nil:
			text = data[start:end]
		case kind == binaryChunk && r.binary == nil:
			r.binary = data[start:end]
		}
		offset = end
	}
	if text == nil {
		return nil, r.noJSONChunk()
	}
	return bytes.TrimRight(bytes.TrimPrefix(text, []byte("\ufeff")), "\x00"), nil
}

func (r *reader) parse(text []byte) error {
	if bytes.HasPrefix(text, []byte("version https://git-lfs")) {
		return source.Malformed(r.name, 0, "this is a Git LFS pointer, not the model; run `git lfs pull`")
	}
	if len(text) == 0 {
		return source.Malformed(r.name, 0, "the file is empty; copy or export it again")
	}
	// An entry of three bytes, "{},", becomes a struct of some hundreds.
	if !r.spend("the JSON", bytes.Count(text, []byte("{")), 256) {
		return r.err
	}
	err := json.Unmarshal(text, &r.document)
	if _, ok := errors.AsType[*json.SyntaxError](err); ok {
		text = blankBounds(text)
		err = json.Unmarshal(text, &r.document)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && strings.HasPrefix(mismatch.Value, "number ") {
		text, r.document = plainIntegers(text), document{}
		err = json.Unmarshal(text, &r.document)
	}
	// The version comes first, since glTF 1 has objects where 2 has lists.
	version := r.Asset.Version
	if version == "" {
		version = olderVersion(text)
	}
	if version != "" && version != "2" && !strings.HasPrefix(version, "2.") {
		return r.wrongVersion(version)
	}
	if least := r.Asset.MinVersion; least != "" && least != "2.0" {
		return r.wrongVersion(least)
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return r.faultInText(text, syntax.Offset, "%v; a glTF file is JSON or GLB, so correct the text or export the model again", syntax)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return r.faultInText(text, mismatch.Offset, "glTF does not allow this %s here; correct it or export the model again", jsonc.Excerpt(mismatch.Value))
	}
	if err != nil {
		return source.Malformed(r.name, 0, "%w; export the model again", err)
	}
	if r.Asset.Version == "" {
		r.fail("asset.version", "it is missing, so this is not glTF")
	}
	return r.err
}

// faultInText takes the count of bytes that were read up to the fault.
func (r *reader) faultInText(text []byte, read int64, format string, args ...any) error {
	line, column := jsonc.LineAndColumn(text, min(max(int(read)-1, 0), len(text)))
	return &source.Error{Kind: source.ErrMalformed, File: r.name, Line: line, Column: column, Err: fmt.Errorf(format, args...)}
}

// olderVersion tells the version of a file that has none as a string. Before 2.0 it could be a number, or absent.
func olderVersion(text []byte) string {
	var old struct {
		Asset                            struct{ Version json.Number }
		Accessors, Meshes, Nodes, Scenes map[string]struct{}
	}
	_ = json.Unmarshal(text, &old) // what has another type is skipped
	if old.Asset.Version == "" && (old.Accessors != nil || old.Meshes != nil || old.Nodes != nil || old.Scenes != nil) {
		return "1"
	}
	return string(old.Asset.Version)
}

func (r *reader) wrongVersion(version string) error {
	if major, _, _ := strings.Cut(version, "."); major == "0" || major == "1" {
		return source.Unsupported(r.name, 0, "glTF 1 is not read, and this file has version %q; convert it to glTF 2.0 with `npx gltf-pipeline -i IN -o OUT.glb`",
			jsonc.Excerpt(version))
	}
	return source.Unsupported(r.name, 0, "glTF version %q is not supported; convert the file to glTF 2.0", jsonc.Excerpt(version))
}
