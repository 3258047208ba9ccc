package draco

// traversal is the order in which the values of an attribute are stored: one for each vertex of its corner table.
type traversal struct {
	*cornerTable
	cornerOf []int32 // by value
	valueOf  []int32 // by vertex
	visited  []bool  // by face
}

func (d *decoder) traverse(table *cornerTable, byDegree bool) *traversal {
	vertices := len(table.leftmost)
	t := &traversal{table, allocate[int32](d, vertices)[:0], d.nones(vertices), allocate[bool](d, len(table.vertex)/3)}
	var degrees []int32
	if byDegree {
		degrees = allocate[int32](d, vertices)
	}
	for corner := int32(0); int(corner) < len(table.vertex); corner += 3 {
		if !t.open(corner) {
			continue
		}
		t.visit(next(corner))
		t.visit(previous(corner))
		if byDegree {
			t.byPredictionDegree(corner, degrees)
		} else {
			t.depthFirst(corner)
		}
	}
	return t
}

// value returns the number of the value at a corner.
func (t *traversal) value(corner int32) int { return int(t.valueOf[t.vertex[corner]]) }

// open reports whether a corner's face is yet to be visited.
func (t *traversal) open(corner int32) bool { return corner != none && !t.visited[corner/3] }

// visit reports whether the corner's vertex is new.
func (t *traversal) visit(corner int32) bool {
	if t.value(corner) != none {
		return false
	}
	t.valueOf[t.vertex[corner]], t.cornerOf = int32(len(t.cornerOf)), append(t.cornerOf, corner)
	return true
}

func (t *traversal) depthFirst(start int32) {
	for stack := []int32{start}; len(stack) > 0; {
		for c := pop(&stack); t.open(c); {
			t.visited[c/3] = true
			left, right := t.left(c), t.right(c)
			switch {
			case t.visit(c) && !t.onBoundary(t.vertex[c]), !t.open(left):
				c = right
			case !t.open(right):
				c = left
			default:
				c, stack = right, append(stack, left)
			}
		}
	}
}

// byPredictionDegree goes first to the faces that add no vertex, and then to vertices with several parallelograms.
func (t *traversal) byPredictionDegree(start int32, degrees []int32) {
	priority := func(corner int32) int {
		if t.value(corner) != none {
			return 0
		}
		degrees[t.vertex[corner]]++
		return 3 - int(min(degrees[t.vertex[corner]], 2))
	}
	stacks := [3][]int32{{start}}
	for best := 0; best < len(stacks); {
		if len(stacks[best]) == 0 {
			best++
			continue
		}
		for c := pop(&stacks[best]); t.open(c); {
			t.visited[c/3] = true
			t.visit(c)
			left, right := t.left(c), t.right(c)
			if t.open(left) {
				p := priority(left)
				if p <= best && !t.open(right) {
					c = left
					continue
				}
				stacks[p], best = append(stacks[p], left), min(best, p)
			}
			if t.open(right) {
				if p := priority(right); p <= best {
					c = right
				} else {
					stacks[p] = append(stacks[p], right)
				}
			}
		}
	}
}
