package org.gatun.tensor.machine.x86;

/** Vector instructions, under Intel's names without the leading V. The stores among the moves are named as such. */
public enum Avx {
    ADDPS(0, 0x0f58),
    ADDPD(0x66, 0x0f58, Avx.W_IN_EVEX, -1),
    SUBPS(0, 0x0f5c),
    SUBPD(0x66, 0x0f5c, Avx.W_IN_EVEX, -1),
    MULPS(0, 0x0f59),
    MULPD(0x66, 0x0f59, Avx.W_IN_EVEX, -1),
    DIVPS(0, 0x0f5e),
    DIVPD(0x66, 0x0f5e, Avx.W_IN_EVEX, -1),
    MINPS(0, 0x0f5d),
    MINPD(0x66, 0x0f5d, Avx.W_IN_EVEX, -1),
    MAXPS(0, 0x0f5f),
    MAXPD(0x66, 0x0f5f, Avx.W_IN_EVEX, -1),
    SQRTPS(0, 0x0f51),
    SQRTPD(0x66, 0x0f51, Avx.W_IN_EVEX, -1),
    CMPPS(0, 0x0fc2),
    CMPPD(0x66, 0x0fc2, Avx.W_IN_EVEX, -1),
    ROUNDPD(0x66, 0x0f3a09, Avx.W_IN_EVEX, -1),
    FMADD213PS(0x66, 0x0f38a8),
    FMADD213PD(0x66, 0x0f38a8, Avx.W, -1),
    ANDPS(0, 0x0f54),
    ANDNPS(0, 0x0f55),
    ORPS(0, 0x0f56),
    XORPS(0, 0x0f57),
    PADDD(0x66, 0x0ffe),
    PADDQ(0x66, 0x0fd4, Avx.W_IN_EVEX, -1),
    PSUBD(0x66, 0x0ffa),
    PSUBQ(0x66, 0x0ffb, Avx.W_IN_EVEX, -1),
    PMULLD(0x66, 0x0f3840),
    PMULUDQ(0x66, 0x0ff4, Avx.W_IN_EVEX, -1),
    PMINSD(0x66, 0x0f3839),
    PMAXSD(0x66, 0x0f383d),
    PAND(0x66, 0x0fdb),
    PANDN(0x66, 0x0fdf),
    POR(0x66, 0x0feb),
    PXOR(0x66, 0x0fef),
    PCMPEQD(0x66, 0x0f76),
    PCMPEQQ(0x66, 0x0f3829, Avx.W_IN_EVEX, -1),
    PCMPGTD(0x66, 0x0f66),
    PCMPGTQ(0x66, 0x0f3837, Avx.W_IN_EVEX, -1),
    PSLLVD(0x66, 0x0f3847),
    PSLLVQ(0x66, 0x0f3847, Avx.W, -1),
    PSRLVD(0x66, 0x0f3845),
    PSRLVQ(0x66, 0x0f3845, Avx.W, -1),
    PSRAVD(0x66, 0x0f3846),
    PSLLD(0x66, 0x0f72, 0, 6),
    PSLLQ(0x66, 0x0f73, Avx.W_IN_EVEX, 6),
    PSRLD(0x66, 0x0f72, 0, 2),
    PSRLQ(0x66, 0x0f73, Avx.W_IN_EVEX, 2),
    PSRAD(0x66, 0x0f72, 0, 4),
    BLENDVPS(0x66, 0x0f3a4a),
    PBLENDD(0x66, 0x0f3a02),
    CVTDQ2PS(0, 0x0f5b),
    CVTTPS2DQ(0xf3, 0x0f5b),
    CVTDQ2PD(0xf3, 0x0fe6),
    CVTTPD2DQ(0x66, 0x0fe6, Avx.W_IN_EVEX, -1),
    CVTPS2PD(0, 0x0f5a),
    CVTPD2PS(0x66, 0x0f5a, Avx.W_IN_EVEX, -1),
    PMOVSXBD(0x66, 0x0f3821),
    PMOVSXWD(0x66, 0x0f3823),
    PMOVSXDQ(0x66, 0x0f3825),
    PBROADCASTB(0x66, 0x0f3878),
    PBROADCASTW(0x66, 0x0f3879),
    BROADCASTSS(0x66, 0x0f3818),
    BROADCASTSD(0x66, 0x0f3819, Avx.W_IN_EVEX, -1),
    PSHUFB(0x66, 0x0f3800),
    PSHUFD(0x66, 0x0f70),
    SHUFPS(0, 0x0fc6),
    UNPCKLPS(0, 0x0f14),
    UNPCKHPS(0, 0x0f15),
    UNPCKLPD(0x66, 0x0f14, Avx.W_IN_EVEX, -1),
    UNPCKHPD(0x66, 0x0f15, Avx.W_IN_EVEX, -1),
    PERM2F128(0x66, 0x0f3a06),
    PERMQ(0x66, 0x0f3a00, Avx.W, -1),
    INSERTF128(0x66, 0x0f3a18),
    MOVUPS(0, 0x0f10),
    STOREUPS(0, 0x0f11),
    STORESS(0xf3, 0x0f11),
    STORESD(0xf2, 0x0f11),
    PEXTRB(0x66, 0x0f3a14),
    PEXTRW(0x66, 0x0f3a15),
    EXTRACTF128(0x66, 0x0f3a19),
    PTEST(0x66, 0x0f3817),
    PERMD(0x66, 0x0f3836),
    PMINUD(0x66, 0x0f383b),
    PMAXUD(0x66, 0x0f383f),
    PMOVMSKB(0x66, 0x0fd7),
    MOVMSKPS(0, 0x0f50),
    MASKMOVPS(0x66, 0x0f382c),
    MASKSTOREPS(0x66, 0x0f382e),
    LOADSS(0xf3, 0x0f10),
    LOADSD(0xf2, 0x0f10),

