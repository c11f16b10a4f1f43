// Levels and dictionary indices are stored as runs. A run either repeats one value or packs groups of eight.
// Both readers give the address after the last run, or -1 if that is beyond `end`.

/** Reads `count` values of `width` bits into the words at `out`. */
export function readRuns(i: u32, end: u32, width: u32, out: u32, count: u32): i32 {
  const mask = <u32>(((<u64>1) << width) - 1);
  while (count > 0) {
    const size = headerSize(i);
    const header = headerAt(i, size);
    const length = lengthOf(header, count);
    const from = i + size;
    const next = <u64>from + (((header & 1 ? <u64>length * width : <u64>width) + 7) >> 3);
    if (next > <u64>end) return -1;
    const last = out + 4 * length;
    if (header & 1) unpackBits(from, width, mask, out, last);
    else for (; out < last; out += 16) v128.store(out, i32x4.splat(load<u32>(from) & mask));
    out = last;
    i = <u32>next;
    count -= length;
  }
  return i;
}

/** Reads runs of single bits into a bitmap, from its bit `at` on. The rest of the last byte is cleared. */
export function readBitmap(i: u32, end: u32, bitmap: u32, at: u32, count: u32): i32 {
  while (count > 0) {
    const size = headerSize(i);
    const header = headerAt(i, size);
    let length = lengthOf(header, count);
    let from = i + size;
    i = from + select<u32>((length + 7) >> 3, 1, header & 1);
    if (i > end) return -1;
    count -= length;
    const repeated = -(<i64>(load<u8>(from) & 1));
    for (; length > 0; from += 7) {
      const taken = min<u32>(length, 56);
      const bits = select<u64>(load<u64>(from), repeated, header & 1) & (((<u64>1) << taken) - 1);
      const to = bitmap + (at >> 3);
      store<u64>(to, (<u64>load<u8>(to)) | (bits << (at & 7)));
      at += taken;
      length -= taken;
    }
  }
  return i;
}

/** A header is a varint of at most five bytes. */
function headerSize(i: u32): u32 {
  return <u32>(ctz<u64>((~load<u64>(i) & 0x80808080) | 0x8000000000) >> 3) + 1;
}

function headerAt(i: u32, size: u32): u32 {
  let header = (<u32>load<u8>(i)) & 127;
  for (let k: u32 = 1; k < size; k++) header |= ((<u32>load<u8>(i + k)) & 127) << (7 * k);
  return header;
}

function lengthOf(header: u32, most: u32): u32 {
  return <u32>min<u64>((<u64>(header >> 1)) << (3 * (header & 1)), most);
}

function unpackBits(from: u32, width: u32, mask: u32, out: u32, last: u32): void {
  if (width > 16) {
    for (let bit: u64 = 0; out < last; out += 4, bit += width) {
      store<u32>(out, (<u32>(load<u64>(from + <u32>(bit >> 3)) >> (bit & 7))) & mask);
    }
    return;
  }
  // Four values start at a whole or a half byte, so one load holds them.
  const masks = i32x4.splat(mask);
  for (; out < last; out += 32, from += width) {
    const low = load<u64>(from);
    const high = load<u64>(from + (width >> 1)) >> (4 * (width & 1));
    const first = i64x2.replace_lane(i64x2.splat(low), 1, high);
    const third = i64x2.shr_u(first, 2 * width);
    const firstTwo = v128.shuffle<i32>(first, i64x2.shr_u(first, width), 0, 4, 2, 6);
    const lastTwo = v128.shuffle<i32>(third, i64x2.shr_u(third, width), 0, 4, 2, 6);
    v128.store(out, v128.and(v128.shuffle<i64>(firstTwo, lastTwo, 0, 2), masks));
    v128.store(out, v128.and(v128.shuffle<i64>(firstTwo, lastTwo, 1, 3), masks), 16);
  }
}
