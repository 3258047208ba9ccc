// The vertex streams that every mesh is drawn with. See abi.Instance and abi.Vertex.
layout(location = 0) in mat3x4 viewFromModel;
layout(location = 3) in mat3x4 normalMatrix;
layout(location = 6) in vec3 modelPosition;

vec3 viewPosition() { return vec4(modelPosition, 1) * viewFromModel; }
