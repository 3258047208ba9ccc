package main

import (
	"bytes"
	"os"
	"syscall"
	"testing"
)

func TestPicturesAreNotWrittenToATerminal(t *testing.T) {
	w := newWorkspace(t)
	terminal, err := os.OpenFile("/dev/ptmx", os.O_RDWR|syscall.O_NOCTTY, 0)
	w.must(err)
	cmd := w.command("render ball.json -o -")
	cmd.Stdout = terminal
	_, stderr := w.expect(exitWrongCall, cmd)
	w.contains(stderr, "terminal", "redirect")
	w.must(terminal.Close())
}

func TestCtrlC(t *testing.T) {
	w := newWorkspace(t)
	w.write("old.json", "the old report")
	w.write("warns.obj", "mtllib gone.mtl\nusemtl gone\n"+triangleModel)
	cmd := w.command("bench warns.obj --size 8x8 --frames 2000000000 --json old.json")
	stderr, err := cmd.StderrPipe()
	w.must(err)
	w.must(cmd.Start())
	_, err = stderr.Read(make([]byte, 1)) // the warning shows that the command is under way
	w.must(err)
	w.must(cmd.Process.Signal(os.Interrupt))
	var rest bytes.Buffer
	_, err = rest.ReadFrom(stderr)
	w.must(err)
	if err := cmd.Wait(); cmd.ProcessState.ExitCode() != exitFailure || w.read("old.json") != "the old report" {
		t.Errorf("ended with %v, leaving %q", err, w.read("old.json"))
	}
	w.contains(rest.String(), "vkrender: interrupted\n")
}
