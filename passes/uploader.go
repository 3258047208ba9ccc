package passes

import "github.com/vkrender/vkrender/vk"

// stagingBytes bounds the memory that uploads hold at once.
const stagingBytes = 8 << 20

// uploader moves what lasts for many frames, such as meshes, into the device's memory.
type uploader struct {
	device   *vk.Device
	commands *vk.Commands
	staged   []*vk.Buffer
	bytes    int
}

// stage fills a staging buffer, from which the caller must record a copy in u.commands.
func (u *uploader) stage(size int, fill func([]byte)) (staging *vk.Buffer, err error) {
	if u.bytes > stagingBytes {
		if err := u.flush(); err != nil {
			return nil, err
		}
	}
	if u.commands == nil {
		if u.commands, err = u.device.NewCommands("uploads"); err != nil {
			return nil, err
		}
	}
	if staging, err = u.filled(vk.BufferInfo{Name: "staging", Size: size}, fill); err != nil {
		return nil, err
	}
	if len(u.staged) == 0 {
		if err := u.commands.Begin(); err != nil {
			staging.Destroy()
			return nil, err
		}
	}
	u.staged, u.bytes = append(u.staged, staging), u.bytes+size
	return staging, nil
}

func (u *uploader) filled(info vk.BufferInfo, fill func([]byte)) (*vk.Buffer, error) {
	info.Memory = vk.HostWrites
	buffer, err := u.device.NewBuffer(info)
	if err != nil {
		return nil, err
	}
	fill(vk.Mapped[byte](buffer))
	if err := buffer.Flush(); err != nil {
		buffer.Destroy()
		return nil, err
	}
	return buffer, nil
}

// buffer makes a buffer that is ready for an access once flush has returned.
func (u *uploader) buffer(info vk.BufferInfo, access vk.Access, fill func([]byte)) (*vk.Buffer, error) {
	if u.device.UnifiedMemory() {
		return u.filled(info, fill)
	}
	staging, err := u.stage(info.Size, fill)
	if err != nil {
		return nil, err
	}
	buffer, err := u.device.NewBuffer(info)
	if err != nil {
		return nil, err
	}
	u.commands.Copy(staging, buffer, info.Size)
	u.commands.Use(buffer.For(access))
	return buffer, nil
}

// image makes an image, with all its levels, that fragments can sample once flush has returned.
func (u *uploader) image(info vk.ImageInfo, bytes int, fill func([]byte)) (*vk.Image, error) {
	staging, err := u.stage(bytes, fill)
	if err != nil {
		return nil, err
	}
	im, err := u.device.NewImage(info)
	if err != nil {
		return nil, err
	}
	u.commands.Upload(staging, im)
	u.commands.Use(im.For(vk.GraphicsRead))
	return im, nil
}

// flush returns when everything staged has arrived.
func (u *uploader) flush() error {
	if len(u.staged) == 0 {
		return nil
	}
	err := u.commands.Submit()
	if err == nil {
		err = u.commands.Wait()
	}
	if err != nil {
		_ = u.device.WaitIdle() // before the staging buffers go; the first error is the one to tell
	}
	for _, staging := range u.staged {
		staging.Destroy()
	}
	u.staged, u.bytes = u.staged[:0], 0
	return err
}

func (u *uploader) close() { u.commands.Destroy() }
