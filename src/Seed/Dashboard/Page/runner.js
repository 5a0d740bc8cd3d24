// Runs one job at a time for a form, and shows its progress and result.

import { act, get, Problem, submit } from './api.js';
import { button, element, hint, patch, say } from './dom.js';
import { linkTo, resultOf } from './results.js';
import { uploadSamples } from './sample.js';
import { tileOf } from './viewer.js';
import { fractionOf, isOver, stageOf } from './words.js';

/** Someone is watching, so these go ahead of a batch at the default priority. */
const PRIORITY = 10;
const POLL_MILLISECONDS = 200;

/** Up to here a picture is smaller than its preview, which holds nine copies. */
const MAX_SHOWN_SIDE = 2048;

export class Runner {
    #status = element('p', { role: 'status', class: 'hint' });
    #error = element('p', { role: 'alert', class: 'error' });
    #body = element('div', { class: 'run' });
    #current = new AbortController();

    constructor(root) {
        root.append(this.#status, this.#error, this.#body);
    }

    refuse(reason) {
        say(this.#error, reason);
    }

    /**
     * Replaces the run before, whose job is cancelled, or whose result the seed need keep no longer.
     * `wordsFor` gives the arguments from the samples' labels. `finish` gets the job and its tile.
     */
    async run(samples, wordsFor, finish) {
        this.#current.abort();
        const { signal } = this.#current = new AbortController();
        this.refuse('');
        try {
            this.#showProgress('uploading');
            const { labels, inputs } = await uploadSamples(samples, signal);
            const job = await this.#follow(
                await submit({ arguments: wordsFor(labels), inputs, priority: PRIORITY }), signal);
            const tile = await tileOf(job, signal);
            signal.throwIfAborted();
            await finish(job, tile);
        } catch (failure) {
            if (!signal.aborted) {
                this.conclude('');
                this.refuse(failure.message);
            }
        }
    }

    conclude(status, job) {
        const hadFocus = this.#body.contains(document.activeElement);
        say(this.#status, status);
        this.#body.replaceChildren();
        patch(this.#body, job && [resultOf(job), hint(linkTo(job, 'Details of this job'))]);
        if (hadFocus) {
            this.#body.closest('form').querySelector('.primary').focus();
        }
    }

    async #follow(job, signal) {
        const withdraw = () => act(job, 'cancel');
        if (signal.aborted) {
            await withdraw();
        }
        signal.addEventListener('abort', withdraw);
        while (!isOver(job)) {
            signal.throwIfAborted();
            this.#showProgress(stageOf(job), job);
            await new Promise(resolve => setTimeout(resolve, POLL_MILLISECONDS));

            // A seed that restarts takes the job up again.
            job = await get(`jobs/${job.id}`, signal)
                .catch(failure => failure instanceof Problem && failure.status === 0 ? job : Promise.reject(failure));
        }
        if (job.state !== 'done') {
            throw new Error(job.error?.message ?? 'The job was cancelled.');
        }
        return job;
    }

    #showProgress(stage, job = {}) {
        say(this.#status, `${stage[0].toUpperCase()}${stage.slice(1)}…`);
        patch(this.#body,
            element('progress', { value: fractionOf(job), 'aria-label': 'Progress' }),
            element('div', { class: 'bar' },
                hint([`${Math.floor(100 * fractionOf(job))}%`, job.progress?.note].filter(Boolean).join(' · ')),
                button('Cancel', () => {
                    this.#current.abort();
                    this.conclude('Cancelled.');
                })));
    }
}

/** The options of a full-size picture, from the fields that both forms have. */
export function pictureOptions({ elements: { size, seed } }, output) {
    const sides = size.value.replaceAll(' ', '');
    const isShownAsItIs = output.endsWith('.png') && sides.match(/\d+/g)?.every(side => side <= MAX_SHOWN_SIDE);
    return [
        '-o', output, '--seed', seed.value,
        ...(sides ? ['--size', sides] : []),
        ...(isShownAsItIs ? [] : ['--preview', 'lit.png']),
    ];
}
