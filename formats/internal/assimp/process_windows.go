package assimp

import (
	"os"
	"os/exec"
	"unsafe"

	"golang.org/x/sys/windows"
)

// attach returns the name by which a command can write a file.
func attach(_ *exec.Cmd, file *os.File) string { return file.Name() }

// runWithin puts the child in a job, which ends it when this process closes the job or ends itself.
func runWithin(cmd *exec.Cmd, l limits) error {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return err
	}
	defer func() { _ = windows.CloseHandle(job) }()
	info := windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION{JobMemoryLimit: uintptr(l.memory)}
	info.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_JOB_MEMORY | windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE |
		windows.JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION
	_, err = windows.SetInformationJobObject(job, windows.JobObjectExtendedLimitInformation, uintptr(unsafe.Pointer(&info)), uint32(unsafe.Sizeof(info)))
	if err != nil {
		return err
	}
	if err := cmd.Start(); err != nil {
		return err
	}
	_ = cmd.Process.WithHandle(func(process uintptr) { // it fails only if the child has been waited for
		if windows.AssignProcessToJobObject(job, windows.Handle(process)) != nil {
			_ = cmd.Process.Kill() // it has ended already, or must not run without limits
		}
	})
	return cmd.Wait()
}
