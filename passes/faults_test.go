package passes

import (
	"context"
	"errors"
	"image"
	"os"
	"path/filepath"
	"runtime"
	"sync/atomic"
	"testing"

	"github.com/vkrender/vkrender/internal/fault"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/world"
)

// busyScene needs every kind of resource.
func busyScene() *world.Scene {
	scene, m := mappedScene(world.Classic)
	m.ColorMap, scene.Objects[0].ShadowPlane = texels(red, green, blue, srgbHalf), true
	scene.Objects = append(scene.Objects, at(world.NewObject(world.Box(linear.DVec3{0.5, 0.5, 0.5}, 1), nil), 0, 0.5, 0))
	scene.Lighting.Indirect, scene.Lighting.Patches = world.Radiosity, 10
	scene.LightFields, scene.Lights = crowd(210, 1000), []world.Light{shadowing(linear.DVec3{1, 2, 0})["spot"]}
	scene.Width, scene.Height = 4, 4 // each pixel traces a ray to every light
	return scene
}

// inject makes the calls that fail accepts give a result, until the test ends or the result of inject is called.
func inject(t *testing.T, result int32, fail func(call string) bool) (stop func()) {
	fault.Inject = func(call string) int32 {
		if fail(call) {
			return result
		}
		return 0
	}
	stop = func() { fault.Inject = nil }
	t.Cleanup(stop)
	return stop
}

// failEachCallInTurn opens a renderer and draws, with the first, then the second, … of some calls failing.
func failEachCallInTurn(t *testing.T, result int32, wanted error, counts func(call string) bool) {
	scene := busyScene()
	want := drawAfresh(t, scene, Frame{})
	// Solving is slow. So with no folder only the calls up to its end fail, and with one the solution is read from there.
	try := func(turn int32, folder string) (opened, struck bool) {
		var calls atomic.Int32
		var solved atomic.Bool
		var failed atomic.Value
		stop := inject(t, result, func(call string) bool {
			return counts(call) && !solved.Load() && calls.Add(1) == turn && failed.CompareAndSwap(nil, call)
		})
		// The layer is slow, and the renderer counts its objects by itself.
		r, err := New(Options{Validate: turn%16 == 0, SolutionFolder: folder})
		var picture *image.NRGBA
		if err == nil {
			r.progress = func(task string, done float64) {
				if task == "radiosity" && done == 1 && folder == "" {
					solved.Store(true)
				}
			}
			picture, err = r.Render(t.Context(), scene, Frame{})
		}
		stop()
		if err != nil && !errors.Is(err, wanted) {
			t.Errorf("turn %d, %v: got %v", turn, failed.Load(), err)
		}
		if r == nil {
			if errors.Is(err, ErrValidation) {
				t.Errorf("turn %d, %v: %v", turn, failed.Load(), err)
			}
			return false, true
		}
		if err != nil { // once there is memory again it draws, unless the device has failed for good
			picture, err = r.Render(t.Context(), scene, Frame{})
		}
		if final := failed.Load() == "vkQueueSubmit2" || failed.Load() == "vkWaitForFences"; err != nil && (!final || !errors.Is(err, wanted)) {
			t.Errorf("turn %d, %v: the next frame gave %v", turn, failed.Load(), err)
		} else if err == nil {
			if largest, _ := differences(want, picture, 0); largest > 0 {
				t.Errorf("turn %d, %v: the picture differs by %d", turn, failed.Load(), largest)
			}
		}
		if err := r.Close(); err != nil {
			t.Errorf("turn %d, %v: %v", turn, failed.Load(), err)
		}
		return true, failed.Load() != nil
	}
	reuseDevices(t, false) // so that the calls which open a device fail too
	for turn, opened := int32(1), false; !opened; turn++ {
		opened, _ = try(turn, "")
	}
	reuseDevices(t, true)
	for _, folder := range []string{"", t.TempDir()} {
		turn := int32(0) // which fails nothing, and leaves a validated device to reuse and the solution in the folder
		for _, struck := try(turn, folder); struck || turn == 0; _, struck = try(turn, folder) {
			turn++
		}
		t.Logf("%d calls failed in turn", turn-1)
	}
}

