// Package recent keeps what was derived from a scene's meshes and images for as long as frames use it.
package recent

// patience is how many frames an unused entry outlives, so that an object that blinks is not uploaded again.
const patience = 256

// Cache maps keys to values. The zero value is empty.
type Cache[K comparable, V any] struct {
	entries map[K]*entry[V]
	lastKey K
	last    *entry[V]
	frame   int
	used    int
	grown   bool
}

type entry[V any] struct {
	value V
	frame int
}

// Get returns a key's value, and notes that this frame uses it.
func (c *Cache[K, V]) Get(key K) (value V, found bool) {
	if c.last == nil || c.lastKey != key {
		if c.lastKey, c.last = key, c.entries[key]; c.last == nil {
			return value, false
		}
	}
	if c.last.frame != c.frame {
		c.last.frame = c.frame
		c.used++
	}
	return c.last.value, true
}

// Put adds a key that Get did not find.
func (c *Cache[K, V]) Put(key K, value V) {
	if c.entries == nil {
		c.entries = map[K]*entry[V]{}
	}
	c.entries[key] = &entry[V]{value, c.frame}
	c.used++
	c.grown = true
}

// EndFrame drops the entries that this frame did not use, if it added others or they have waited long.
func (c *Cache[K, V]) EndFrame(release func(V)) {
	if c.used < len(c.entries) {
		for key, e := range c.entries {
			if idle := c.frame - e.frame; idle > patience || idle > 0 && c.grown {
				release(e.value)
				delete(c.entries, key)
			}
		}
	}
	c.frame++
	c.used, c.grown, c.last = 0, false, nil
}

// Clear drops every entry.
func (c *Cache[K, V]) Clear(release func(V)) {
	for _, e := range c.entries {
		release(e.value)
	}
	*c = Cache[K, V]{}
}
