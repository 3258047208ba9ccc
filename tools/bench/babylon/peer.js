// Times Babylon.js's clustered lighting on a hall scene, on Mesa's llvmpipe: the rasteriser behind lavapipe.
// Run `npm install` in this folder, then (needs Debian's chromium and xvfb):
//   xvfb-run -a node peer.js HALL_DIR/hall-1k.json [FRAMES] [OUT.png]
// Prints one JSON line. A frame ends when its pixels can be read.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const [scenePath, frames = "10", out] = process.argv.slice(2);
const sceneText = readFileSync(scenePath, "utf8");
const obj = readFileSync(join(dirname(scenePath), JSON.parse(sceneText).meshes.hall.file), "utf8");

/**
 * Runs in the page, so it can use nothing else from this file.
 * @param {{sceneText: string, obj: string, frames: number}} job
 * @returns {Promise<{renderer: string, lights: number, median_ms: number, png: string}>}
 */
async function measure({ sceneText, obj, frames }) {
  const B = BABYLON, spec = JSON.parse(sceneText), [width, height] = spec.size;
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const engine = new B.Engine(canvas, false, { preserveDrawingBuffer: true });
  engine.setSize(width, height);
  const scene = new B.Scene(engine);
  scene.useRightHandedSystem = true;
  const vec = B.Vector3.FromArray, color = B.Color3.FromArray;
  const camera = new B.TargetCamera("camera", vec(spec.camera.eye), scene);
  camera.setTarget(vec(spec.camera.target));
  Object.assign(camera, { fov: (spec.camera.fov * Math.PI) / 180, minZ: spec.camera.near, maxZ: spec.camera.far });

  const data = Object.assign(new B.VertexData(), { positions: [], normals: [], indices: [] });
  for (const line of obj.split("\n")) {
    const [tag, ...words] = line.split(" ");
    if (tag === "v") data.positions.push(...words.map(Number));
    if (tag === "vn") data.normals.push(...words.map(Number));
    if (tag === "f") data.indices.push(...words.map((w) => parseInt(w) - 1).reverse());
  }
  const mesh = new B.Mesh("hall", scene), stone = spec.materials.stone;
  data.applyToMesh(mesh);
  mesh.material = Object.assign(new B.StandardMaterial("stone", scene), {
    diffuseColor: color(stone.diffuse), specularColor: color(stone.specular),
    specularPower: stone.shininess, maxSimultaneousLights: 8,
  });

  const clustered = spec.lights.length > 8;
  const lights = spec.lights.map((l) =>
    Object.assign(new B.PointLight("", vec(l.position), scene, clustered),
      { diffuse: color(l.color), specular: color(l.color) }, l.range && { range: l.range }));
  if (clustered) {
    if (!new B.ClusteredLightContainer("lights", lights, scene).isSupported) throw new Error("no clustered lighting");
    camera.maxZ = 50; // depth slices end at the far plane, so a tight one favours the peer
  }
  await scene.whenReadyAsync();

  const gl = canvas.getContext("webgl2"), times = [];
  for (let i = -3; i < frames; i++) {
    camera.position.z = spec.camera.eye[2] + i * 1e-3;
    const start = performance.now();
    engine.beginFrame(); scene.render(); engine.endFrame();
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    if (i >= 0) times.push(performance.now() - start);
  }
  times.sort((a, b) => a - b);
  return { renderer: engine.getGlInfo().renderer, lights: lights.length, median_ms: times[frames >> 1], png: canvas.toDataURL() };
}

const browser = await chromium.launch({
  executablePath: execFileSync("sh", ["-c", "command -v google-chrome || command -v chromium || command -v chromium-browser"], { encoding: "utf8" }).trim(),
  headless: false,
  args: ["--use-gl=angle", "--use-angle=gl", "--ignore-gpu-blocklist", "--disable-gpu-watchdog", "--disable-quic",
    "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
});
try {
  const page = await browser.newPage();
  await page.addScriptTag({ path: fileURLToPath(new URL("node_modules/babylonjs/babylon.js", import.meta.url)) });
  const { png, ...result } = await page.evaluate(measure, { sceneText, obj, frames: Number(frames) });
  if (out) writeFileSync(out, Buffer.from(png.split(",")[1], "base64"));
  console.log(JSON.stringify(result));
} finally {
  await browser.close();
}
