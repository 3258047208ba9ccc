package render

import (
	"bufio"
	"cmp"
	"encoding/json"
	"io"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/output"
	"github.com/vkrender/vkrender/framing"
	"github.com/vkrender/vkrender/world"
)

func (j *job) calibrate(scene *world.Scene, number int) (framing.Calibration, error) {
	calibration, err := framing.Calibrate(scene, j.setUp(scene, number).Time)
	if shot := j.shotOf(number); shot != nil {
		calibration.Name = shot.Name
	}
	return calibration, err
}

// withCamera adds the current frame's camera to its delivery, if that has a file of its own.
func (j *job) withCamera(scene *world.Scene, deliver delivery) delivery {
	if !j.SaveCamera.Numbered() {
		return deliver
	}
	out := j.fill(j.SaveCamera, j.file, j.current(), "")
	calibration, err := j.calibrate(scene, j.current())
	return func(failure error) error {
		if failure = deliver(cmp.Or(failure, err)); failure != nil {
			return failure
		}
		return j.writeJSON(out, calibration)
	}
}

// writeSidecars writes the legend, and the cameras of all the frames, skipped or not.
func (j *job) writeSidecars(scene *world.Scene) error {
	if j.SaveLegend != "" {
		legend := scene.Legend()
		if err := j.writeList(j.fill(j.SaveLegend, j.file, 0, ""), len(legend), func(i int) (any, error) { return legend[i], nil }); err != nil {
			return err
		}
	}
	if j.SaveCamera == "" || j.SaveCamera.Numbered() {
		return nil
	}
	out := j.fill(j.SaveCamera, j.file, 0, "")
	if j.isSequence() {
		return j.writeList(out, j.numbers.Count(), func(i int) (any, error) { return j.calibrate(scene, j.numbers.First+i) })
	}
	calibration, err := j.calibrate(scene, 0)
	if err != nil {
		return err
	}
	return j.writeJSON(out, calibration)
}

func (j *job) writeJSON(out output.Path, value any) error {
	return out.Write(j.ctx, j.con, func(w io.Writer) error { return json.NewEncoder(w).Encode(value) })
}

// writeList writes a JSON list with an item on each line.
func (j *job) writeList(out output.Path, count int, item func(i int) (any, error)) error {
	return out.Write(j.ctx, j.con, func(w io.Writer) error {
		lines, before := bufio.NewWriter(w), "\n"
		_ = lines.WriteByte('[') // Flush reports any failure
		for i := range count {
			value, err := item(i)
			line, jsonErr := json.Marshal(value)
			if err := cmp.Or(err, jsonErr, j.ctx.Err()); err != nil {
				return err
			}
			_, _ = lines.WriteString(before + string(line))
			before = ",\n"
		}
		_, _ = lines.WriteString("\n]\n")
		return lines.Flush()
	})
}
