package assimp

import (
	"errors"
	"os"
	"os/exec"
	"runtime"
	"syscall"

	"golang.org/x/sys/unix"
)

// attach returns the name by which a command can write a file. The file leaves its folder, so that it is gone
// however this process ends.
func attach(cmd *exec.Cmd, file *os.File) string {
	if _, err := os.Stat("/proc/self/fd"); err != nil {
		return file.Name()
	}
	cmd.ExtraFiles, _ = []*os.File{file}, os.Remove(file.Name())
	return "/proc/self/fd/./3" // assimp adds an extension to a name with no dot
}

func runWithin(cmd *exec.Cmd, l limits) error {
	runtime.LockOSThread() // Pdeathsig comes when the thread ends that started the child
	defer runtime.UnlockOSThread()
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL, Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	if err := cmd.Start(); err != nil {
		return err
	}
	for resource, most := range map[int]int64{unix.RLIMIT_AS: l.memory, unix.RLIMIT_FSIZE: l.output, unix.RLIMIT_CORE: 0} {
		var limit unix.Rlimit
		err := unix.Getrlimit(resource, &limit)
		if lower := min(limit.Cur, uint64(most)); err == nil {
			err = unix.Prlimit(cmd.Process.Pid, resource, &unix.Rlimit{Cur: lower, Max: lower}, nil)
		}
		if err != nil && !errors.Is(err, unix.ESRCH) {
			_, _ = cmd.Cancel(), cmd.Wait()
			return os.NewSyscallError("prlimit", err)
		}
	}
	return cmd.Wait()
}
