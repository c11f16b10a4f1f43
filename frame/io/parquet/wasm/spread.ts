/** Writes the entry of each index to `out`. Gives false if one is not among the `size` entries of `width` words. */
export function lookUp(indices: u32, count: u32, entries: u32, size: u32, width: u32, out: u32): bool {
  const end = indices + 4 * count;
  for (; width === 1 && end - indices >= 16; indices += 16, out += 16) {
    if (v128.any_true(i32x4.ge_u(v128.load(indices), i32x4.splat(size)))) return false;
    store<u32>(out, load<u32>(entries + 4 * load<u32>(indices)));
    store<u32>(out, load<u32>(entries + 4 * load<u32>(indices, 4)), 4);
    store<u32>(out, load<u32>(entries + 4 * load<u32>(indices, 8)), 8);
    store<u32>(out, load<u32>(entries + 4 * load<u32>(indices, 12)), 12);
  }
  for (const stride: u32 = 4 * width; indices < end; indices += 4, out += stride) {
    const index = load<u32>(indices);
    if (index >= size) return false;
    for (let k: u32 = 0; k < stride; k += 4) store<u32>(out + k, load<u32>(entries + index * stride + k));
  }
  return true;
}

/**
 * Writes `rows` rows of `width` words to `out`: the next value for each that the bitmap has, from its bit `at` on, and
 * zeros for the others. Rows go eight at a time. Gives the address of the next value. For each four bits of words,
 * `shuffles` has the 16 positions that their bytes come from.
 */
export function spread(from: u32, width: u32, bitmap: u32, at: u32, rows: u32, shuffles: u32, out: u32): u32 {
  for (const end = bitmap + ((rows + 7) >> 3); bitmap < end; bitmap++) {
    let valid = ((<u32>load<u16>(bitmap)) >> at) & 255;
    if (width === 1) {
      from = spreadWords(from, valid, shuffles, out);
      out += 32;
    } else if (width === 2) {
      // Each bit twice.
      valid = (valid | (valid << 4)) & 0x0f0f;
      valid = (valid | (valid << 2)) & 0x3333;
      valid = ((valid | (valid << 1)) & 0x5555) * 3;
      from = spreadWords(spreadWords(from, valid & 255, shuffles, out), valid >> 8, shuffles, out + 32);
      out += 64;
    } else {
      for (let row = 0; row < 8; row++, valid >>= 1) {
        for (let k: u32 = 0; k < width; k++, out += 4) {
          store<u32>(out, load<u32>(from) * (valid & 1));
          from += 4 * (valid & 1);
        }
      }
    }
  }
  return from;
}

function spreadWords(from: u32, valid: u32, shuffles: u32, out: u32): u32 {
  const low = valid & 15;
  v128.store(out, v128.swizzle(v128.load(from), v128.load(shuffles + 16 * low)));
  v128.store(out, v128.swizzle(v128.load(from + 4 * popcnt(low)), v128.load(shuffles + (valid & 240))), 16);
  return from + 4 * popcnt(valid);
}
