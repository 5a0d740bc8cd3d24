// Starts the page, follows the address's fragment, and keeps the page in view up to date.

import { get } from './api.js';
import { clusterPage } from './cluster.js';
import { createPage } from './create.js';
import { say } from './dom.js';
import { jobPage } from './job.js';
import { jobsPage } from './jobs.js';
import { mixPage } from './mix.js';
import { count } from './words.js';

const REFRESH_MILLISECONDS = 1000;
const THEME = 'texcluster-theme';

const find = selector => document.querySelector(selector);
const trouble = find('#trouble');
let current = new AbortController();
let refreshFailed = false;

setUpTheme();
addEventListener('unhandledrejection', ({ reason }) => say(trouble, reason.message));
addEventListener('click', () => refreshFailed || say(trouble, ''), { capture: true });

// A file that misses its target would otherwise replace the page.
addEventListener('dragover', event => event.preventDefault());
addEventListener('drop', event => event.preventDefault());

const choices = await get('choices').catch(failure => {
    say(trouble, failure.message);
    throw failure;
});

// A page that follows the seed gives the function that updates it.
const pages = new Map([
    ['create', createPage(find('#create'), choices)],
    ['mix', mixPage(find('#mix'), choices)],
    ['jobs', jobsPage(find('#jobs'), refresh)],
    ['job', jobPage(find('#job'), refresh)],
    ['cluster', clusterPage(find('#cluster'), refresh)],
]);
find('main').hidden = find('nav').hidden = false;
addEventListener('hashchange', () => navigate().querySelector('h1').focus({ preventScroll: true }));
addEventListener('visibilitychange', refresh);
navigate();

function place() {
    const [name, id = ''] = location.hash.slice(1).split('/');
    return [pages.has(name) ? name : 'create', id.replace(/\W/g, '_') || '_'];
}

function navigate() {
    const [name] = place();
    for (const section of document.querySelectorAll('main > section')) {
        section.hidden = section.id !== name;
    }
    for (const link of document.querySelectorAll('nav a')) {
        link.ariaCurrent = link.hash === (name === 'job' ? '#jobs' : `#${name}`) ? 'page' : null;
    }
    say(trouble, '');
    refresh();
    return find(`#${name}`);
}

/** The next round waits for this one, so a slow seed is never asked faster than it answers. */
async function refresh() {
    current.abort();
    const { signal } = current = new AbortController();
    const [name, id] = place();
    try {
        const status = await get('cluster', signal);
        const load = `${status.running} running · ${status.queued.toLocaleString('en')} queued`;
        say(find('#pulse'), `${count(status.workers.length, 'worker')} · ${load}`);
        await pages.get(name)?.(signal, id, status);
        if (refreshFailed) {
            say(trouble, '');
        }
        refreshFailed = false;
    } catch (failure) {
        if (!signal.aborted) {
            refreshFailed = true;
            say(trouble, failure.message);
        }
    }
    setTimeout(() => signal.aborted || document.hidden || refresh(), REFRESH_MILLISECONDS);
}

function setUpTheme() {
    const theme = find('#theme');
    theme.value = localStorage.getItem(THEME) ?? theme.value;
    theme.onchange = () => {
        localStorage.setItem(THEME, theme.value);
        document.documentElement.style.colorScheme = theme.value;
    };
    theme.onchange();
}
