// Generated from internal/abi/records.go by `go generate ./shaders`. Do not edit.

struct Instance {
	mat3x4 worldFromModel;
	mat3x4 normalMatrix;
	uint front;
	uint back;
	uint details;
	float handedness;
};
const uint InstanceVectors = 7;
Instance decodeInstance(uvec4 v[7]) {
	return Instance(
		mat3x4(uintBitsToFloat(v[0].xyzw), uintBitsToFloat(v[1].xyzw), uintBitsToFloat(v[2].xyzw)),
		mat3x4(uintBitsToFloat(v[3].xyzw), uintBitsToFloat(v[4].xyzw), uintBitsToFloat(v[5].xyzw)),
		v[6].x,
		v[6].y,
		v[6].z,
		uintBitsToFloat(v[6].w));
}

struct Material {
	vec3 diffuse;
	uint flags;
	vec3 specular;
	float shininess;
	vec3 ambient;
	uint plane;
	vec3 emission;
	float opacity;
	float metallic;
	float roughness;
	float normalScale;
	float occlusionStrength;
	uint maps;
	uint firstMap;
	float alphaCutoff;
	float glossiness;
};
const uint MaterialVectors = 6;
Material decodeMaterial(uvec4 v[6]) {
	return Material(
		uintBitsToFloat(v[0].xyz),
		v[0].w,
		uintBitsToFloat(v[1].xyz),
		uintBitsToFloat(v[1].w),
		uintBitsToFloat(v[2].xyz),
		v[2].w,
		uintBitsToFloat(v[3].xyz),
		uintBitsToFloat(v[3].w),
		uintBitsToFloat(v[4].x),
		uintBitsToFloat(v[4].y),
		uintBitsToFloat(v[4].z),
		uintBitsToFloat(v[4].w),
		v[5].x,
		v[5].y,
		uintBitsToFloat(v[5].z),
		uintBitsToFloat(v[5].w));
}

struct Extensions {
	vec3 f0;
	float specular;
	vec3 sheenColor;
	float sheenRoughness;
	vec3 diffuseTransmissionColor;
	float diffuseTransmission;
	vec3 absorption;
	float thickness;
	float clearcoat;
	float clearcoatRoughness;
	float clearcoatNormalScale;
	float transmission;
	float iridescence;
	float filmIOR;
	float thinnestFilm;
	float filmThickness;
	float anisotropy;
	float anisotropyCos;
	float anisotropySin;
	float eta;
	float dispersion;
	vec3 reflectance;
	vec3 transmittance;
};
const uint ExtensionsVectors = 10;
Extensions decodeExtensions(uvec4 v[10]) {
	return Extensions(
		uintBitsToFloat(v[0].xyz),
		uintBitsToFloat(v[0].w),
		uintBitsToFloat(v[1].xyz),
		uintBitsToFloat(v[1].w),
		uintBitsToFloat(v[2].xyz),
		uintBitsToFloat(v[2].w),
		uintBitsToFloat(v[3].xyz),
		uintBitsToFloat(v[3].w),
		uintBitsToFloat(v[4].x),
		uintBitsToFloat(v[4].y),
		uintBitsToFloat(v[4].z),
		uintBitsToFloat(v[4].w),
		uintBitsToFloat(v[5].x),
		uintBitsToFloat(v[5].y),
		uintBitsToFloat(v[5].z),
		uintBitsToFloat(v[5].w),
		uintBitsToFloat(v[6].x),
		uintBitsToFloat(v[6].y),
		uintBitsToFloat(v[6].z),
		uintBitsToFloat(v[6].w),
		uintBitsToFloat(v[7].x),
		uintBitsToFloat(v[8].xyz),
		uintBitsToFloat(v[9].xyz));
}

struct TextureMap {
	vec3 u;
	uint uvSet;
	vec3 v;
	uint filtering;
	uint image;
	uint width;
	uint height;
	uint levels;
	float lastSharp;
};
const uint TextureMapVectors = 4;
TextureMap decodeTextureMap(uvec4 v[4]) {
	return TextureMap(
		uintBitsToFloat(v[0].xyz),
		v[0].w,
		uintBitsToFloat(v[1].xyz),
		v[1].w,
		v[2].x,
		v[2].y,
		v[2].z,
		v[2].w,
		uintBitsToFloat(v[3].x));
}

struct LightField {
	vec3 x;
	uint first;
	vec3 y;
	uint pattern;
	vec3 z;
	uint colors;
	vec3 driftX;
	uint firstColor;
	vec3 driftZ;
	uint sortedAtRest;
	uint seedLow;
	uint seedHigh;
	uint turnLow;
	uint turnHigh;
};
const uint LightFieldVectors = 6;
LightField decodeLightField(uvec4 v[6]) {
	return LightField(
		uintBitsToFloat(v[0].xyz),
		v[0].w,
		uintBitsToFloat(v[1].xyz),
		v[1].w,
		uintBitsToFloat(v[2].xyz),
		v[2].w,
		uintBitsToFloat(v[3].xyz),
		v[3].w,
		uintBitsToFloat(v[4].xyz),
		v[4].w,
		v[5].x,
		v[5].y,
		v[5].z,
		v[5].w);
}
