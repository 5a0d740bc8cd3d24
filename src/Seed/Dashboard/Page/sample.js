// A place to drop or pick one sample: an image, or a material as a folder, a ZIP archive or several files.

import { upload } from './api.js';
import { button, element, hint, say } from './dom.js';
import { count } from './words.js';

/** A browser hashes a file in one piece, in memory. */
const MAX_BYTES = 2 ** 30;
const MAX_FILES = 500;
const THUMBNAIL_PIXELS = 208;

/** Calls `changed` with `{ name, isMaterial, isFolder, files }`. Nothing is uploaded until a job needs it. */
export function sampleWell(root, imageExtensions, changed) {
    const isImage = ({ name }) =>
        !name.startsWith('.') && imageExtensions.some(extension => name.toLowerCase().endsWith(extension));
    const caption = hint('Drop an image or a material');
    const files = element('input', { type: 'file', multiple: '', hidden: '', onchange: pick });
    const folder = element('input', { type: 'file', webkitdirectory: '', hidden: '', onchange: pick });
    caption.role = 'status';
    root.append(swatch(), caption, files, folder, element('div', { class: 'bar' },
        button('Files…', () => files.click()), button('Folder…', () => folder.click())));

    root.ondragover = () => root.classList.add('over');
    root.ondragleave = () => root.classList.remove('over');
    root.ondrop = async ({ dataTransfer }) => {
        root.classList.remove('over');
        const entry = dataTransfer.items.length === 1 && dataTransfer.items[0].webkitGetAsEntry();
        await (entry?.isDirectory
            ? accept(await filesIn(entry, ''), entry.name)
            : accept([...dataTransfer.files].map(file => [file.name, file])));
    };

    async function pick({ target }) {
        const picked = [...target.files];
        target.value = '';
        const pathOf = file => file.webkitRelativePath.split('/').slice(1).join('/') || file.name;
        await accept(picked.map(file => [pathOf(file), file]), picked[0]?.webkitRelativePath.split('/')[0]);
    }

    /** What is no image goes as an empty file, so that the job can say that it was left out. */
    async function accept(given, folderName) {
        const isFolder = Boolean(folderName) || given.length > 1;
        const shown = given.filter(([path]) => !isFolder || !/(^|\/)(\.|__MACOSX\/)/.test(path));
        const images = shown.map(([, file]) => file).filter(file => !isFolder || isImage(file));
        if (images.length === 0) {
            throw new Error('There is no image in that. Choose an image, or the folder or archive of one material.');
        }
        if (shown.length > MAX_FILES) {
            throw new Error(`That holds more than ${MAX_FILES} files. Choose the folder of one material.`);
        }
        const huge = images.find(file => file.size > MAX_BYTES);
        if (huge) {
            throw new Error(`${huge.name} is over the 1 GiB that this page takes. Use the texcluster command.`);
        }
        const name = isFolder ? folderName || sharedName(images) : images[0].name;
        say(caption, isFolder ? `${name}, ${count(images.length, 'image')}` : name);
        const sent = shown.map(([path, file]) => [path, images.includes(file) ? file : new File([], file.name)]);
        changed({ name, isMaterial: isFolder || /\.zip$/i.test(name), isFolder, files: sent });
        const picture = await thumbnailOf(images.find(file => /col|albedo|diff/i.test(file.name)) ?? images[0]);
        root.firstChild.replaceWith(picture);
    }
}

/** Uploads samples, and gives their names in a command line, and the job's inputs. */
export async function uploadSamples(samples, signal) {
    const labels = [];
    const inputs = [];
    for (const { name, isFolder, files } of samples) {
        // A name must neither pass for an option nor clash with the other sample's.
        const plain = /^[-@[]/.test(name) ? `./${name}` : name;
        const label = labels.includes(plain) ? `second/${name}` : plain;
        labels.push(label);
        for (const [path, file] of files) {
            inputs.push([isFolder ? `${label}/${path}` : label, await upload(file, signal)]);
        }
    }
    return { labels, inputs: Object.fromEntries(inputs) };
}

/** A folder for materials, and otherwise a file that loses nothing of the samples' range. */
export function outputName(samples, suffix) {
    const stems = samples.map(({ name, isFolder }) => isFolder ? name : name.replace(/\.[^.]*$/, ''));
    const stem = [...stems, suffix].join('-').replace(/[^\p{L}\p{M}\p{N}_-]+/gu, '_').replace(/^-+/, '');
    const isFloat = samples.some(({ name }) => /\.(exr|hdr)$/i.test(name));
    return samples[0].isMaterial ? stem : `${stem}.${isFloat ? 'exr' : 'png'}`;
}

const swatch = label => element('div', { class: 'swatch', 'aria-hidden': true }, label);

/** The start that all names have in common, as `Bricks` of `Bricks_Color.png` and `Bricks_Normal.png`. */
function sharedName(files) {
    const words = files[0].name.split(/(?=[_ .-])/);
    const shared = words.map((_, end) => words.slice(0, end).join(''))
        .findLast(start => files.every(file => file.name.startsWith(start)));
    return shared || 'material';
}

async function filesIn(folder, prefix) {
    const reader = folder.createReader();
    const entries = [];
    for (let part; (part = await new Promise((done, fail) => reader.readEntries(done, fail))).length > 0;) {
        entries.push(...part);
    }
    const found = entries.map(async entry => entry.isFile
        ? [[prefix + entry.name, await new Promise((done, fail) => entry.file(done, fail))]]
        : filesIn(entry, `${prefix}${entry.name}/`));
    return (await Promise.all(found)).flat();
}

/** The seed reads formats that a browser cannot, so a file without a thumbnail is no fault. */
async function thumbnailOf(file) {
    const bitmap = await createImageBitmap(file).catch(() => null);
    if (!bitmap) {
        return swatch(file.name.split('.').at(-1).slice(0, 4).toUpperCase());
    }
    const canvas = element('canvas', { width: THUMBNAIL_PIXELS, height: THUMBNAIL_PIXELS, 'aria-hidden': true });
    const side = Math.min(bitmap.width, bitmap.height);
    const context = Object.assign(canvas.getContext('2d'), { imageSmoothingQuality: 'high' });
    context.drawImage(bitmap, 0, 0, side, side, 0, 0, THUMBNAIL_PIXELS, THUMBNAIL_PIXELS);
    bitmap.close();
    return canvas;
}