    // On bytes and on 16-bit words.
    PADDB(0x66, 0x0ffc),
    PADDW(0x66, 0x0ffd),
    PSUBB(0x66, 0x0ff8),
    PSUBW(0x66, 0x0ff9),
    PMULLW(0x66, 0x0fd5),
    PMINSB(0x66, 0x0f3838),
    PMINSW(0x66, 0x0fea),
    PMINUB(0x66, 0x0fda),
    PMINUW(0x66, 0x0f383a),
    PMAXSB(0x66, 0x0f383c),
    PMAXSW(0x66, 0x0fee),
    PMAXUB(0x66, 0x0fde),
    PMAXUW(0x66, 0x0f383e),
    PCMPEQB(0x66, 0x0f74),
    PCMPEQW(0x66, 0x0f75),
    PCMPGTB(0x66, 0x0f64),
    PCMPGTW(0x66, 0x0f65),
    PSLLW(0x66, 0x0f71, 0, 6),
    PSRLW(0x66, 0x0f71, 0, 2),
    PSRAW(0x66, 0x0f71, 0, 4),
    PSADBW(0x66, 0x0ff6),
    PBLENDVB(0x66, 0x0f3a4c),
    PACKUSWB(0x66, 0x0f67),
    PMOVSXBW(0x66, 0x0f3820),
    PMOVZXBD(0x66, 0x0f3831),
    PMOVZXWD(0x66, 0x0f3833),
    PUNPCKLBW(0x66, 0x0f60),
    PUNPCKHBW(0x66, 0x0f68),
    PUNPCKLWD(0x66, 0x0f61),
    PUNPCKHWD(0x66, 0x0f69),

    // Of use only with AVX-512.
    MOVUPD(0x66, 0x0f10, Avx.W_IN_EVEX, -1),
    STOREUPD(0x66, 0x0f11, Avx.W_IN_EVEX, -1),
    PMULLQ(0x66, 0x0f3840, Avx.W, -1),
    PMINSQ(0x66, 0x0f3839, Avx.W, -1),
    PMAXSQ(0x66, 0x0f383d, Avx.W, -1),
    PCOMPRESSD(0x66, 0x0f388b),
    PCOMPRESSQ(0x66, 0x0f388b, Avx.W, -1),
    KNOTW(0, 0x0f44),
    KMOVW(0, 0x0f93),
    PMOVDB(0xf3, 0x0f3831),
    PMOVDW(0xf3, 0x0f3833),
    CVTQQ2PD(0xf3, 0x0fe6, Avx.W, -1),
    CVTQQ2PS(0, 0x0f5b, Avx.W, -1),
    CVTTPD2QQ(0x66, 0x0f7a, Avx.W, -1),

    PERMI2D(0x66, 0x0f3876),
    PTERNLOGD(0x66, 0x0f3a25),
    PMOVM2D(0xf3, 0x0f3838),
    PMOVM2Q(0xf3, 0x0f3838, Avx.W, -1),
    PTESTMD(0x66, 0x0f3827),
    PTESTMQ(0x66, 0x0f3827, Avx.W, -1),
    KORTESTW(0, 0x0f98),
    KMOVD(0xf2, 0x0f92),
    KSHIFTRD(0x66, 0x0f3a31),
    BZHI(0, 0x0f38f5, Avx.W, -1);

    // Where the bit W is set: in the encoding of AVX-512 alone, or in that of AVX too.
    static final int W_IN_EVEX = 1;
    static final int W = 2;

    final int prefix;
    final int map;
    final int opcode;
    final int w;

    /** What a shift by a constant has in place of a register, or -1. */
    final int digit;

    Avx(int prefix, int opcode) {
        this(prefix, opcode, 0, -1);
    }

    Avx(int prefix, int opcode, int w, int digit) {
        this.prefix = prefix == 0 ? 0 : prefix == 0x66 ? 1 : prefix == 0xf3 ? 2 : 3;
        this.map = opcode >> 8 == 0x0f ? 1 : opcode >> 8 == 0x0f38 ? 2 : 3;
        this.opcode = opcode & 0xff;
        this.w = w;
        this.digit = digit;
    }

    /** Returns whether AVX-512 leaves the result in a mask register. */
    boolean compares() {
        return this == CMPPS
                || this == CMPPD
                || this == PCMPEQD
                || this == PCMPEQQ
                || this == PCMPGTD
                || this == PCMPGTQ;
    }

    /** Returns whether a third source only chooses among the others, and so is not overwritten. */
    boolean blends() {
        return this == BLENDVPS || this == PBLENDVB;
    }
}
