package abi

// tools/shaders writes every constant of this file to shaders/glsl/constants.glsl, so it may import nothing.

// What a list of lights uses. A light's record holds only the vectors that these need.
const (
	LightRange = 1 << iota
	LightDirectional
	LightSpecular // apart from the diffuse colour
	LightSpot
	LightAttenuation
	LightAmbient
	LightCubeShadow
	LightConeShadow
	LightSunShadow
	LightRayShadow
	LightSoft         // its ray shadow has a penumbra
	LightShadowAtHits // it has a shadow of some kind, and there are reflections
	LightLampCascades // some point or spot light has cascades, as a sun has
	LightKinds
	LightTriangle     = LightKinds // some light stands for an emissive triangle, which only paths take
	LightShadows      = LightCubeShadow | LightConeShadow | LightSunShadow
	ClassicLightKinds = 2*LightAmbient - 1
)

// A light's record tells its shadow by these, or by the radius of a ray shadow, which is above 0.
const (
	ShadowByMap = 1 + iota // negated
	ShadowOnPlanes
)

// What the frame as a whole uses.
const (
	UsePhongHighlight = 1 << iota
	UseInfiniteViewer
	UseTwoSided
	UseInputs    // the G-buffer has four words, for what varies over a surface
	UseHighlight // some material has a highlight
	UseTree      // some lights have a range, and are culled
	UseUnbounded // some lights are evaluated everywhere
	UseCounting  // lighting writes the lights evaluated and reaching, not a colour
	UseClassic   // some material has the classic model
	UsePhysical  // some material has the metallic-roughness model
	UseMaps      // some material is MaterialMapped
	UseEmissionMaps
	UseIndirect      // radiosity takes the place of the ambient terms
	UseSmallFilter   // shadow maps are so many that they are filtered over two by two texels
	UseAlpha         // the background is not opaque
	UseSeveralPlanes // more than one plane takes planar shadows
	UseSecondUV      // some map follows the second set of coordinates
	UseSamplerModes  // some map has Sampler bits
	UseEnvironment   // an environment takes the place of the studio
	UsePanorama      // it has an image
	UseSkybox        // it is the background
	UseAmbientOcclusion
	UseExtensionInputs // the G-buffer has eight more words, for the materials that are MaterialExtensionInputs
	UseNormalMaps      // some material's highlights widen where its normal map is too fine to see
	UseCurvature       // highlights widen where a surface curves too fast for them
	UseGlints          // what has widened a highlight is taken to be cut off at white
	UseGlass           // some material is glass
	UseJitter          // the frame is one of several that are averaged, each of which filters less
	UseRays            // some pass traces rays
	UseSampling        // the bounded lights are sampled, and not culled
	UseReflections     // rays take the place of the environment in the materials that are MaterialReflects
	UseDenoising

	// UsesOfTextures are the bits that sampling a map looks at.
	UsesOfTextures = UseSecondUV | UseSamplerModes | UseJitter
	// UsesOfRays are those that tracing does.
	UsesOfRays = UseRays | UsesOfTextures
	// UsesOfEnvironment are those that looking up the environment does.
	UsesOfEnvironment = UseEnvironment | UsePanorama | UseSkybox
)

// The extensions of the metallic-roughness model that a pipeline's materials may use.
const (
	ExtSpecular = 1 << iota // or an index of refraction other than 1.5
	ExtClearcoat
	ExtSheen
	ExtIridescence
	ExtAnisotropy
	ExtDiffuseTransmission
	ExtTransmission
	ExtDispersion
	ExtKinds
)

// The bits of Material.Flags.
const (
	MaterialReplacesAmbient = 1 << iota // with the mesh's colours
	MaterialReplacesDiffuse
	MaterialReplacesSpecular
	MaterialReplacesEmission
	MaterialPrelit // it was lit at its vertices, so the colour of its inputs is the finished one
	MaterialPhysical
	MaterialMapped // its inputs multiply its values
	MaterialUnlit
	MaterialExtensionInputs // its extensions vary over the surface
	MaterialBlended
	MaterialReflects // rays go on from it
	MaterialMasked
	MaterialCulled
	MaterialShadowless // it is set only for paths
	MaterialPolished   // its rays are a mirror's, and give way to radiosity as it gets rougher
)

