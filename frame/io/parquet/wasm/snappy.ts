/** Unpacks the runs from `i` up to `end` into exactly `size` bytes at address 0. Gives false if they are not valid. */
export function unpackSnappy(i: u32, end: u32, size: u32): bool {
  let at: u32 = 0;
  while (i < end) {
    const tag = <u32>load<u8>(i);
    const next = load<u32>(i, 1);
    const kind = tag & 3;
    let length = select<u32>(((tag >> 2) & 7) + 4, (tag >> 2) + 1, kind === 1);
    const distance = select<u32>(((tag & 0xe0) << 3) | (next & 255), next & 0xffff, kind === 1);
    // Most runs are short. A literal and a copy are then the same step, with no branch between them to mispredict.
    const isPlain = u32(kind === 0) | (u32(kind !== 3) & u32(distance >= length) & u32(distance <= at));
    if (isPlain & u32(length <= 16)) {
      v128.store(at, v128.load(select<u32>(at - distance, i + 1, kind)));
      i += select<u32>(kind + 1, (tag >> 2) + 2, kind);
    } else if (kind === 0) {
      i++;
      if (length > 60) {
        i += length - 60;
        length = (next & (u32.MAX_VALUE >> (32 - 8 * (length - 60)))) + 1;
      }
      if (length === 0 || i > end || length > end - i || length > size - at) return false;
      if (length > 256) memory.copy(at, i, length);
      else copyForward(at, i, length);
      i += length;
    } else {
      const back = kind === 3 ? next : distance;
      if (back === 0 || back > at) return false;
      if (back >= 16) copyForward(at, at - back, length);
      else for (let k: u32 = 0; k < length; k++) store<u8>(at + k, load<u8>(at + k - back));
      i += kind === 3 ? 5 : kind + 1;
    }
    at += length;
    if (at > size) return false;
  }
  return i === end && at === size;
}

function copyForward(to: u32, from: u32, length: u32): void {
  for (let k: u32 = 0; k < length; k += 16) v128.store(to + k, v128.load(from + k));
}
