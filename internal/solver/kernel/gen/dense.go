package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// dense writes the kernels of ../dense.go. Both wait for memory, so AVX2 serves every level.
func dense() {
	subScaled()
	maxPlus()
}

func subScaled() {
	avx2.declare("subScaled", "func(to, from *float64, n int, factor uint64, squares *[8]float64)")
	to, from := Mem{Base: param("to")}, Mem{Base: param("from")}
	n, factor := param("n"), avx2.broadcast(param("factor"))
	sums := []reg.VecVirtual{avx2.zero(), avx2.zero()}

	Label("loop")
	for i, sum := range sums {
		product, cells := YMM(), avx2.load(to.Offset(32*i))
		VMULPD(from.Offset(32*i), factor, product)
		VSUBPD(product, cells, cells)
		VMOVUPD(cells, to.Offset(32*i))
		VMULPD(cells, cells, cells)
		VADDPD(cells, sum, sum)
	}
	ADDQ(Imm(64), to.Base)
	ADDQ(Imm(64), from.Base)
	SUBQ(Imm(8), n)
	JNZ(LabelRef("loop"))

	squares := Mem{Base: param("squares")}
	for i, sum := range sums {
		VMOVUPD(sum, squares.Offset(32*i))
	}
	leave()
}

func maxPlus() {
	avx2.declare("maxPlus", "func(to, kept, raised *int64, n int, value int64)")
	to, kept, raised := Mem{Base: param("to")}, Mem{Base: param("kept")}, Mem{Base: param("raised")}
	n, value := param("n"), avx2.broadcast(param("value"))

	Label("loop")
	for i := range 2 {
		sum, greater, cells := YMM(), YMM(), avx2.load(kept.Offset(32*i))
		VPADDQ(raised.Offset(32*i), value, sum)
		VPCMPGTQ(cells, sum, greater)
		VBLENDVPD(greater, sum, cells, cells)
		VMOVDQU(cells, to.Offset(32*i))
	}
	ADDQ(Imm(64), to.Base)
	ADDQ(Imm(64), kept.Base)
	ADDQ(Imm(64), raised.Base)
	SUBQ(Imm(8), n)
	JNZ(LabelRef("loop"))
	leave()
}
