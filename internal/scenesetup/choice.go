package scenesetup

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/vkrender/vkrender/internal/label"
	"github.com/vkrender/vkrender/world"
)

// AutoCamera is the choice that frames the objects, and is not one of a file's cameras.
const AutoCamera = "auto"

// Cameras lists those of a model, or else the scene's one camera.
func Cameras(scene *world.Scene) []world.NamedCamera {
	if len(scene.Cameras) == 0 && scene.Camera != nil {
		return []world.NamedCamera{{Camera: *scene.Camera}}
	}
	return scene.Cameras
}

// FindCamera returns the number of the camera that has a name, or else a node's name, or else a number.
func FindCamera(cameras []world.NamedCamera, choice string) (number int, found bool) {
	number = slices.IndexFunc(cameras, func(c world.NamedCamera) bool { return c.Name == choice })
	if number < 0 {
		number = slices.IndexFunc(cameras, func(c world.NamedCamera) bool { return c.NodeName == choice })
	}
	if given, err := strconv.Atoi(choice); number < 0 && err == nil {
		number = given
	}
	return number, choice != "" && number >= 0 && number < len(cameras)
}

// UseCamera gives the scene the camera that [FindCamera] finds.
func UseCamera(scene *world.Scene, choice string) error {
	cameras := Cameras(scene)
	number, found := FindCamera(cameras, choice)
	if !found {
		return &world.InvalidError{Path: "camera", Problem: fmt.Sprintf("%q is not known; %s", choice, listCameras(cameras))}
	}
	if len(scene.Cameras) > 0 {
		scene.Camera = new(cameras[number].Camera)
		scene.Camera.SetAspect(float64(scene.Width) / float64(scene.Height))
	}
	return nil
}

func listCameras(cameras []world.NamedCamera) string {
	if len(cameras) == 0 {
		return "the file has no cameras, so use " + AutoCamera
	}
	const most = 24
	var listed []string
	for number, camera := range cameras[:min(len(cameras), most)] {
		listed = append(listed, CameraLabel(number, camera.Name, camera.NodeName))
	}
	if len(cameras) > most {
		listed = append(listed, fmt.Sprint("and so on to ", len(cameras)-1))
	}
	return fmt.Sprintf("use %s, or one of the file's cameras: %s", AutoCamera, strings.Join(listed, ", "))
}

// CameraLabel gives a camera's number with the names that also choose it.
func CameraLabel(number int, name, nodeName string) string {
	return label.Numbered(number, 60, name, nodeName)
}
