// The slider between two textures. A small strip of blends is drawn ahead, so dragging asks nothing of the seed.

import { act } from './api.js';
import { pictureOptions, Runner } from './runner.js';
import { outputName, sampleWell } from './sample.js';
import { Viewer } from './viewer.js';

/** One blend for every tenth of the slider, so that neighbours are alike enough to fade between. */
const STEPS = 11;
const CELL_PIXELS = 256;

export function mixPage(root, choices) {
    const form = root.querySelector('form');
    const slider = form.elements.blend;
    const strip = root.querySelector('#strip');
    const viewer = new Viewer(root.querySelector('.viewer'));
    const [sketcher, runner] = [...root.querySelectorAll('.run')].map(panel => new Runner(panel));
    const samples = [null, null];
    let showsExact = false;

    root.querySelectorAll('.sample').forEach((well, index) => sampleWell(well, choices.image_extensions, chosen => {
        samples[index] = chosen;
        runner.refuse('');
        strip.hidden = true;
        showsExact = false;
        viewer.show(null);
        if (samples.every(Boolean)) {
            drawStrip();
        }
    }));
    slider.oninput = slide;
    slide();

    form.onsubmit = event => {
        event.preventDefault();
        if (!samples.every(Boolean)) {
            runner.refuse('Add two samples first.');
            return;
        }
        const shares = [100 - slider.valueAsNumber, slider.valueAsNumber];
        const options = [...pictureOptions(form, outputName(samples, shares[1])), '--weights', shares.join()];
        runner.run([...samples], labels => ['mix', ...labels, ...options], (job, tile) => {
            showsExact = true;
            viewer.show(tile, `Exact blend, ${shares.join(' : ')}`);
            runner.conclude(job.result.summary, job);
        });
    };

    function drawStrip() {
        const output = samples[0].isMaterial ? ['-o', 'strip', '--format', 'png'] : ['-o', 'strip.png'];
        const options = [...output, '--depth', '8', '--steps', `${STEPS}`, '--size', `${CELL_PIXELS}`];
        sketcher.run([...samples], labels => ['mix', ...labels, ...options], (job, picture) => {
            Object.assign(strip, { width: picture.width, height: picture.height, hidden: false });
            strip.getContext('2d').drawImage(picture, 0, 0);
            if (!showsExact) {
                slide();
            }
            sketcher.conclude('Drag the slider, then render the blend that you like.');
            return act(job, 'collect');
        });
    }

    function slide() {
        const share = slider.valueAsNumber;
        root.querySelector('#shares').textContent = `${100 - share} : ${share}`;
        slider.setAttribute('aria-valuetext', `${100 - share}% first, ${share}% second`);
        if (!strip.hidden) {
            showsExact = false;
            viewer.show(sketch(strip, share / 100 * (STEPS - 1)), `Sketch, ${100 - share} : ${share}`);
        }
    }
}

/** The strip at a position between two of its cells. Smoothstep shortens the stretch where both show. */
function sketch(strip, position) {
    const cell = new OffscreenCanvas(CELL_PIXELS, CELL_PIXELS);
    const pen = cell.getContext('2d');
    const [step, part] = [Math.floor(position), position % 1];
    pen.drawImage(strip, -step * CELL_PIXELS, 0);
    pen.globalAlpha = part * part * (3 - 2 * part);
    pen.drawImage(strip, -(step + 1) * CELL_PIXELS, 0);
    return cell;
}
