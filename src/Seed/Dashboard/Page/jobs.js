// The list of jobs. It holds one page, so its cost does not follow the queue's length.

import { get } from './api.js';
import { chip, element, hint, patch, say, table } from './dom.js';
import { actionOf, linkTo } from './results.js';
import { fractionOf, shorten, stageOf, titleOf } from './words.js';

const PAGE = 20;

export function jobsPage(root, refresh) {
    const [newer, older] = root.querySelectorAll('#newer, #older');
    const cursors = [];
    let next = null;

    newer.onclick = () => cursors.pop() && refresh();
    older.onclick = () => {
        if (next) {
            cursors.push(next);
            next = null;
            refresh();
        }
    };
    root.querySelector('form').onsubmit = event => {
        event.preventDefault();
        location.hash = `job/${encodeURIComponent(root.querySelector('input').value.trim())}`;
    };

    return async signal => {
        const before = cursors.length ? `&before=${cursors.at(-1)}` : '';
        const { jobs } = await get(`jobs?limit=${PAGE + 1}${before}`, signal);
        next = jobs.length > PAGE ? jobs[PAGE - 1].id : null;
        newer.ariaDisabled = cursors.length === 0;
        older.ariaDisabled = !next;
        say(root.querySelector('[role=status]'), `Page ${cursors.length + 1}, newest first`);
        patch(root.querySelector('.content'),
            jobs.length ? jobTable(jobs.slice(0, PAGE), refresh) : hint('No jobs yet.'));
    };
}

export const jobTable = (jobs, refresh) => table(
    ['Job', 'Id', 'State', 'Progress', 'Submitted', 'Action'],
    jobs.map(job => [
        job.id,
        linkTo(job),
        element('code', {}, job.id),
        chip(job.state, job.state),
        progressOf(job),
        new Date(job.submitted).toLocaleString([], { dateStyle: 'medium', timeStyle: 'medium' }),
        actionOf(job, refresh),
    ]));

export function progressOf(job) {
    if (job.state === 'running') {
        return [
            hint([stageOf(job), job.progress?.note].filter(Boolean).join(' · ')),
            element('progress', { value: fractionOf(job), 'aria-label': `Progress of ${titleOf(job)}` }),
        ];
    }
    const seconds = (new Date(job.finished) - new Date(job.submitted)) / 1000;
    return job.finished && hint(job.error ? shorten(job.error.message, 80) : `after ${seconds.toFixed(1)} s`);
}
