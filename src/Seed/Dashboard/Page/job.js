// One job: its state, its result, who ran its shards, and how its solver converged.

import { download, get } from './api.js';
import { convergenceChart } from './chart.js';
import { button, card, chip, element, hint, patch, say, table } from './dom.js';
import { progressOf } from './jobs.js';
import { actionOf, resultOf } from './results.js';
import { tileOf, Viewer } from './viewer.js';
import { bytes, commandOf, shorten, titleOf } from './words.js';

/** A job may have thousands of outputs and workers. The ZIP and the API have them all. */
const MAX_ROWS = 50;
const CHART_WIDTH = 570;

export function jobPage(root, refresh) {
    const viewer = new Viewer(root.querySelector('.viewer'));
    const [content, tables] = root.querySelectorAll('.content, .tables');
    let [opened, pictured] = [null, null];

    return async (signal, id) => {
        if (opened !== id) {
            [opened, pictured] = [id, null];
            viewer.show(null);
            say(root.querySelector('h1'), 'Job');
            patch(content);
            patch(tables);
        }
        const [job, { points }] = await Promise.all([get(`jobs/${id}`, signal), get(`jobs/${id}/convergence`, signal)]);
        say(root.querySelector('h1'), titleOf(job));
        patch(content,
            summaryOf(job, refresh),
            points.length > 0 && card('ASGD convergence: marginal error', convergenceChart(points, CHART_WIDTH),
                hint('The share of mass on the wrong target. Each scale and layer starts afresh.')));
        patch(tables,
            job.work?.shards.length > 0 && shardsOf(job.work),
            job.result?.outputs.length > 1 && outputsOf(job));

        // Asking for an output that was removed would run the job again, which a mere look must not do.
        if (job.result && pictured !== job.finished && (!job.collected || await isStored(job, signal))) {
            viewer.show(await tileOf(job, signal), 'Result');
            pictured = job.finished;
        }
    };
}

const isStored = async (job, signal) => (await get(`jobs/${job.id}/stored`, signal)).stored;

const summaryOf = (job, refresh) => element('div', { class: 'card' },
    element('div', { class: 'bar' },
        element('p', { role: 'status' }, chip(job.state, job.state), element('code', {}, job.id)),
        actionOf(job, refresh)),
    element('code', {}, shorten(commandOf(job), 2000)),
    job.error ? element('p', { class: 'error' }, job.error.message) : progressOf(job),
    job.result && [
        element('p', {}, job.result.summary), job.result.details.slice(0, MAX_ROWS).map(hint), resultOf(job),
    ]);

const shardsOf = ({ shards, computed, reused }) => card('Shards',
    table(['Worker', 'Kind', 'Shards', 'Tasks', 'Seconds'], sorted(shards).slice(0, MAX_ROWS).map(use => [
        `${use.worker} ${use.kind}`,
        use.worker, use.kind, shorten(use.indices.join(', '), 56), use.tasks, use.seconds.toFixed(2),
    ])),
    hint(`${computed} tasks computed, ${reused} found stored.${restOf(shards)}`));

const outputsOf = ({ id, result: { outputs } }) => card('Files',
    table(['Name', 'Size', 'Action'], outputs.slice(0, MAX_ROWS).map((output, index) => [
        index, output.name, bytes(output.bytes),
        button('Save', () => download(`jobs/${id}/outputs/${index}`), { 'aria-label': `Save ${output.name}` }),
    ])),
    hint(restOf(outputs)));

const sorted = shards => shards.toSorted((a, b) => a.kind.localeCompare(b.kind) || a.worker.localeCompare(b.worker));

const restOf = rows => rows.length > MAX_ROWS ? ` Showing ${MAX_ROWS} rows of ${rows.length}.` : '';
