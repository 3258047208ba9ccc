package passes

import (
	"runtime"
	"sync"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/vk"
	"github.com/vkrender/vkrender/world"
)

// warmUp compiles a renderer's first pipelines side by side, and beside the uploads, so that the first picture
// comes sooner. It only guesses: recording builds whatever is missing, and reports what fails.
func (j *job) warmUp() (wait func()) {
	keys := []pipelineKey{j.lightingKey(abi.FirstRound)}
	for i := range j.list.Batches {
		if batch := &j.list.Batches[i]; batch.Blended() {
			keys = append(keys, j.surfaceKey(&transparencyProgram, batch, colorFormats{j.litFormat()}))
		} else {
			keys = append(keys, j.surfaceKey(gbufferProgramFor(batch.Variant), batch, j.gbufferFormats()))
		}
	}
	keys = append(keys, j.keyOf(&toneMapProgram, j.toneVariant(), vk.RGBA8))
	if j.antialias() == world.FXAA {
		keys = append(keys, j.keyOf(&antialiasProgram, 0, vk.RGBA8))
	}

	built := map[pipelineKey]**vk.Pipeline{}
	var builders sync.WaitGroup
	cores := make(chan struct{}, runtime.GOMAXPROCS(0))
	for _, key := range keys {
		if key = key.narrowed(); built[key] == nil {
			pipeline := new(*vk.Pipeline)
			built[key] = pipeline
			builders.Go(func() {
				cores <- struct{}{}
				defer func() { <-cores }()
				*pipeline, _ = j.pipelines.layout.NewPipeline(key.info())
			})
		}
	}
	return func() {
		builders.Wait()
		for key, pipeline := range built {
			if *pipeline != nil {
				j.pipelines.built[key] = *pipeline
			}
		}
	}
}
