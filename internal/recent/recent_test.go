package recent

import (
	"slices"
	"testing"
)

// frame uses some keys, and returns those that it had to make and those that were released.
func frame(c *Cache[string, string], keys ...string) (made, released []string) {
	for _, key := range keys {
		if value, found := c.Get(key); !found || value != key {
			c.Put(key, key)
			made = append(made, key)
		}
	}
	c.EndFrame(func(value string) { released = append(released, value) })
	return made, released
}

func TestAnUnusedEntryWaitsAndThenGoes(t *testing.T) {
	var c Cache[string, string]
	if made, _ := frame(&c, "a", "a", "b", "a"); !slices.Equal(made, []string{"a", "b"}) {
		t.Fatalf("made %q", made)
	}
	for i := range patience {
		if made, released := frame(&c, "a", "a"); made != nil || released != nil {
			t.Fatalf("frame %d made %q and released %q", i, made, released)
		}
	}
	if _, released := frame(&c, "a", "a"); !slices.Equal(released, []string{"b"}) {
		t.Errorf("released %q", released)
	}
}

func TestANewEntryPushesOutTheUnused(t *testing.T) {
	var c Cache[string, string]
	frame(&c, "kept", "old")
	if _, released := frame(&c, "kept", "new"); !slices.Equal(released, []string{"old"}) {
		t.Errorf("released %q", released)
	}
}

func TestClearReleasesEverything(t *testing.T) {
	var c Cache[string, string]
	frame(&c, "a", "b")
	c.Get("a")
	released := 0
	c.Clear(func(string) { released++ })
	if _, found := c.Get("a"); found || released != 2 {
		t.Errorf("released %d, found %v", released, found)
	}
}
