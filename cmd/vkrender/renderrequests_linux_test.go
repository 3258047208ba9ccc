package main

import (
	"bufio"
	"io"
	"os"
	"syscall"
	"testing"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/output"
)

func TestAnEstimateIsWrittenOnRequestAndFinishedByCtrlC(t *testing.T) {
	for _, out := range []string{"a.png", "a.exr"} {
		w := newWorkspace(t)
		w.write("warns.obj", "mtllib gone.mtl\nusemtl gone\n"+triangleModel)
		cmd := w.command("render warns.obj --size 32x32 --lights 9 --light-samples 1 --time-limit 1h -o " + out)
		pipe, err := cmd.StderrPipe()
		w.must(err)
		w.must(cmd.Start())
		stderr := bufio.NewReader(pipe)
		_, err = stderr.ReadString('\n') // the warning shows that the command is under way
		w.must(err)
		w.await("picture so far", func() bool { return output.Path(w.path(out)).Exists() || cmd.Process.Signal(syscall.SIGUSR1) != nil })
		w.must(cmd.Process.Signal(os.Interrupt))
		said, err := io.ReadAll(stderr)
		w.must(err)
		w.must(cmd.Wait())
		w.contains(string(said), "samples so far\n", "finishing", "wrote "+out+" in ", " samples: 32×32")
	}
}
