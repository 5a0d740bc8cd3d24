// Shows a texture repeated, so that any seam would show.

import { fetchOutput } from './api.js';
import { button, element, patch } from './dom.js';

/** `--preview` writes the result this many times across and down. */
const PREVIEW_REPEATS = 3;

/** Larger outputs are left to be downloaded. */
const MAX_SHOWN_BYTES = 64e6;

export class Viewer {
    #canvas = element('canvas', { role: 'img', 'aria-label': 'The texture, tiled', hidden: '' });
    #tools = element('div', { class: 'tools', role: 'group', 'aria-label': 'View', hidden: '' });
    #empty;
    #tile = null;
    #caption = '';
    #repeats = 2;
    #marksEdges = false;

    constructor(root) {
        this.#empty = element('p', {}, root.dataset.empty);
        root.append(this.#empty, this.#canvas, this.#tools);
        new ResizeObserver(() => this.#draw()).observe(root);
    }

    /** Takes a bitmap or a canvas, or null for nothing. */
    show(tile, caption = '') {
        [this.#tile, this.#caption] = [tile, caption];
        this.#canvas.hidden = this.#tools.hidden = !tile;
        this.#empty.hidden = Boolean(tile);
        this.#draw();
    }

    #draw() {
        const [canvas, tile] = [this.#canvas, this.#tile];
        canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
        canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
        if (!tile || canvas.width * canvas.height === 0) {
            return;
        }

        // Whole pixels, or the drawing itself would make seams.
        const scale = Math.min(canvas.width / tile.width, canvas.height / tile.height) / this.#repeats;
        const [width, height] = [tile.width, tile.height].map(side => Math.max(1, Math.round(side * scale)));
        const cell = new OffscreenCanvas(width, height);
        const pen = Object.assign(cell.getContext('2d'), { imageSmoothingQuality: 'high', strokeStyle: '#fff' });
        pen.drawImage(tile, 0, 0, width, height);
        if (this.#marksEdges) {
            pen.strokeRect(0.5, 0.5, width, height);
        }
        const context = canvas.getContext('2d');
        context.fillStyle = context.createPattern(cell, 'repeat');
        context.fillRect(0, 0, canvas.width, canvas.height);
        this.#drawTools();
    }

    #drawTools() {
        const toggle = (text, isOn, change) => button(text, () => {
            change();
            this.#draw();
        }, { 'aria-pressed': isOn });
        patch(this.#tools,
            element('span', {}, this.#caption),
            [1, 2, 3, 5].map(times =>
                toggle(`${times}×${times}`, times === this.#repeats, () => this.#repeats = times)),
            toggle('Mark edges', this.#marksEdges, () => this.#marksEdges = !this.#marksEdges));
    }
}

/** One tile of a finished job: from its lit preview if it has one. Null if a browser can show none of its outputs. */
export async function tileOf(job, signal) {
    const shown = job.result.outputs.map((output, index) => ({ ...output, index }))
        .filter(output => /\.(png|jpe?g|webp)$/i.test(output.name) && output.bytes <= MAX_SHOWN_BYTES);
    const preview = shown.find(output => output.name === previewOf(job));
    if (shown.length === 0) {
        return null;
    }
    const file = await fetchOutput(job, (preview ?? shown[0]).index, signal);
    const whole = await createImageBitmap(file).catch(() => null);
    if (!whole || !preview) {
        return whole;
    }
    return createImageBitmap(whole, 0, 0, whole.width / PREVIEW_REPEATS, whole.height / PREVIEW_REPEATS)
        .finally(() => whole.close());
}

export const previewOf = ({ request }) => request.arguments.find((_, at, words) => words[at - 1] === '--preview');
