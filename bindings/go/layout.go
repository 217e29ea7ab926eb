package setpm

// #include <setpm.h>
import "C"

// A layout is a sequence of sets as the C functions take it.
type layout struct {
	symbols *C.uint32_t
	count   C.size_t
	offsets *C.size_t
	length  C.size_t
}

func symbolsLayout(symbols []uint32) layout {
	count := C.size_t(len(symbols))
	return layout{arrayOf[C.uint32_t](symbols), count, nil, count}
}

func flatLayout(symbols []uint32, offsets []int) layout {
	if len(offsets) == 0 {
		return layout{}
	}
	// A negative offset reads as a huge one, which the library refuses.
	return layout{arrayOf[C.uint32_t](symbols), C.size_t(len(symbols)), arrayOf[C.size_t](offsets), C.size_t(len(offsets) - 1)}
}

func setsLayout(sets [][]uint32) layout {
	symbols := make([]uint32, 0, len(sets))
	offsets := make([]int, len(sets)+1)
	for i, set := range sets {
		symbols = append(symbols, set...)
		offsets[i+1] = len(symbols)
	}
	return flatLayout(symbols, offsets)
}