// The variants of the shaders that draw meshes.
const (
	MeshColors = 1 << iota
	MeshGouraud
	MeshFlat
	MeshTangents
	MeshPhysical
	MeshMapped
	MeshMask
	MeshBlend
	MeshGlass
	MeshAnisotropic // it needs a tangent, even with no map

	MeshPrelit      = MeshGouraud | MeshFlat
	MeshTransparent = MeshBlend | MeshGlass
)

// The bits of TextureMap.Filtering. None is set for a texture that repeats and is smoothly filtered.
const (
	SamplerWrapU      = 1 // times a Wrap value
	SamplerWrapV      = 4
	SamplerNearestMag = 2 << (iota + 1)
	SamplerNearestMin
	SamplerNearestMip
	SamplerNoMipmaps

	SamplerNotAnisotropic = SamplerNearestMag | SamplerNearestMin | SamplerNoMipmaps
)

// The values of world.Wrap.
const (
	WrapRepeat = iota
	WrapMirror
)

// The variants of the kernels that read the lights' sources.
const (
	ListBounded = 1 << iota
	ListFields
)

// The variants of the radix sort.
const (
	SortCount = iota
	SortScatter
	SortInvert // writes where each light went
)

// The variants of the lighting kernel.
const (
	RoundFirst  = 1 << iota // it writes each pixel, and takes the lists
	RoundMasked             // its first lights have planar shadows
)

// The variants of the inspecting kernel.
const (
	InspectNormals = iota
	InspectDepth
	InspectMaterials
	InspectAlbedo
	InspectIDs
	InspectIDBytes  // as the channels of an 8-bit picture
	InspectIDColors // a colour for each, for the eye
	InspectLayers   // the normal and the depth, and in a second image the albedo and the id
)

// The variants of the tone map.
const (
	ToneNeutral = 1 << iota
	ToneACES
	ToneAGX
	ToneDither
	ToneSRGB
	ToneHeat
	ToneNormals
	ToneDepth
	ToneRaw
	ToneSupersampled // times one less than the samples across a pixel
)

// The variants of the kernel that makes a level of a pyramid.
const (
	PyramidOfLight = iota
	PyramidOfDepth
	PyramidDown
	PyramidUp
)

// The variants of the filter of ambient occlusion.
const (
	OcclusionMean = iota
	OcclusionOfPixels
)

// The variants of accumulation.
const (
	AccumulateReprojected = 1 << iota
	AccumulateTwice       // the mean is kept in full floats too
	AccumulateAside       // the mean stays as it is, and only its copy takes the frame in
	AccumulateVariance
)

// The variants of the kernel that samples lights.
const (
	SamplesKept = 1 << iota // for the next frame
	SamplesReused
)

// The variants of the path tracer, beside the Mesh bits.
const (
	PathsBlurred = 1 << (iota + 16) // the background is a blurred panorama
	PathsPanes                      // some glass may be thin and smooth
)

// DemodulatePaths is the variant of the denoiser's first kernel that follows the path tracer.
const DemodulatePaths = 1

// The variants of the denoiser's history.
const (
	HistoryReprojected = 1 << iota
	HistorySpatial     // it looks round each pixel
	HistoryOfStill
)

// The variants of the denoiser's filter.
const (
	AtrousLast = 1 << iota
	AtrousOfStill
	AtrousOdd
)

// The variants of presenting.
const (
	PresentOverlay = 1 << iota
	PresentStretched
	PresentDecoded
)

// The variants of the guides.
const (
	GuideGrid = 1 << iota
	GuideWireframe
	GuidePatches
)

