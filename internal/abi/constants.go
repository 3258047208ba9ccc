package abi

// tools/shaders writes every constant of this file to shaders/glsl/constants.glsl, so it may import nothing.

// The bindings of descriptor set 0. A buffer that hot loops read is bound twice: as storage and as texels.
const (
	BindFrame = iota
	BindLights
	BindLightTexels
	BindTree
	BindTreeTexels
	BindMaterials
	BindMaterialTexels
	BindLists
	BindListTexels
	BindClusters
	BindCounters
	BindDepth
	BindSurface
	BindTint
	BindGlow
	BindLit
	BindLitStorage
	BindShadowMask
	BindAtlas
	BindPatches
	BindPatchLight
	BindIndirect
	BindPicture
	BindFinished
	BindOverlays
	BindCount
)

// The bindings of descriptor set 1, which holds a material's maps.
const (
	MapColor  = iota
	MapFinish // specular, or metallic and roughness
	MapNormal
	MapShade // opacity for a classic material, and else occlusion
	MapEmission
	MapCount
)

// What a section of the lights uses. A light's record holds only the vectors that these need.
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
	LightKinds
	LightShadows      = LightCubeShadow | LightConeShadow | LightSunShadow
	ClassicLightKinds = 2*LightAmbient - 1
)

// What the frame as a whole uses.
const (
	UsePhongHighlight = 1 << iota
	UseInfiniteViewer
	UseTwoSided
	UseTint        // the G-buffer has its third word
	UseHighlight   // some material has a highlight
	UseTree        // some lights have a range, and are culled
	UseCounting    // lighting writes the lights evaluated and reaching, not a colour
	UseClassic     // some material has the classic model
	UsePhysical    // some material has the metallic-roughness model
	UseMaps        // some tint is packed with the values of maps
	UseGlow        // the G-buffer has the image for emission maps
	UseIndirect    // radiosity takes the place of the ambient terms
	UseSmallFilter // shadow maps are so many that they are filtered over two by two texels
	UseAlpha       // the background is not opaque
)

// The bits of Material.Flags.
const (
	TintAmbient = 1 << iota
	TintDiffuse
	TintSpecular
	TintEmission
	Prelit // the tint is the finished colour
	Physical
	Mapped // the tint multiplies, and is packed with the values of maps
	Unlit
	Glowing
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
	MeshOwnAnisotropy // the shader filters the colour map along its footprint
	// MeshMap << MapColor says that there is a colour map, and MeshSecondUV << MapColor that it takes the second set.
	MeshMap
	MeshSecondUV = MeshMap << MapCount
)

// The variants of the lighting kernel.
const (
	FirstRound = iota
	LaterRound
	ShadowedRound
)

// The variants of the inspecting kernel.
const (
	InspectNormals = iota
	InspectDepth
	InspectMaterials
)

// The variants of the tone map.
const (
	ToneNeutral = 1 << iota
	ToneSRGB
	ToneSupersampled
	ToneHeat
	ToneNormals
	ToneDepth
	ToneRaw
)

// The variants of presenting.
const (
	PresentOverlay = 1 << iota
	PresentStretched
	PresentDecoded
)

const (
	// GroupSize is the number of invocations in every workgroup.
	GroupSize = 64
	// TileSize is the side of the squares of pixels that lights are culled for.
	TileSize = 8
	// TileClusters is the most parts that a tile is split into by depth.
	TileClusters = 4
	// TileWords is a tile's part of the lists: two bits a pixel for its cluster, then each cluster's start and length.
	TileWords = 4 + 2*TileClusters
	// MaterialVectors is the length of a Material.
	MaterialVectors = 4
	// GroupRow is the width of the grid that a long run of workgroups is folded into, within every device's limit.
	GroupRow = 1 << 15
	// Cascades is the most that a sun's shadow map has.
	Cascades = 6
	// ShadowBorder is the texels round a face of a shadow map that only its filter reads.
	ShadowBorder = 4
	// ShadowInverseNear is the inverse of a shadow map's near plane.
	ShadowInverseNear = 1 << 30
	// AntialiasReach is how many pixels FXAA follows an edge for.
	AntialiasReach = 10
)

// lavapipe silently ends an invocation's loops after 65,535 turns in all. These keep every kernel below that:
// the lighting kernel takes at most RoundLights + TileClusters·ListLights turns, and a subtree at most nine a node.
const (
	RoundLights   = 1 << 14
	ListLights    = 1 << 13
	ListSteps     = 1 << 11
	SubtreeLights = 1 << 15
)

// The bindings of the kernel that samples form factors, which has a layout of its own.
const (
	TraceNodes = iota
	TraceNodeTexels
	TracePatches
	TraceEmissions
	TraceReflected
	TraceLamps
	TraceSamples
	TraceSums
	TraceLinks
	TraceBindings
)

// Its variants.
const (
	TraceGathering = iota
	TraceLinking   // also writes which patch each ray met
	TraceShadows   // tests one segment
	TraceVariants
)

// The bits of a face in its hierarchy.
const (
	FaceMirrored = 1 << iota
	FaceCasts
)

const (
	// InvocationRays is few enough that their walks stay within lavapipe's turns.
	InvocationRays = 4
	// LampSets sets of LampSetSize points lie on the emitters. A sample aims at the first points of one set.
	LampSets    = 64
	LampSetSize = 128
	// PatchDepth is how often a face may be halved, which single precision can still follow.
	PatchDepth = 32
)
