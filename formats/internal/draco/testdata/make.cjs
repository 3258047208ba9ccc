// Writes streams with Google's encoder. Each is named for the CRC-32 of what Google's decoder makes of it.
// Usage: npm install draco3d; node make.cjs FOLDER [SIDE]
const { createEncoderModule, createDecoderModule } = require("draco3d");
const { writeFileSync } = require("fs");
const { crc32 } = require("zlib");

const [folder, side = 12] = [process.argv[2], process.argv[3] && Number(process.argv[3])];
let seed = 1;
/** @returns {number} from 0 to 1 */
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;

/**
 * A closed torus and one with holes, both with seams in their texture coordinates and some flat faces.
 * @param {number} n quads round each way
 * @returns {Record<string, number[]>} the values at each corner
 */
function tori(n) {
  const m = { position: [], normal: [], uv: [], color: [], joint: [], offset: [] };
  for (let quad = 0; quad < 2 * n * n; quad++) {
    const [i, j, part] = [quad % n, Math.floor(quad / n) % n, Math.floor(quad / n / n)];
    if (part && random() < 0.25) continue;
    const flat = random() < 0.1;
    for (const corner of random() < 0.5 ? [0, 1, 3, 0, 3, 2] : [0, 1, 2, 1, 3, 2]) {
      const [u, v] = [i + (corner & 1), j + (corner >> 1)];
      const angles = (/** @type {number[]} */ ...at) => at.map((x) => (2 * Math.PI * (x % n)) / n);
      const [[a, b], [c, d]] = [angles(u, v), flat ? angles(i, j) : angles(u, v)];
      m.position.push((2 + Math.cos(b)) * Math.cos(a), (2 + Math.cos(b)) * Math.sin(a), Math.sin(b) + 3 * part);
      m.normal.push(Math.cos(d) * Math.cos(c), Math.cos(d) * Math.sin(c), Math.sin(d));
      m.uv.push(part ? -u / n : u / n, v / n);
      m.color.push((u % n) * 9, (v % n) * 7, 200);
      m.joint.push(u % n, 300 * part, 0, 1);
      m.offset.push(-(v % n) * 50);
    }
  }
  return m;
}

Promise.all([createEncoderModule(), createDecoderModule()]).then(([e, d]) => {
  /** @type {(name: string, n: number, speed: number, method: number, options?: Record<string, boolean>) => void} */
  const write = (name, n, speed, method, { cloud, bare, floats, metadata } = {}) => {
    const m = tori(n), count = m.offset.length;
    const [mesh, builder] = cloud ? [new e.PointCloud(), new e.PointCloudBuilder()] : [new e.Mesh(), new e.MeshBuilder()];
    if (!cloud) builder.AddFacesToMesh(mesh, count / 3, Uint32Array.from(m.offset.keys()));
    builder.AddFloatAttribute(mesh, e.POSITION, count, 3, new Float32Array(m.position));
    if (!bare) {
      builder.AddFloatAttribute(mesh, e.NORMAL, count, 3, new Float32Array(m.normal));
      builder.AddFloatAttribute(mesh, e.TEX_COORD, count, 2, new Float32Array(m.uv));
      builder.AddUInt8Attribute(mesh, e.COLOR, count, 3, new Uint8Array(m.color));
      builder.AddUInt16Attribute(mesh, e.GENERIC, count, 4, new Uint16Array(m.joint));
      builder.AddInt16Attribute(mesh, e.GENERIC, count, 1, new Int16Array(m.offset));
    }
    if (metadata) {
      const entries = new e.Metadata();
      new e.MetadataBuilder().AddStringEntry(entries, "name", "tori");
      builder.AddMetadata(mesh, entries);
      builder.SetMetadataForAttribute(mesh, 0, entries);
    }
    const encoder = new e.Encoder(), out = new e.DracoInt8Array();
    encoder.SetSpeedOptions(speed, speed);
    encoder.SetEncodingMethod(method);
    for (const type of floats ? [] : [e.POSITION, e.NORMAL, e.TEX_COORD]) encoder.SetAttributeQuantization(type, 14 - 2 * type);
    const size = cloud ? encoder.EncodePointCloudToDracoBuffer(mesh, true, out) : encoder.EncodeMeshToDracoBuffer(mesh, out);
    const stream = Int8Array.from({ length: size }, (_, i) => out.GetValue(i));

    const decoder = new d.Decoder(), back = cloud ? new d.PointCloud() : new d.Mesh();
    if (!decoder[cloud ? "DecodeArrayToPointCloud" : "DecodeArrayToMesh"](stream, size, back).ok()) throw Error(name);
    let sum = 0;
    /** @type {(bytes: number, fill: (at: number) => void) => void} */
    const add = (bytes, fill) => {
      const at = d._malloc(bytes);
      fill(at);
      sum = crc32(d.HEAPU8.subarray(at, at + bytes), sum);
    };
    if (!cloud) add(12 * back.num_faces(), (at) => decoder.GetTrianglesUInt32Array(back, 12 * back.num_faces(), at));
    for (let id = 0; id < back.num_attributes(); id++) {
      const a = decoder.GetAttributeByUniqueId(back, id), bytes = back.num_points() * a.byte_stride();
      add(bytes, (at) => decoder.GetAttributeDataArrayForAllPoints(back, a, a.data_type(), bytes, at));
    }
    writeFileSync(`${folder}/${name}.${sum}.drc`, stream);
  };
  for (const speed of [0, 1, 3, 5, 7, 10]) write(`edgebreaker-${speed}`, side, speed, 1);
  write("valence", 2 * side, 0, 1, { bare: true });
  write("valence-seams", 1.5 * side, 2, 1);
  write("positions", side, 5, 1, { bare: true, metadata: true });
  write("floats", side / 2, 3, 1, { floats: true });
  write("sequential", side, 5, 0);
  write("sequential-small", 4, 10, 0);
  write("cloud", side / 2, 5, 0, { cloud: true });
  for (const speed of [5, 7, 10]) write(`kd-tree-${speed}`, side / 2, speed, 1, { cloud: true });
  write("kd-tree-0", side, 0, 1, { cloud: true, bare: true });
});
