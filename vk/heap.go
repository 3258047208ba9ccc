package vk

/*
#include <stdlib.h>
#ifdef __GLIBC__
#include <malloc.h>
static void keepHeap(void) {
	mallopt(M_TRIM_THRESHOLD, 256 << 20);
	mallopt(M_TOP_PAD, 64 << 20);
	mallopt(M_MMAP_THRESHOLD, 1 << 20); // which setting the others would freeze at 128 KiB
}
#else
static void keepHeap(void) {}
#endif
*/
import "C"

import "sync"

// keepHeap stops the C library from giving freed memory back at once. A software driver allocates and frees tens of
// megabytes of triangles in each frame, and faulting those pages in again can cost more than drawing.
var keepHeap = sync.OnceFunc(func() { C.keepHeap() })
