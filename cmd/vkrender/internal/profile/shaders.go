package profile

import (
	"encoding/json"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/vkrender/vkrender/passes"
)

// Shaders is what a driver says of the renderer's pipelines.
type Shaders struct {
	Device passes.Device
	Stages []passes.Shader
	// BRDF is nil unless some of the stages hold one.
	BRDF *passes.BRDF
}

// Reported says whether the driver gave any figure.
func (s Shaders) Reported() bool {
	return slices.ContainsFunc(s.Stages, func(stage passes.Shader) bool { return len(stage.Statistics) > 0 })
}

// WriteJSON writes every figure, under the driver's names. Scripts rely on its keys.
func (s Shaders) WriteJSON(w io.Writer) error {
	type entry struct {
		Name       string             `json:"name"`
		Stage      string             `json:"stage"`
		Statistics map[string]float64 `json:"statistics"`
		BRDF       bool               `json:"brdf,omitempty"`
	}
	report := struct {
		Version   int     `json:"version"`
		Device    string  `json:"device"`
		Driver    string  `json:"driver"`
		BRDF      string  `json:"brdf,omitempty"`
		Pipelines []entry `json:"pipelines"`
	}{Version: 1, Device: s.Device.Name, Driver: s.Device.Driver}
	if s.BRDF != nil {
		report.BRDF = s.BRDF.Path()
	}
	for _, stage := range s.Stages {
		figures := map[string]float64{}
		for _, statistic := range stage.Statistics {
			figures[statistic.Name] = statistic.Value
		}
		report.Pipelines = append(report.Pipelines, entry{stage.Pipeline, stage.Stage, figures, stage.BRDF})
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(report)
}

// WriteTable writes the figures that people look for.
func (s Shaders) WriteTable(w io.Writer) error {
	columns := s.columns()
	lines := []string{fmt.Sprintf("%s; %s", s.Device.Name, s.Device.Driver), ""}
	if s.Reported() {
		lines = append(lines, "Pipeline\tStage\t"+strings.Join(columns, "\t"))
		for _, stage := range s.Stages {
			lines = append(lines, strings.Join(shaderRow(stage, columns), "\t"))
		}
	} else {
		lines[1] = fmt.Sprintf("All %d pipelines compile.", len(s.Stages))
	}
	if s.BRDF != nil {
		lines = append(lines, "", s.brdfLegend())
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	if _, err := fmt.Fprintln(table, strings.Join(lines, "\n")); err != nil {
		return err
	}
	return table.Flush()
}

func (s Shaders) brdfLegend() string {
	if s.Reported() {
		return fmt.Sprintf("* holds the BRDF of %q. Without --brdf, the same row has the materials' own.", s.BRDF.Path())
	}
	count := len(slices.DeleteFunc(slices.Clone(s.Stages), func(stage passes.Shader) bool { return !stage.BRDF }))
	return fmt.Sprintf("%d of them hold the BRDF of %q.", count, s.BRDF.Path())
}

func shaderRow(stage passes.Shader, columns []string) []string {
	row := []string{stage.Pipeline, strings.TrimSuffix(stage.Stage, " Shader")}
	if stage.BRDF {
		row[0] += " *"
	}
	for _, column := range columns {
		cell := "-"
		for _, statistic := range stage.Statistics {
			if statistic.Name == column {
				cell = strconv.FormatFloat(statistic.Value, 'f', -1, 64)
			}
		}
		row = append(row, cell)
	}
	return row
}

// columns are the driver's names for registers, spills, occupancy and length. If none looks so, they are all its names.
func (s Shaders) columns() []string {
	wanted := regexp.MustCompile(`(?i)^[sv]gprs$|register|spill|scratch|local memory|occupancy|per simd|waves|^instructions?( count)?$`)
	var all, chosen []string
	for _, stage := range s.Stages {
		for _, statistic := range stage.Statistics {
			if slices.Contains(all, statistic.Name) {
				continue
			}
			if all = append(all, statistic.Name); wanted.MatchString(statistic.Name) {
				chosen = append(chosen, statistic.Name)
			}
		}
	}
	if len(chosen) == 0 {
		return all
	}
	return chosen
}
