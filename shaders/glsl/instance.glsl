// The vertex streams that every mesh is drawn with. See abi.Instance, abi.Vertex and abi.Detail.
layout(location = 0) in mat3x4 viewFromModel;
layout(location = 3) in mat3x4 normalMatrix;
layout(location = 6) in vec3 modelPosition;
layout(location = 7) in vec3 modelNormal;
// These mean nothing unless the variant says that the mesh has them.
layout(location = 8) in vec4 vertexUVs;
layout(location = 9) in vec4 vertexColor;
layout(location = 10) in vec4 modelTangent;

vec3 viewPosition() { return vec4(modelPosition, 1) * viewFromModel; }