func TestOutOfMemoryAtEachAllocation(t *testing.T) {
	fault.Discrete = true // which makes every allocation that the other path does, and more
	defer func() { fault.Discrete = false }()
	failEachCallInTurn(t, fault.OutOfDeviceMemory, ErrOutOfMemory, func(call string) bool { return call != "vkWaitForFences" })
}

func TestDeviceLossAtEachSubmission(t *testing.T) {
	failEachCallInTurn(t, fault.DeviceLost, ErrDeviceLost, func(call string) bool { return call == "vkQueueSubmit2" || call == "vkWaitForFences" })
}

func TestACorruptPipelineCacheIsReplaced(t *testing.T) {
	reuseDevices(t, false)
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	scene := floorScene(4)
	scene.Lighting.Ambient = world.Grey(0.4)
	var whole int
	for _, spoil := range []func([]byte) []byte{
		nil,
		func(file []byte) []byte { return file[:len(file)/2] },
		func(file []byte) []byte { return append(file[:len(file)-9], "something else"...) },
		func([]byte) []byte { return nil },
	} {
		files, _ := filepath.Glob(filepath.Join(cacheDir(), "*"))
		for _, path := range files {
			file, err := os.ReadFile(path)
			if whole = len(file); err != nil || os.WriteFile(path, spoil(file), 0o600) != nil {
				t.Fatal("the cache cannot be changed")
			}
		}
		r := open(t)
		wantPixel(t, draw(t, r, scene, Frame{}), 1, 1, world.Grey(0.4), 1)
		if err := r.Close(); err != nil {
			t.Fatal(err)
		}
		if files, _ = filepath.Glob(filepath.Join(cacheDir(), "*")); len(files) != 1 {
			t.Fatalf("the cache is %v", files)
		}
		if file, _ := os.ReadFile(files[0]); spoil != nil && len(file) != whole {
			t.Errorf("the cache has %d bytes, and had %d", len(file), whole)
		}
	}
}

func TestHeavyFramesAreSplitAndCanBeCancelled(t *testing.T) {
	r, scene := open(t), floorScene(256)
	scene.LightFields = crowd(36_000, 0)
	submissions := 0
	stop := inject(t, 0, func(call string) bool {
		if call == "vkQueueSubmit2" {
			submissions++
		}
		return false
	})
	picture := draw(t, r, scene, Frame{})
	stop()
	wantPixel(t, picture, 0, 0, world.Grey(0.5), 1)
	wantPixel(t, picture, 255, 255, world.Grey(0.5), 1)
	if least := 256*256*36_000/graph.SubmissionWork + 1; submissions < least {
		t.Errorf("%d submissions, want at least %d", submissions, least)
	}

	ctx, cancel := context.WithCancel(t.Context())
	inject(t, 0, func(call string) bool {
		if call == "vkQueueSubmit2" {
			cancel()
		}
		return false
	})
	scene.Width, scene.Height = 2000, 2000 // minutes of work
	if _, err := r.Render(ctx, scene, Frame{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestClosingLeavesNoGoroutine(t *testing.T) {
	before := runtime.NumGoroutine()
	for range 3 {
		r := open(t)
		ctx, cancel := context.WithCancel(t.Context())
		r.progress = func(string, float64) { cancel() }
		if _, err := r.Render(ctx, busyScene(), Frame{}); !errors.Is(err, context.Canceled) || r.Close() != nil {
			t.Fatalf("got %v", err)
		}
	}
	for i := 0; runtime.NumGoroutine() > before; i++ {
		if runtime.Gosched(); i == 1e7 {
			t.Fatalf("%d goroutines, from %d", runtime.NumGoroutine(), before)
		}
	}
}
