package scenefile

import (
	"github.com/vkrender/vkrender/formats/internal/jsonc"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// The types here mirror the file. A field is a pointer where its absence does not mean its zero value.

type document struct {
	Schema      string              `json:"$schema" doc:"Ignored; for editors."`
	Version     int                 `json:"version" doc:"The version of the format: 1."`
	Size        *[2]int             `json:"size" doc:"Width and height in pixels. Default [1280, 720]."`
	Time        float64             `json:"time" doc:"The moment that is drawn, in seconds, unless --time gives another. Default 0."`
	Background  *color              `json:"background" doc:"The colour where nothing is drawn. Default the environment, or black."`
	Environment *environment        `json:"environment" doc:"The light that arrives from far away, on every side." hint:"such as {\"file\": \"field.hdr\"} or {\"preset\": \"sky\"}"`
	Camera      *camera             `json:"camera" doc:"The point of view. By default it frames the objects."`
	Lighting    lighting            `json:"lighting" doc:"Settings that all lights share."`
	Output      output              `json:"output" doc:"How light becomes pixels."`
	Materials   map[string]material `json:"materials" doc:"Materials by name."`
	Meshes      map[string]mesh     `json:"meshes" doc:"Meshes by name."`
	Objects     []object            `json:"objects" doc:"Meshes placed in the scene."`
	Lights      jsonc.Stream[light] `json:"lights" doc:"Single lights."`
	LightFields []lightField        `json:"light_fields" doc:"Lights scattered through boxes."`
}

type camera struct {
	Eye       *linear.DVec3 `json:"eye" doc:"Where the camera is. Default the origin."`
	Target    *linear.DVec3 `json:"target" doc:"A point that it looks at. Default [0, 0, -1]."`
	Up        *linear.DVec3 `json:"up" doc:"The way up, not along the view. Default [0, 1, 0]."`
	FOV       *float64      `json:"fov" doc:"Vertical field of view in degrees. Default 45."`
	Frustum   *[4]float64   `json:"frustum" doc:"Left, right, bottom and top on the near plane, as glFrustum."`
	Ortho     *[4]float64   `json:"ortho" doc:"Left, right, bottom and top, as glOrtho."`
	Near      *float64      `json:"near" doc:"Distance of the near plane. By default fitted to the scene."`
	Far       *float64      `json:"far" doc:"Distance of the far plane. By default fitted to the scene."`
	Motion    *motion       `json:"motion" doc:"An orbit carries the camera round; a spin turns it about its eye."`
	Animation *animation    `json:"animation" doc:"It moves and zooms as a camera of a model file does."`

	Intrinsics    *[4]float64 `json:"intrinsics" doc:"fx, fy, cx and cy in pixels, as OpenCV has them." hint:"[fx, fy, cx, cy]"`
	Size          *[2]int     `json:"size" doc:"The width and height that the intrinsics were measured at. Default the picture's."`
	WorldToCamera matrix      `json:"world_to_camera" doc:"OpenCV's [R|t] as 3 or 4 rows, in place of eye and target: x right, y down, z forward."`
	CameraToWorld matrix      `json:"camera_to_world" doc:"The inverse of world_to_camera, whose last column is where the camera is."`
	Name          string      `json:"name" doc:"Stands for {camera} in the output of --cameras."`
	Time          *float64    `json:"time" doc:"The moment that --cameras draws with this camera."`
	View          matrix      `json:"view" doc:"Ignored; --save-camera writes it."`
	Projection    matrix      `json:"projection" doc:"Ignored; --save-camera writes it."`
}

// matrix is a list of rows.
type matrix [][4]float64

type environment struct {
	File      *string       `json:"file" doc:"An equirectangular .hdr or .exr picture, relative to the scene file."`
	Preset    *string       `json:"preset" doc:"A built-in picture, in place of a file."`
	Sun       *linear.DVec3 `json:"sun" doc:"The way to the sun of the sky preset. By default 40 degrees up, to the front left."`
	Color     *color        `json:"color" doc:"Tints the picture; alone, the same light all round. Default white."`
	Intensity *float32      `json:"intensity" doc:"Scales the light. Default 1."`
	Rotate    float64       `json:"rotate" doc:"Degrees about y, counter-clockwise. Default 0." hint:"one angle in degrees, about y"`
	Blur      float32       `json:"blur" doc:"From 0 to 1: the background is blurred as by a metal of this roughness. Default 0."`
}

type lighting struct {
	Ambient          *color            `json:"ambient" doc:"Light that reaches everything. Default 0.2 grey, or black with an environment."`
	Specular         world.Highlight   `json:"specular" doc:"The formula of highlights. Default blinn."`
	Viewer           world.Viewer      `json:"viewer" doc:"Where highlights are seen from. Default local."`
	TwoSided         bool              `json:"two_sided" doc:"Back faces take the flipped normal and the back material."`
	Indirect         world.Indirect    `json:"indirect" doc:"How bounced light is found, in place of the ambient terms: radiosity solves for it once, and path traces it at every pixel. Default none."`
	Patches          int               `json:"patches" doc:"About how many patches radiosity may cut beyond the triangles. Default 60000."`
	AmbientOcclusion float32           `json:"ambient_occlusion" doc:"From 0 to 1: how far nearby surfaces shade a point from ambient light and the environment. Default 0." hint:"from 0 for none to 1 for all"`
	OcclusionRadius  float32           `json:"occlusion_radius" doc:"How near those surfaces must be. By default all within a third of the picture's height count."`
	Reflections      world.Reflections `json:"reflections" doc:"With ray, mirrors and glass show the scene. Default environment."`
	Bounces          *int              `json:"bounces" doc:"From 0 to 64: how many times a ray or a path may be reflected or refracted. Default 8."`
	Clamp            float32           `json:"clamp" doc:"The most that bounced light may add to one sample of a path, in multiples of white. Default 0, for no limit."`
	LightSamples     int               `json:"light_samples" doc:"From 1 to 64, the sum of all lights is estimated from this many a pixel and sample. Default 0, which sums every light."`
}

type output struct {
	Encoding     world.Encoding  `json:"encoding" doc:"The transfer function. Default srgb."`
	ToneMap      world.ToneMap   `json:"tonemap" doc:"How bright colours are brought into range: clamp cuts them, neutral keeps base colours, and aces and agx are filmic. Default clamp."`
	Exposure     *float32        `json:"exposure" doc:"A factor applied before the tone map. Default 1."`
	Antialias    world.Antialias `json:"antialias" doc:"How edges are smoothed. taa blends the frames of a window, and is fxaa in a still; ssaa_auto takes more samples in a small picture. Default fxaa." hint:"\"ssaa\" draws four samples a pixel"`
	LightMarkers float32         `json:"light_markers" doc:"Radius of a glowing dot at each point and spot light; 0 for none."`
	PointSize    float32         `json:"point_size" doc:"Diameter of points in pixels. By default they are sized by their spacing, so that a scan looks closed."`
	LineWidth    float32         `json:"line_width" doc:"Width of lines in pixels. By default 1/480 of the picture's shorter side, and at least 1."`
	Transparent  bool            `json:"transparent" doc:"Leaves the background out, and gives the picture an alpha channel."`
	Samples      *int            `json:"samples" doc:"How many pictures are averaged over each pixel's square. Above 1 it takes the place of antialias. Default 1, or 16 where the light is an estimate."`
	Bloom        float32         `json:"bloom" doc:"From 0 to 1: the share of each pixel's light that is spread round it. Default 0." hint:"from 0 to 1, such as 0.05"`
	Dither       bool            `json:"dither" doc:"Adds noise of one step, which hides the bands in slow gradients."`
	Denoise      bool            `json:"denoise" doc:"Filters the noise of sampled lights, soft shadows and rough reflections."`

	Seed           int     `json:"seed" doc:"Picks the noise of estimates. The same seed gives the same picture. Default 0."`
	TimeLimit      float64 `json:"time_limit" doc:"Seconds after which a still takes no more samples. Default 0, for no limit."`
	NoiseThreshold float32 `json:"noise_threshold" doc:"A still takes no more samples once no part of it has more noise, as a share of white. Default 0, for no threshold." hint:"from 0 to 1, such as 0.01"`
}

type mesh struct {
	File      *string             `json:"file" doc:"A model file, relative to the scene file."`
	Up        *world.Axis         `json:"up" doc:"The axis that is up in the file, which is turned so that it becomes y. Default y; most STL files want z."`
	Animation *string             `json:"animation" doc:"The name or number of the file's animation that plays, or none. Default the first." hint:"put a number in quotes too"`
	Variant   *string             `json:"variant" doc:"The name or number of one of the file's material variants." hint:"put a number in quotes too"`
	Parts     map[string]part     `json:"parts" doc:"Changes to the file's parts, each by its name or by # and its number."`
	Materials map[string]material `json:"materials" doc:"Changes to the file's materials, each by its name or by # and its number."`
	Shape     *string             `json:"shape" doc:"sphere, box, plane, cylinder, cone, torus or lathe."`
	Radius    *float64            `json:"radius" doc:"Of a sphere, cylinder, cone or torus. Default 1."`
	Height    *float64            `json:"height" doc:"Of a cylinder or cone. Default 1."`
	Tube      *float64            `json:"tube" doc:"Radius of a torus's tube. Default 0.25."`
	Size      jsonc.Numbers       `json:"size" doc:"Edge lengths of a box or plane: one number, or one an axis. Default 1."`
	Profile   [][2]float64        `json:"profile" doc:"A lathe's [radius, height] points, from the bottom to the top."`
	Segments  *int                `json:"segments" doc:"Steps round a round shape (64), or along each edge of a box or plane (1)."`
	Positions []linear.Vec3       `json:"positions" doc:"The vertices of an inline mesh."`
	Normals   []linear.Vec3       `json:"normals" doc:"One for each position. By default they are made for triangles, and lines and points are unlit."`
	Colors    []color             `json:"colors" doc:"One for each position."`
	UVs       []linear.Vec2       `json:"uvs" doc:"One for each position. [0, 0] is an image's top left corner."`
	SecondUVs []linear.Vec2       `json:"second_uvs" doc:"One for each position, for maps whose uv is 1."`
	Opacities []float32           `json:"opacities" doc:"One for each of colors. Default 1."`
	Tangents  []linear.Vec4       `json:"tangents" doc:"One for each position: the way that u grows, and the sign of the bitangent."`
	Triangles [][3]uint32         `json:"triangles" doc:"Indices of positions, from 0. Counter-clockwise is the front."`
	Lines     [][2]uint32         `json:"lines" doc:"Pairs of indices of positions, in place of triangles."`
	Points    []uint32            `json:"points" doc:"Indices of positions, in place of triangles."`
	Crease    *float64            `json:"crease" doc:"Makes the normals anew: faces that meet at no more than this angle are smooth."`
}

type object struct {
	Name         string        `json:"name" doc:"A label."`
	Mesh         *string       `json:"mesh" doc:"A name in meshes."`
	Material     *string       `json:"material" doc:"A name in materials. It replaces those of a mesh file."`
	BackMaterial *string       `json:"back_material" doc:"A name in materials, for back faces under two-sided lighting."`
	Translate    *linear.DVec3 `json:"translate" doc:"A move, applied last."`
	Rotate       *[4]float64   `json:"rotate" doc:"An angle in degrees and the x, y and z of its axis." hint:"an angle in degrees and then its axis, such as [45, 0, 1, 0] about y; nest objects to turn about several axes"`
	Scale        jsonc.Numbers `json:"scale" doc:"One factor, or one an axis; applied first."`
	Matrix       *linear.DMat4 `json:"matrix" doc:"16 numbers, column by column, in place of translate, rotate and scale." hint:"one flat list, column by column, with the translation last"`
	CastsShadow  *bool         `json:"casts_shadow" doc:"Default true."`
	ShadowPlane  bool          `json:"shadow_plane" doc:"The mesh, which must be flat, receives planar shadows."`
	Hidden       bool          `json:"hidden" doc:"Leaves it and its children out of the picture."`
	Motion       *motion       `json:"motion" doc:"An orbit is in the parent's space; a spin in the object's own."`
	Children     []object      `json:"children" doc:"Objects placed in this one's space."`
}

type part struct {
	Name         *string       `json:"name" doc:"A new label."`
	Material     *string       `json:"material" doc:"A name in materials."`
	BackMaterial *string       `json:"back_material" doc:"A name in materials, for back faces under two-sided lighting."`
	Translate    *linear.DVec3 `json:"translate" doc:"As an object's. Any of translate, rotate, scale and matrix replaces the part's whole transform."`
	Rotate       *[4]float64   `json:"rotate" doc:"An angle in degrees and the x, y and z of its axis."`
	Scale        jsonc.Numbers `json:"scale" doc:"One factor, or one an axis; applied first."`
	Matrix       *linear.DMat4 `json:"matrix" doc:"16 numbers, column by column, in place of translate, rotate and scale."`
	CastsShadow  *bool         `json:"casts_shadow" doc:"Default the object's."`
	ShadowPlane  *bool         `json:"shadow_plane" doc:"Default the object's."`
	Hidden       bool          `json:"hidden" doc:"Leaves it and its children out of the picture."`
}

type light struct {
	Type        world.LightType `json:"type" doc:"Default point."`
	Position    *linear.DVec3   `json:"position" doc:"Of a point or spot light. Default the origin."`
	Color       *color          `json:"color" doc:"Sets diffuse and specular. Default white."`
	Range       *float32        `json:"range" doc:"The distance at which the light has faded to nothing. Default none."`
	Direction   *linear.Vec3    `json:"direction" doc:"The way that the light travels. Default [0, 0, -1]."`
	Intensity   *float32        `json:"intensity" doc:"Scales all three colours. Default 1."`
	Diffuse     *color          `json:"diffuse" doc:"Default the color."`
	Specular    *color          `json:"specular" doc:"Default the color."`
	Ambient     *color          `json:"ambient" doc:"Default black."`
	Attenuation *linear.Vec3    `json:"attenuation" doc:"The constant, linear and quadratic factor. Default [1, 0, 0]."`
	Cutoff      *float32        `json:"cutoff" doc:"A spot's half angle, from 0 to 90. Default 45."`
	Exponent    *float32        `json:"exponent" doc:"Concentrates a spot towards its axis. Default 0."`
	Penumbra    *float32        `json:"penumbra" doc:"A spot fades in over this many degrees inside its cutoff, in place of exponent."`
	Space       world.Space     `json:"space" doc:"With eye, the light moves with the camera. Default world."`
	Shadow      world.Shadow    `json:"shadow" doc:"How it casts shadows. Default none." hint:"\"map\" and \"ray\" cast shadows on every surface"`
	Radius      *float32        `json:"radius" doc:"A point or spot light is a sphere of this radius, which softens its ray shadow. Default 0."`
	Angle       *float32        `json:"angle" doc:"A directional light is a disc this many degrees wide, which softens its ray shadow. Default 0."`
	Hidden      bool            `json:"hidden" doc:"Switches the light off."`
	Motion      *motion         `json:"motion" doc:"An orbit carries the light round; a spin turns its direction."`
	Animation   *animation      `json:"animation" doc:"It moves and changes as a light of a model file does."`
}

type lightField struct {
	Count      *int     `json:"count" doc:"How many lights. Required."`
	Seed       uint64   `json:"seed" doc:"Picks the arrangement. Default 0."`
	Box        box      `json:"box" doc:"Where the lights are. Required."`
	Palette    []color  `json:"palette" doc:"Each light is tinted by one of these. Default random hues."`
	Drift      float64  `json:"drift" doc:"Radius of a level circle on which each light circles its own place."`
	DriftSpeed *float64 `json:"drift_speed" doc:"Mean speed on that circle, in degrees a second. Default 30."`
	Light      light    `json:"light" doc:"The pattern of every light, with no position."`
}

type box struct {
	Min *linear.DVec3 `json:"min" doc:"The lowest x, y and z. Required."`
	Max *linear.DVec3 `json:"max" doc:"The highest x, y and z. Required."`
}

type animation struct {
	Mesh   *string    `json:"mesh" doc:"A name in meshes, whose file has the light or camera. Required."`
	Number int        `json:"number" doc:"Which of the file's lights or cameras, from 0. Default 0."`
	Up     world.Axis `json:"up" doc:"The axis that is up in the file. Default y."`
}

type motion struct {
	Orbit *orbit `json:"orbit" doc:"Turns the thing about a line."`
	Spin  *spin  `json:"spin" doc:"Turns the thing about its own origin."`
}

type orbit struct {
	Center linear.DVec3  `json:"center" doc:"A point on the line. Default the origin."`
	Axis   *linear.DVec3 `json:"axis" doc:"The line's direction. Default [0, 1, 0]."`
	Speed  *float64      `json:"speed" doc:"Degrees a second, counter-clockwise. Required."`
}

type spin struct {
	Axis  *linear.DVec3 `json:"axis" doc:"Default [0, 1, 0]."`
	Speed *float64      `json:"speed" doc:"Degrees a second, counter-clockwise. Required."`
}
