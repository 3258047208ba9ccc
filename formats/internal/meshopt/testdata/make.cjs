// Writes streams with meshoptimizer's encoder, beside what its decoder makes of them.
// Usage: npm install meshoptimizer; node make.cjs | gzip -9 > streams.json.gz
let seed = 1;
/** @returns {number} from 0 to 1 */
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;

import(require.resolve("meshoptimizer")).then(async ({ MeshoptEncoder: e, MeshoptDecoder: d }) => {
  await Promise.all([e.ready, d.ready]);
  const cases = [];
  /** @type {(values: ArrayBufferView, byteStride: number, mode: string, filter?: string, version?: number) => void} */
  const add = (values, byteStride, mode, filter = "NONE", version = 0) => {
    const bytes = new Uint8Array(values.buffer), count = bytes.length / byteStride, want = new Uint8Array(bytes.length);
    const stream = version ? e.encodeVertexBufferLevel(bytes, count, byteStride, 3, 1) : e.encodeGltfBuffer(bytes, count, byteStride, mode, 0);
    d.decodeGltfBuffer(want, count, byteStride, stream, mode, filter);
    cases.push({ count, byteStride, mode, filter, stream: Buffer.from(stream).toString("base64"), want: Buffer.from(want).toString("base64") });
  };
  // Each word of a vertex suits another mode of a channel, or another width of delta.
  /** @type {((i: number) => number)[]} */
  const words = [() => 7, (i) => i * 0x01020301, (i) => i * 0x00950123, (i) => (i * 37 & 255) << 13, () => random() * 2 ** 32,
    () => (random() < 0.1) * 0x10101, () => random() * 6, (i) => i >> 2, () => (random() * 16) << 6];
  for (const version of [0, 1]) add(Uint32Array.from({ length: 9 * 250 }, (_, i) => words[i % 9](Math.floor(i / 9))), 36, "ATTRIBUTES", "NONE", version);

  const grid = Array.from({ length: 100 }, (_, i) => i + Math.floor(i / 10)).flatMap((i) => [i, i + 1, i + 11, i + 11, i + 1, i + 12]);
  const ordered = new Uint32Array(grid);
  e.reorderMesh(ordered, true, false);
  const indices = [...ordered, ...ordered, ...grid, ...grid.toReversed(), ...grid.slice(0, 150).map((_, i) => random() * (i < 99 ? 20 : 60000))];
  for (const mode of ["TRIANGLES", "INDICES"]) for (const List of [Uint16Array, Uint32Array]) add(new List(indices), List.BYTES_PER_ELEMENT, mode);

  /** @param {number} length the components that make a unit vector */
  const units = (length) => new Float32Array(Array.from({ length: 20 }, () => {
    const v = [0, 0, 0, 0].map(() => 2 * random() - 1);
    return v.map((x, k) => (k < length ? x / Math.hypot(...v.slice(0, length)) : Math.sign(x)));
  }).flat());
  for (const [stride, bits] of [[4, 8], [4, 6], [8, 16], [8, 11]]) {
    add(e.encodeFilterOct(units(3), 20, stride, bits), stride, "ATTRIBUTES", "OCTAHEDRAL");
    add(e.encodeFilterColor(units(4).map(Math.abs), 20, stride, bits), stride, "ATTRIBUTES", "COLOR", 1);
    add(e.encodeFilterQuat(units(4), 20, 8, bits), 8, "ATTRIBUTES", "QUATERNION");
    add(e.encodeFilterExp(units(4).map((x) => x ** 5 * 1e4), 20, 16, bits), 16, "ATTRIBUTES", "EXPONENTIAL");
  }
  console.log(JSON.stringify(cases));
});
