// A deformed shape to turn, zoom and move. It is drawn only when something changes.
import { OrbitControls, THREE } from "nicegui-scene";

const TURN = Math.PI / 24;
const ZOOM = 1.2;
const MARGIN = 1.06;

function unpacked(text, Kind) {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < letters.length; i++) bytes[i] = letters.charCodeAt(i);
  return new Kind(bytes.buffer);
}

function geometry(points) {
  const positions = new THREE.BufferAttribute(Float32Array.from(unpacked(points, Int16Array)), 3);
  return new THREE.BufferGeometry().setAttribute("position", positions);
}

export default {
  template: `
    <figure class="viewer">
      <div ref="stage" class="stage" tabindex="0" role="img" @keydown="press" @dblclick="reset"
           :aria-label="(shape?.caption ?? 'No shape') + '. Arrow keys turn it, plus and minus zoom.'">
        <p v-if="failed" class="quiet">This browser has no WebGL. The report has a picture.</p>
        <p v-else-if="!shape" class="quiet">There is no shape yet.</p>
      </div>
      <figcaption v-if="shape">
        <div class="caption">{{ shape.caption }}</div>
        <div class="scale">
          {{ shape.limits[0] }}
          <i :style="{ background: 'linear-gradient(to right,' + shape.scale + ')' }"></i>
          {{ shape.limits[1] }}
          <span>{{ shape.label }}</span>
        </div>
      </figcaption>
    </figure>`,
  props: { shape: Object },
  data: () => ({ failed: false }),
  watch: {
    "shape.points"() {
      this.build();
    },
  },
  mounted() {
    this.observer = new ResizeObserver(() => this.draw());
    this.observer.observe(this.$refs.stage);
    this.build();
  },
  beforeUnmount() {
    this.observer.disconnect();
    this.controls?.dispose();
    this.renderer?.dispose();
  },
  methods: {
    start() {
      try {
        this.renderer = new THREE.WebGLRenderer({ antialias: true, alpha: true });
      } catch {
        this.failed = true;
        return;
      }
      this.renderer.outputColorSpace = THREE.LinearSRGBColorSpace; // the colours are sRGB already
      this.$refs.stage.append(this.renderer.domElement);
      this.camera = new THREE.OrthographicCamera();
      this.camera.up.set(...this.shape.up);
      const lamp = new THREE.DirectionalLight("white", 1.35);
      lamp.position.set(...this.shape.light);
      this.camera.add(lamp, lamp.target);
      const behindLines = { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };
      const paint = { vertexColors: true, side: THREE.DoubleSide, ...behindLines };
      this.surface = new THREE.Mesh(undefined, new THREE.MeshLambertMaterial(paint));
      const ink = new THREE.LineBasicMaterial({ color: "#30343a", opacity: 0.55, transparent: true });
      this.lines = new THREE.LineSegments(undefined, ink);
      this.scene = new THREE.Scene();
      this.scene.add(this.camera, this.surface, this.lines, new THREE.AmbientLight("white", 2.0));
    },
    build() {
      if (this.shape && !this.renderer && !this.failed) this.start();
      if (!this.renderer) return;
      this.scene.visible = Boolean(this.shape);
      if (this.shape) {
        const { points, faces, colours, segments, up } = this.shape;
        for (const part of [this.surface, this.lines]) part.geometry.dispose();
        this.lines.geometry = geometry(segments);
        const surface = (this.surface.geometry = geometry(points));
        surface.setIndex(new THREE.BufferAttribute(unpacked(faces, Uint16Array), 1));
        surface.setAttribute("color", new THREE.BufferAttribute(unpacked(colours, Uint8Array), 3, true));
        surface.computeVertexNormals();
        surface.computeBoundingBox();
        this.size = surface.boundingBox.getSize(new THREE.Vector3());
        // The user's view stays while the same kind of shape changes.
        if (String(up) !== this.up) this.reset();
        this.up = String(up);
      }
      this.draw();
    },
    reset() {
      if (!this.size || !this.shape) return;
      this.controls?.dispose();
      this.camera.up.set(...this.shape.up);
      this.camera.position.set(0, 0, 3);
      this.camera.zoom = 1;
      this.controls = new OrbitControls(this.camera, this.renderer.domElement);
      this.controls.addEventListener("change", () => this.draw());
      this.draw();
    },
    draw() {
      const { clientWidth: width, clientHeight: height } = this.$refs.stage ?? {};
      if (!this.size || !width || !height) return;
      // Every shape is scaled to a diagonal of 1, so the camera need not move with it.
      const unit = 1 / this.size.length();
      for (const part of [this.surface, this.lines]) part.scale.setScalar(unit);
      const pixel = (MARGIN * unit * Math.max(this.size.x / width, this.size.y / height)) / 2;
      const [right, top] = [pixel * width, pixel * height];
      Object.assign(this.camera, { left: -right, right, top, bottom: -top, near: 1, far: 5 });
      this.camera.updateProjectionMatrix();
      if (this.frame !== String([width, height, devicePixelRatio])) {
        this.frame = String([width, height, devicePixelRatio]);
        this.renderer.setDrawingBufferSize(width, height, devicePixelRatio);
      }
      this.renderer.render(this.scene, this.camera);
      this.$el.dataset.drawn = this.shape?.caption ?? "";
    },
    press(event) {
      if (!this.controls || event.ctrlKey || event.metaKey || event.altKey) return;
      const zoom = (factor) => {
        this.camera.zoom *= factor;
        this.draw();
      };
      const action = {
        ArrowLeft: () => this.controls.rotateLeft(-TURN),
        ArrowRight: () => this.controls.rotateLeft(TURN),
        ArrowUp: () => this.controls.rotateUp(-TURN),
        ArrowDown: () => this.controls.rotateUp(TURN),
        "+": () => zoom(ZOOM),
        "=": () => zoom(ZOOM),
        "-": () => zoom(1 / ZOOM),
        Home: () => this.reset(),
      }[event.key];
      if (!action) return;
      event.preventDefault();
      action();
    },
  },
};
