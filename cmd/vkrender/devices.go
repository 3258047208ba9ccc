package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/vkrender/vkrender/passes"
)

func newDevicesCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "devices",
		Short:   "List the Vulkan devices",
		Long:    "List the Vulkan devices. --device takes a number from this list, or part of a name.",
		Example: "  vkrender devices\n  vkrender render showcase --device llvmpipe",
		Args:    takes(),
		RunE:    runDevices,
	}
}

func runDevices(cmd *cobra.Command, _ []string) error {
	devices, err := passes.Devices()
	if err != nil {
		return err
	}
	rows := [][]string{{"#", "NAME", "KIND", "VULKAN", "DRIVER", "RAY QUERIES"}}
	for _, device := range devices {
		row := []string{fmt.Sprint(device.Index), device.Name, device.Kind, device.APIVersion, device.Driver, map[bool]string{true: "yes", false: "no"}[device.RayQueries]}
		if device.Unusable != "" {
			row = append(row, "unusable: "+device.Unusable)
		}
		rows = append(rows, row)
	}
	return consoleOf(cmd).PrintTable(rows)
}
