// The clusters that wait for their lights. See abi.Cluster and abi.Counters.
struct Cluster {
	vec3 low;
	uint slot;
	vec3 high;
	uint crowdedSlot;
};

layout(binding = BIND_CLUSTERS) ACCESS buffer Clusters { Cluster clusters[]; };
layout(binding = BIND_COUNTERS) ACCESS buffer Counters {
	uint cullGroups[3];
	uint clusterCount;
	uint crowdGroups[3];
	uint crowdCount;
	uint wordsWanted;
};

uint spanAddress(uint slot) { return slot / TILE_CLUSTERS * TILE_WORDS + 4 + slot % TILE_CLUSTERS * 2; }
