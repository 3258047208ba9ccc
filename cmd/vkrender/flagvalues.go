package main

import (
	"encoding"
	"errors"
	"fmt"
	"image"
	"math"
	"reflect"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/vkrender/vkrender/internal/enum"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/world"
)

// optional is a flag that knows whether it was given, so that it overrides the scene only then.
type optional[T any] struct {
	value T
	given bool
	// text is the value as typed, and form is how help shows it.
	text, form string
	parse      func(string) (T, error)
}

// define adds the flag to cmd. A form such as "on|off" also gives the shell its choices.
func (o *optional[T]) define(cmd *cobra.Command, name, form string, parse func(string) (T, error), usage string) {
	const widestForm = 20
	o.form, o.parse = form, parse
	choices := strings.Split(form, "|")
	if len(form) > widestForm {
		o.form, usage = "NAME", usage+":\n"+strings.Join(choices, ", ")
	}
	cmd.Flags().Var(o, name, usage)
	if len(choices) > 1 {
		complete := cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)
		_ = cmd.RegisterFlagCompletionFunc(name, complete) // fails only for a flag that does not exist
	}
}

// pointer returns the value, or nil if the flag was not given.
func (o *optional[T]) pointer() *T {
	if !o.given {
		return nil
	}
	return &o.value
}

func (o *optional[T]) Set(text string) (err error) {
	o.value, err = o.parse(text)
	o.given, o.text = true, text
	return err
}

func (o *optional[T]) String() string { return o.text }
func (o *optional[T]) Type() string   { return o.form }

// canonical spells the value in one way, however it was typed.
func (o *optional[T]) canonical() string {
	text := fmt.Sprint(o.value)
	switch value := any(o.value).(type) {
	case image.Point:
		text = fmt.Sprintf("%dx%d", value.X, value.Y)
	case linear.DVec3:
		text = fmt.Sprintf("%v,%v,%v", value[0], value[1], value[2])
	}
	if again, err := o.parse(text); err != nil || !reflect.DeepEqual(again, o.value) {
		return o.text
	}
	return text
}

// canonical returns text that gives a flag its present value, and is the same for equal values where that can be told.
func canonical(value pflag.Value) string {
	if o, ok := value.(interface{ canonical() string }); ok {
		return o.canonical()
	}
	return value.String()
}

type enumeration interface {
	~uint8
	fmt.Stringer
}

// defineEnum adds a flag that takes one of the names of T.
func defineEnum[T enumeration, P interface {
	*T
	encoding.TextUnmarshaler
}](o *optional[T], cmd *cobra.Command, name, usage string) {
	o.define(cmd, name, strings.Join(enum.All[T](), "|"), func(text string) (value T, err error) {
		err = P(&value).UnmarshalText([]byte(text))
		return value, err
	}, usage)
}

// defineSwitch adds a flag that needs no value. --name=false turns off what the scene has on.
func defineSwitch(o *optional[bool], cmd *cobra.Command, name, usage string) {
	o.define(cmd, name, "bool", func(text string) (bool, error) {
		on, err := strconv.ParseBool(text)
		if err != nil {
			return false, errors.New("use true or false, or give no value")
		}
		return on, nil
	}, usage)
	cmd.Flags().Lookup(name).NoOptDefVal = "true"
}

func parseGuides(text string) (guides passes.Guides, err error) {
	switches := map[string]*bool{"wireframe": &guides.Wireframe, "patches": &guides.Patches, "normals": &guides.Normals, "grid": &guides.Grid, "none": new(bool)}
	for name := range strings.SplitSeq(text, ",") {
		on := switches[strings.TrimSpace(name)]
		if on == nil {
			return guides, fmt.Errorf("%q is not known; use some of wireframe, patches, normals and grid, with commas between, or none", name)
		}
		*on = true
	}
	return guides, nil
}

func parseOnOff(text string) (bool, error) {
	if text != "on" && text != "off" {
		return false, errors.New("use on or off")
	}
	return text == "on", nil
}

func parseNumber(text string) (float64, error) {
	number, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || math.IsNaN(number) || math.IsInf(number, 0) {
		return 0, errors.New("use a finite number, such as 1.5")
	}
	return number, nil
}

// wholeNumberFrom returns a parser of whole numbers that are at least low.
func wholeNumberFrom(low int) func(string) (int, error) { return wholeNumberWithin(low, math.MaxInt32) }

func wholeNumberWithin(low, high int) func(string) (int, error) {
	return func(text string) (int, error) {
		number, err := strconv.ParseInt(text, 10, 32)
		if err != nil || int(number) < low || int(number) > high {
			return 0, fmt.Errorf("use a whole number from %d to %d, in digits alone", low, high)
		}
		return int(number), nil
	}
}

// parseDuration takes seconds, or a time with units.
func parseDuration(text string) (time.Duration, error) {
	duration, err := time.ParseDuration(text)
	if err != nil {
		duration, err = time.ParseDuration(text + "s")
	}
	if err != nil || duration < 0 {
		return 0, errors.New("use seconds, or a time such as 90s, 5m or 1h30m")
	}
	return duration, nil
}

func parseQuality(text string) (int, error) {
	quality, err := strconv.Atoi(text)
	if err != nil || quality < 1 || quality > 100 {
		return 0, errors.New("use a whole number from 1 to 100")
	}
	return quality, nil
}

// numberWithin returns a parser of numbers from low to high.
func numberWithin(low, high float64) func(string) (float64, error) {
	return func(text string) (float64, error) {
		number, err := parseNumber(text)
		if err != nil || number < low || number > high {
			return 0, fmt.Errorf("use a number from %v to %v", low, high)
		}
		return number, nil
	}
}

func parseVector(text string) (vector linear.DVec3, err error) {
	errForm := errors.New("use three finite numbers with commas between, such as 0,1.5,4")
	parts := strings.Split(strings.Trim(text, "[]"), ",")
	if len(parts) != len(vector) {
		return vector, errForm
	}
	for axis, part := range parts {
		if vector[axis], err = parseNumber(part); err != nil {
			return vector, errForm
		}
	}
	return vector, nil
}

func parseSize(text string) (image.Point, error) {
	left, right, _ := strings.Cut(strings.ReplaceAll(strings.ToLower(text), "×", "x"), "x")
	width, widthErr := strconv.Atoi(left)
	height, heightErr := strconv.Atoi(right)
	if widthErr != nil || heightErr != nil || width < 1 || height < 1 {
		return image.Point{}, errors.New("use WIDTHxHEIGHT in pixels, such as 1920x1080")
	}
	if max(width, height) > world.MaxSize {
		return image.Point{}, fmt.Errorf("the size is past the limit; use at most %d pixels a side", world.MaxSize)
	}
	return image.Pt(width, height), nil
}

// notEmpty returns a parser of names. Wanted says what they may be.
func notEmpty(wanted string) func(string) (string, error) {
	return func(text string) (string, error) {
		if text == "" {
			return "", errors.New("use " + wanted)
		}
		return text, nil
	}
}
