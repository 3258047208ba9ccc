// What mesh.vert hands to the fragment stage. Define WAY as in or out.
layout(location = 0) WAY vec3 normal;
layout(location = 1) flat WAY vec3 rowsAndOpacity;
layout(location = 2) WAY vec4 frontColor;
layout(location = 3) WAY vec3 backColor;
layout(location = 4) flat WAY vec3 flatFrontColor;
layout(location = 5) flat WAY vec3 flatBackColor;
layout(location = 6) WAY vec4 uvs;
layout(location = 7) WAY vec4 tangent;
layout(location = 8) WAY vec3 position;
