package main

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/vkrender/vkrender/linear"
)

// writeScan writes a ball of points with normals and colours.
func writeScan(name string, count int) error {
	file, err := os.Create(name)
	if err != nil {
		return err
	}
	out, random := bufio.NewWriter(file), rand.New(rand.NewPCG(1, 1))
	row := fmt.Appendf(nil, "ply\nformat binary_little_endian 1.0\nelement vertex %d\n", count)
	for _, property := range []string{"float x", "float y", "float z", "float nx", "float ny", "float nz", "uchar red", "uchar green", "uchar blue"} {
		row = fmt.Appendln(row, "property", property)
	}
	row = append(row, "end_header\n"...)
	for i := range count {
		p := linear.DVec3{random.NormFloat64(), random.NormFloat64(), random.NormFloat64()}.Unit().Single()
		for k := range 6 {
			row = binary.LittleEndian.AppendUint32(row, math.Float32bits(p[k%3]))
		}
		row = append(row, byte(i), 128, 64)
		_, _ = out.Write(row) // Flush tells of an error
		row = row[:0]
	}
	return cmp.Or(out.Flush(), file.Close())
}

func BenchmarkTenMillionPoints(b *testing.B) {
	const mostMebibytes = 1536
	scan := filepath.Join(b.TempDir(), "scan.ply")
	self, err := os.Executable()
	if err := cmp.Or(err, writeScan(scan, 10_000_000)); err != nil {
		b.Fatal(err)
	}
	var peak int64
	for b.Loop() {
		cmd := exec.CommandContext(b.Context(), self, "render", scan, "-o", scan+".png")
		cmd.Env = append(os.Environ(), asCommand+"=1")
		if text, err := cmd.CombinedOutput(); err != nil {
			b.Fatalf("%v: %s", err, text)
		}
		peak = max(peak, cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss>>10)
	}
	if b.ReportMetric(float64(peak), "peak-MiB"); peak > mostMebibytes {
		b.Errorf("%d MiB were resident", peak)
	}
}
