// The page that makes a seamless texture from one sample.

import { element, say } from './dom.js';
import { pictureOptions, Runner } from './runner.js';
import { outputName, sampleWell } from './sample.js';
import { Viewer } from './viewer.js';

const ADVICE = {
    coherent: 'Sharp and fast. Keeps shapes such as stones and bricks.',
    texto: 'Matches the statistics of patches by optimal transport. Takes longer to learn.',
    gmm: 'Like texto, with Gaussian mixtures. Learns faster.',
    gaussian: 'For fine grain without shapes, such as sand, paper or plaster.',
    sliced: 'Matches colours and detail at every scale. For textures without shapes.',
    'heeger-bergen': 'The classic pyramid method. For textures without shapes.',
};

export function createPage(root, choices) {
    const form = root.querySelector('form');
    const { method } = form.elements;
    const viewer = new Viewer(root.querySelector('.viewer'));
    const runner = new Runner(root.querySelector('.run'));
    let sample = null;

    sampleWell(root.querySelector('.sample'), choices.image_extensions, chosen => {
        sample = chosen;
        runner.refuse('');
    });
    method.append(...choices.methods.map(name => element('option', {}, name)));
    method.value = choices.default_method;
    method.onchange = () => say(root.querySelector('#method-hint'), ADVICE[method.value] ?? '');
    method.onchange();

    form.onsubmit = event => {
        event.preventDefault();
        if (!sample) {
            runner.refuse('Add a sample first.');
            return;
        }
        const options = [...pictureOptions(form, outputName([sample], 'seamless')), '--method', method.value];
        const caption = sample.isMaterial ? 'Material' : 'Result';
        runner.run([sample], labels => ['synth', ...labels, ...options], (job, tile) => {
            viewer.show(tile, caption);
            runner.conclude(job.result.summary, job);
        });
    };
}