const (
	// GroupSize is the number of invocations in a workgroup.
	GroupSize = 64
	// TileSize is the side of the squares of pixels that lights are culled for.
	TileSize = 8
	// TileClusters is the most parts that a tile is split into by depth.
	TileClusters = 4
	// TilePairs is a tile's part of the lists, in pairs of words. See shaders/glsl/lists.glsl.
	TilePairs = 2 + TileClusters
	// NoNormal is a word that no octahedral normal packs to.
	NoNormal = 0x80008000
	// GroupRow is the width of the grid that a long run of workgroups is folded into, within every device's limit.
	GroupRow = 1 << 15
	// A cascade of a shadow map blends into the next over the last part in CascadeBlend of its distances.
	CascadeBlend = 3
	// ClusterTriangles is how many triangles of a shadow caster the host culls as one.
	ClusterTriangles = 16
	// SpanTileSize is the side of the tiles of pixels that shadow casters are culled by.
	SpanTileSize = 16
	// ShadowBorder is the fewest texels round a face of a shadow map that only its filter reads.
	ShadowBorder = 4
	// ShadowInverseNear is the inverse of a shadow map's near plane.
	ShadowInverseNear = 1 << 30
	// AntialiasReach is how many pixels FXAA follows an edge for.
	AntialiasReach = 10
)

const (
	// EnvironmentLevels are filtered for an alpha that doubles from one to the next, and is 1 at the last.
	EnvironmentLevels = 7
	// Level k is an octahedral map whose side is EnvironmentSide + EnvironmentExtra>>k. They lie in a row.
	EnvironmentSide, EnvironmentExtra = 48, 208
	// EnvironmentDepth is that of the quadtrees over the two halves of a panorama.
	EnvironmentDepth = 8
	// DistributionLevels is the depth of the quadtree that a panorama is sampled by.
	DistributionLevels = 10
	// AlbedoSide is that of the table of directional albedos.
	AlbedoSide = 32
	// OcclusionReach is the farthest that ambient occlusion looks, in pixels.
	OcclusionReach = 384
	// SortingSteps bounds the sorting of a pixel's transparent surfaces. It is enough for 400, and keeps within lavapipe's cap.
	SortingSteps = 40_000
)

const (
	// CutNodes is the most nodes in a cut through the light tree, and PoolLights the picks that a tile's pixels share.
	CutNodes, PoolLights = 32, 32
	// RoughestTraced is the roughness, in hundredths, from which a non-metal mirrors only the environment.
	RoughestTraced = 50
	// MirrorAlpha is the alpha, in thousandths, up to which a surface is a mirror, and has no noise.
	MirrorAlpha = 3
	// RayCounters words lie RayCounterStride apart. See shaders/glsl/rayshadow.glsl.
	RayCounters, RayCounterStride = 64, 16
)

// These bound the loops of one invocation. They keep every kernel within a watchdog's time, and within lavapipe's cap:
// the lighting kernel takes at most RoundLights + TileClusters·ListLights turns.
const (
	RoundLights = 1 << 14
	ListLights  = 1 << 13
	ListSteps   = 1 << 11
)

// What a scene asks of the shaders that trace it.
const (
	TracingMasks = 1 << iota
	TracingBlends
	TracingColors   // some of those have alpha at their vertices
	TracingOneLevel // the top level is one instance
)

// How an instance may let a ray pass, if the ray minds that.
const (
	InstanceShadowless = 1 << iota // everywhere
	InstanceCulled                 // through its back faces
	InstanceMasked                 // through its holes
	InstanceBlended                // where it is less than half opaque
	InstanceKinds
)

// The kinds of record in the BVH. See shaders/glsl/traversal.glsl.
const (
	RecordTopNode = iota
	RecordBottomNode
	RecordQuad
	RecordInstance
	RecordKinds
)

const (
	// NodeWidth is the most children that a node of the BVH has.
	NodeWidth = 6
	// A group of records has a bit for each, then one that reverses their order, and then the address of the first.
	GroupReversed, GroupFirst = 1 << NodeWidth, 2 << NodeWidth
	// TraversalStack is the most groups that a walk puts aside, which is one for each level.
	TraversalStack = 32
)

// The variants of the kernel that samples form factors.
const (
	TraceNearest = iota
	TraceAny
	TraceShadows // as TraceAny, but it passes what casts no shadow
)

const (
	// PatchCorners is more than a patch has.
	PatchCorners = 64
	// NoFaces marks an instance that has no part in radiosity.
	NoFaces = 0x80000000
	// RoughestPolished is the roughness, in hundredths, from which a non-metal that is MaterialPolished mirrors nothing.
	// For a metal it is RoughestTraced.
	RoughestPolished = 30
)
