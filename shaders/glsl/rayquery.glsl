// Tracing by VK_KHR_ray_query, for trace.glsl. An instance's custom index holds the lower 24 bits of the number of its
// first triangle, and its table offset the upper ones and its INSTANCE bits. Its mask lacks INSTANCE_SHADOWLESS if it is so.
uniform accelerationStructureEXT bvh;

// Which of its two hits a query is asked about must be a constant.
#define hitOf(query, committed) Hit( \
	rayQueryGetIntersectionInstanceIdEXT(query, committed), \
	3 * (rayQueryGetIntersectionPrimitiveIndexEXT(query, committed) + rayQueryGetIntersectionInstanceCustomIndexEXT(query, committed) + \
		(rayQueryGetIntersectionInstanceShaderBindingTableRecordOffsetEXT(query, committed) / INSTANCE_KINDS << 24)), \
	rayQueryGetIntersectionTEXT(query, committed), rayQueryGetIntersectionBarycentricsEXT(query, committed), \
	Bool32(!rayQueryGetIntersectionFrontFaceEXT(query, committed)))

Hit traceFromAnchor(Ray ray, uint minds, bool anyHit) {
	uint flags = (anyHit ? gl_RayFlagsTerminateOnFirstHitEXT : 0) | (mindsHoles(minds) ? 0 : gl_RayFlagsOpaqueEXT) |
		(has(minds, INSTANCE_CULLED) ? gl_RayFlagsCullBackFacingTrianglesEXT : 0);
	Hit hit = Hit(NO_HIT, 0, ray.tMax, vec2(0), Bool32(false));
	if (ray.tMax == 0) return hit;
	rayQueryEXT query;
	rayQueryInitializeEXT(query, bvh, flags, has(minds, INSTANCE_SHADOWLESS) ? INSTANCE_SHADOWLESS : 0xff, ray.origin, 0, ray.direction, ray.tMax);
	while (rayQueryProceedEXT(query)) {
		if (!mindsHoles(minds)) continue;
		bool holed = has(rayQueryGetIntersectionInstanceShaderBindingTableRecordOffsetEXT(query, false), minds & (INSTANCE_MASKED | INSTANCE_BLENDED));
		if (!holed || !inHole(hitOf(query, false))) rayQueryConfirmIntersectionEXT(query);
	}
	if (rayQueryGetIntersectionTypeEXT(query, true) != gl_RayQueryCommittedIntersectionNoneEXT) hit = hitOf(query, true);
	return hit;
}
